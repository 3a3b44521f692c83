// For objectives whose keys are fractions of bundle values, the worst first.

import type { Problem } from "@fairdim/model/internal";
import type { PartialAllocation } from "../exact/partial-allocation.js";
import { shareFactors } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { MARGIN, type ObjectiveBound, type Score } from "./kind.js";
import { ownLimitsBound } from "./own-limits.js";

/** Distinct fractions whose terms are below this are distinct as doubles. */
const SMALL_TERMS = 2 ** 26;

/** For `exactKeys`: all of them if every denominator is small, and otherwise none. */
export function exactFractions({ totals, weightSum }: Problem): number {
  return totals.every((total) => total * weightSum < SMALL_TERMS) ? Infinity : 0;
}

export function worstFirst(keys: readonly number[]): Float64Array {
  return Float64Array.from(keys).sort().reverse();
}

/** Keeps each agent's share of goods at or above a limit, or of chores at or below it. */
export function shareBound(
  limitOf: (agent: number) => number,
  partial: PartialAllocation,
  floors: Float64Array,
): ObjectiveBound {
  const { problem, worth } = partial;
  const { agentCount, dimensionCount: l, totals, chores } = problem;
  if (!chores) {
    const least = totals.map((total, cell) => Math.floor(Math.max(0, limitOf(Math.floor(cell / l)) - MARGIN) * total));
    return ownLimitsBound(least, partial, floors);
  }
  const factors = shareFactors(problem);
  const limits = Float64Array.from({ length: agentCount }, (_, agent) => limitOf(agent) + MARGIN);
  return () => {
    for (let agent = 0; agent < agentCount; agent++) {
      for (let k = 0, own = worth.at(agent, agent); k < l; k++) {
        if (worth.sums[own + k] * factors[agent * l + k] > limits[agent]) return false;
      }
    }
    return true;
  };
}

/**
 * Scores the partial allocation as if all the remaining lots went wherever they help: bundles count as `sums` where
 * less is better, and as `hoped` where more is. This sees past a worst key that cannot be helped, to the next worst.
 */
export function optimisticBound(
  keysOf: (sums: Float64Array, hoped: Float64Array) => Float64Array,
  best: Score,
  partial: PartialAllocation,
): ObjectiveBound {
  const { problem, worth, remaining, order } = partial;
  const { agentCount: n, dimensionCount: l } = problem;
  if (exactFractions(problem) === 0) return () => true;
  return () => {
    if (n ** (order.length - partial.depth) < TUNING.minBoundedLeaves) return true;
    const hoped = worth.sums.map((sum, at) => sum + remaining[Math.floor(at / (n * l)) * l + (at % l)]);
    const keys = keysOf(worth.sums, hoped);
    partial.work += 1500 + 20 * n * n * l;
    for (let at = 0; at < best.keys.length; at++) {
      if ((keys[at] ?? 0) !== best.keys[at]) return (keys[at] ?? 0) < best.keys[at];
    }
    return false;
  };
}
