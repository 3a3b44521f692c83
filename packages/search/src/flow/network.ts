import { type BundleCost, honouring, restrictionsIn } from "@fairdim/model/internal";
import { type Lots, NONE } from "../state/lots.js";
import type { Network } from "./min-cost-flow.js";

// Leaving a restriction out only widens the network, and every flow is checked. So only counts without amounts are read.
const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** How many items of some kinds go to each team of holders. A kind is a set of copies. */
export interface Counter {
  readonly kinds: readonly number[];
  readonly teams: readonly (readonly number[])[];
  readonly min: number;
  readonly max: number;
  /** A curve on the count. Each unit then has an arc of its own, so that it can have its own cost. */
  readonly cost?: BundleCost;
}

/** The counts that the rules limit. */
export function countersOf({ problem }: Lots, copies: readonly number[][]): Counter[] {
  const kindOf = new Int32Array(problem.itemCount);
  for (const [kind, items] of copies.entries()) for (const item of items) kindOf[item] = kind;
  return restrictionsIn(problem, HONOURED).flatMap((count) => {
    if (count.kind !== "count" || count.amounts) return [];
    const { items, agents = [...problem.weights.keys()], min, max, orNone, jointly } = count;
    const kinds = items ? [...new Set(items.map((item) => kindOf[item]))] : [...copies.keys()];
    return { kinds, teams: jointly ? [agents] : agents.map((agent) => [agent]), min: orNone ? 0 : min, max };
  });
}

/**
 * Allocations as flows. Each kind of item sends its copies to one sink, along an arc for each holder: arc
 * `kind * holders + holder`. From there a copy passes through a node for each count that it adds to, the narrowest first.
 *
 * That takes a laminar family of counts, in which any two are disjoint or nested. A count that crosses a wider one is
 * left out, and the network is then a relaxation.
 */
export function networkOf(
  lots: Lots,
  copies: readonly number[][],
  counters: readonly Counter[],
): Network & { units: Map<BundleCost, [first: number, end: number]> } {
  const { holders, lotOf, problem } = lots;
  const [sink, cells] = [copies.length, copies.length * holders];
  const most = counters.reduce((arcs, { teams, cost, max }) => arcs + teams.length * (cost ? max : 1), cells);
  const [tails, heads, lows, highs] = [0, sink, 0, 0].map((value) => new Int32Array(most).fill(value));
  for (const [kind, items] of copies.entries()) {
    for (let holder = 0, arc = kind * holders; holder < holders; holder++, arc++) {
      tails[arc] = kind;
      highs[arc] = lots.allows(lotOf[items[0]], holder) ? items.length : 0;
    }
  }
  const units = new Map<BundleCost, [number, number]>();
  let [nodes, arcs] = [sink + 1, cells];
  const addArc = (head: number, low: number, high: number): void => {
    tails[arcs] = nodes;
    heads[arcs] = head;
    lows[arcs] = Math.min(low, problem.itemCount + 1);
    highs[arcs++] = Math.min(high, problem.itemCount);
  };
  const widthOf = ({ kinds, teams }: Counter): number => kinds.length * (teams[0]?.length ?? 0);
  for (const { kinds, teams, min, max, cost } of counters.toSorted((a, b) => widthOf(b) - widthOf(a))) {
    for (const team of teams) {
      const inside: number[] = [];
      for (const holder of team) for (const kind of kinds) inside.push(kind * holders + holder);
      const [first = NONE] = inside;
      const wider = heads[first] ?? sink;
      if (inside.some((arc) => heads[arc] !== wider)) continue;
      if (inside.length === 1 && !cost) {
        lows[first] = Math.max(lows[first], Math.min(min, problem.itemCount + 1));
        highs[first] = Math.min(highs[first], max);
        continue;
      }
      for (const arc of inside) heads[arc] = nodes;
      if (cost) units.set(cost, [arcs, arcs + max]);
      if (cost) for (let unit = 0; unit < max; unit++) addArc(wider, 0, 1);
      else addArc(wider, min, max);
      nodes++;
    }
  }
  const supplies = new Int32Array(nodes).map((_, node) => copies[node]?.length ?? 0);
  supplies[sink] = -problem.itemCount;
  return { supplies, units, tails: tails.subarray(0, arcs), heads, lows, highs };
}
