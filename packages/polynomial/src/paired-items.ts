import { assess, Interrupted, type Problem, undecided } from "@fairdim/model/internal";
import type { Method } from "./method.js";
import { type BundleValue, keepDeadline, type Polytope, type Row, valuationOf, valuationsOf } from "./polytope.js";
import { ranking } from "./ranking.js";
import { findVertex, splitByEntitlement } from "./vertex.js";

/**
 * Each pair counts as one item, worth its first item less its second; its owner gets the first and the other agent the
 * second. The margins of the three valuations after the first stay in order above one of them, which is the objective.
 */
function marginPolytope(problem: Problem, order: Int32Array): Polytope {
  const items = valuationsOf(problem);
  const worth = (at: number, valuation: number): number =>
    at < order.length ? items.valueOf(order[at], valuation) : 0;
  const margin = (agent: number, k: number, sign: 1 | -1): BundleValue => ({
    valuation: valuationOf(problem, agent, k),
    agent,
    sign: problem.chores ? (-sign as 1 | -1) : sign,
  });
  return {
    valuationCount: items.valuationCount,
    valueOf: (pair, valuation) => worth(2 * pair, valuation) - worth(2 * pair + 1, valuation),
    rows: [0, 1].map((k): Row => [margin(1, k, 1), margin(0, 1, -1)]),
    objective: [margin(0, 1, 1)],
  };
}

/**
 * Weak sEF1 for two agents and two dimensions (Bu, Li, Liu, Song and Tao), by the method of Gölz and Yaghoubizade.
 *
 * Items are paired down the first agent's first ranking, so any division of the pairs is EF1 for that valuation.
 * A vertex at which the other three have no envy splits at most two pairs, of differences a ≥ b for one valuation.
 * With I its margin on the whole pairs, it rejects none of the four roundings if I ≥ b, and at most one if I ≥ −b.
 * If no valuation has I > b, swapping every whole pair gives all three I ≥ −b, and a rounding is left. Otherwise one
 * accepts all four. Any with I < −b accepts the nearest rounding; it accepts a second unless I < −a, and then the two
 * fractions are so far from a half that the third valuation accepts the nearest as well.
 *
 * The argument needs no optimum, only margins of 0 or more. Chores are the same with the two bundles exchanged.
 */
export const pairedItems: Method = {
  source: "the pairing of Gölz and Yaghoubizade",
  notion: "weak",
  unmet: ({ agentCount, dimensionCount }) =>
    agentCount === 2 && dimensionCount === 2 ? undefined : "two agents and two dimensions",
  bound: () => 1,
  async run(problem, { solver, deadline }) {
    const order = ranking(problem, 0, 0, deadline);
    const pairOwners = new Int32Array(Math.ceil(order.length / 2));
    const start = splitByEntitlement(problem, Int32Array.from(pairOwners.keys()));
    const split = await findVertex(marginPolytope(problem, order), start, pairOwners, solver);
    const weakEnvy: Problem = { ...problem, notion: "weak", criterion: "envy" };
    const owners = new Int32Array(order.length);
    for (const swap of [0, 1]) {
      for (let rounding = 0; rounding < 2 ** split.length; rounding++) {
        keepDeadline(deadline);
        for (const [bit, { items }] of split.entries()) pairOwners[items[0]] = (rounding >> bit) & 1;
        for (let at = 0; at < order.length; at++) owners[order[at]] = pairOwners[at >> 1] ^ (at & 1) ^ swap;
        if (assess(weakEnvy, owners).c <= 1) return { owners };
      }
    }
    throw new Interrupted(undecided("precision", "No rounding of the solver's point is weak sEF1."));
  },
};
