// For objectives that look at what each agent thinks of its own bundle.

import { type BundleCost, floorRatio, hasEqualWeights, type Problem } from "@fairdim/model/internal";
import type { Pricer } from "../local/objective-annealing.js";
import { shareFactors, sumsAt } from "../state/worth.js";
import type { LiveAllocation, Score } from "./kind.js";

/** One agent's value of its own bundle, in one dimension that it values at all. */
export interface Own {
  agent: number;
  /** Its place in the sums of a `Worth`. */
  at: number;
  total: number;
  weight: number;
}

export function ownCells(problem: Problem): Own[] {
  const { dimensionCount: l, totals, weights } = problem;
  return Array.from(totals, (total, cell) => {
    const agent = Math.floor(cell / l);
    return { agent, at: sumsAt(problem, agent, agent) + (cell % l), total, weight: weights[agent] };
  }).filter(({ total }) => total > 0);
}

/** The cell's value as the weight of a linear goal's cost. */
export function ownWeight({ values, stride, dimensionCount: l }: Problem, { agent, at }: Own): BundleCost {
  return { holder: agent, weight: (item) => values[agent * stride + item * l + (at % l)] };
}

export function ownScoringCost({ totals }: Problem): number {
  return 2000 + 40 * totals.length;
}

/** Whether the agents value alike and have bundles as even as whole units allow. */
export function isLevel(problem: Problem, { sums }: Score): boolean {
  const { agentCount, dimensionCount, totals, identical, leftover } = problem;
  const isEven = (sum: number, at: number): boolean => {
    const above = sum - floorRatio(totals[at % dimensionCount], 1, agentCount);
    return above === 0 || above === 1;
  };
  return identical && !leftover && hasEqualWeights(problem) && sums.every(isEven);
}

/** Prices a move as the sum of `costOf` over the shares that it changes. Each is given as a multiple of the due. */
export function ownSharePricer(
  { bundles, worth }: LiveAllocation,
  costOf: (before: number, after: number, due: number, cell: number) => number,
): Pricer {
  const { lots } = bundles;
  const { dimensionCount: l, weights, weightSum } = lots.problem;
  const factors = shareFactors(lots.problem);
  return {
    cost: 50 + 50 * l,
    change(move) {
      let change = 0;
      for (let sign = -1; sign <= 1; sign += 2) {
        const agent = sign < 0 ? move.from : move.to;
        if (agent === weights.length) continue;
        const due = weights[agent] / weightSum;
        for (let k = 0, own = worth.at(agent, agent); k < l; k++) {
          const carried = sign * lots.carried(move, agent, k);
          if (carried === 0) continue;
          const factor = factors[agent * l + k] / due;
          change += costOf(worth.sums[own + k] * factor, (worth.sums[own + k] + carried) * factor, due, agent * l + k);
        }
      }
      return change;
    },
  };
}
