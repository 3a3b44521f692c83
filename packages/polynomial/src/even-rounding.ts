import {
  ALL_DIMENSIONS,
  claimsOf,
  Interrupted,
  type Problem,
  sumOf,
  undecided,
  unprovenEnvy,
} from "@fairdim/model/internal";
import { type Point, walkToEvenPoint } from "./edge-walk.js";
import type { Division, Method } from "./method.js";
import { type Parcel, range, valuationsOf } from "./polytope.js";
import { findVertex, splitByEntitlement } from "./vertex.js";

function bound({ identical, dimensionCount }: Problem): number {
  return identical ? Math.floor(dimensionCount / 2) + 1 : dimensionCount;
}

/** A solver's vertex as a point, with the most evenly split items first. */
function pointOf(owners: Int32Array, parcels: readonly Parcel[]): Point {
  const signs = Int8Array.from(owners, (owner) => 1 - 2 * owner);
  const leans = parcels.map(({ items, agents, parts }) => {
    const lead = parts[agents.indexOf(0)] - parts[agents.indexOf(1)];
    signs[items[0]] = Math.sign(Number(lead));
    return { item: items[0], lean: Math.abs(Number((lead << 32n) / sumOf(parts))) };
  });
  return { signs, split: leans.sort((a, b) => a.lean - b.lean).map(({ item }) => item) };
}

/**
 * Makes a bundle of each sign, with the exactly halved items evening out the split ones. Returns a way to hand out the
 * two bundles in which the first few split items of each end every claim on it, if there is one.
 */
function round(problem: Problem, { signs, split }: Point): Division | undefined {
  const most = bound(problem);
  const sides = Int32Array.from(signs, (sign) => (sign > 0 ? 0 : 1));
  const rounded = [1, -1].map((sign) => split.filter((item) => signs[item] === sign));
  for (const item of split.filter((item) => signs[item] === 0)) {
    sides[item] = rounded[0].length <= rounded[1].length ? 0 : 1;
    rounded[sides[item]].push(item);
  }
  const envy: Problem = { ...problem, notion: "strong", criterion: "envy" };
  for (const swap of [0, 1]) {
    const owners = sides.map((side) => side ^ swap);
    const removable = range(2).map((agent) => rounded[agent ^ swap].slice(0, most));
    const removals = Array.from(claimsOf(envy), ({ agent, other, pool }) => ({
      agent,
      other,
      dimension: ALL_DIMENSIONS,
      items: removable[pool],
    }));
    if (!unprovenEnvy(envy, owners, removals, most)) return { owners, removable };
  }
  return undefined;
}

/**
 * Strong sEFℓ for two agents, and strong sEF(⌊ℓ/2⌋ + 1) for two who value alike, which cannot be improved.
 *
 * Theorems 7 and 8 round a vertex, whose split items may all fall to one agent. This rounds a point on an edge, where
 * they fall to both about equally. At that point the two sides are equal in d valuations: all ℓ if the agents value
 * alike, and otherwise all 2ℓ but the second agent's last. That one chooses a side, the larger for goods and the smaller
 * for chores. Unequal entitlements would break the symmetry between the sides, on which the walk and this choice rest.
 *
 * The walk is in big integers and slow in many dimensions. It is left out if the vertex itself meets the bound.
 */
export const evenRounding: Method = {
  source: "the edge walk",
  unmet: ({ agentCount }) => (agentCount === 2 ? undefined : "two agents"),
  bound,
  async run(problem, { solver, deadline }) {
    const valuations = valuationsOf(problem);
    const rowCount = valuations.valuationCount - (problem.identical ? 0 : 1);
    const rows = range(rowCount).map((valuation) => [{ valuation, agent: 0, sign: 1 as const }]);
    const owners = new Int32Array(problem.itemCount);
    const start = splitByEntitlement(problem, Int32Array.from(owners.keys()));
    const vertex = pointOf(owners, await findVertex({ ...valuations, rows, equalities: true }, start, owners, solver));
    const division =
      round(problem, vertex) ??
      round(problem, walkToEvenPoint({ rowCount, entry: valuations.valueOf }, vertex, deadline));
    if (division) return division;
    throw new Interrupted(undecided("precision", "No rounding of the solver's point meets the bound."));
  },
};
