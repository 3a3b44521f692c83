// For objectives whose keys are fractions of bundle values, the worst first.

import type { Problem } from "@fairdim/model/internal";
import type { PartialAllocation } from "../exact/partial-allocation.js";
import { TUNING } from "../tuning.js";
import type { ObjectiveBound, Score } from "./kind.js";

/** Distinct fractions whose terms are below this are distinct as doubles. */
const SMALL_TERMS = 2 ** 26;

/** For `exactKeys`: all of them if every denominator is small, and otherwise none. */
export function exactFractions({ totals, weightSum }: Problem): number {
  return totals.every((total) => total * weightSum < SMALL_TERMS) ? Infinity : 0;
}

export function worstFirst(keys: readonly number[]): Float64Array {
  return Float64Array.from(keys).sort().reverse();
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
