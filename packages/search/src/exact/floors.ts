import { floorRatio, type Problem } from "@fairdim/model/internal";
import { mayLeaveValue } from "../bounds/leftovers.js";
import { largestSums } from "../math/sums.js";
import { columnAt } from "../state/worth.js";
import type { PartialAllocation } from "./partial-allocation.js";

/** What the `count` most valuable items add up to in one dimension of a valuation. It remembers its answers. */
function sumOfLargest(problem: Problem): (valuation: number, dimension: number, count: number) => number {
  const known = new Map<string, number>();
  return (valuation, dimension, count) => {
    const key = `${valuation} ${dimension} ${count}`;
    if (count > 0 && !known.has(key)) {
      const sums = largestSums(columnAt(problem, valuation * problem.stride + dimension));
      known.set(key, sums[Math.min(count, problem.itemCount)]);
    }
    return known.get(key) ?? 0;
  };
}

/** The value that each slot must reach. By the sum of its claims, an agent gets its due of all that is not removed. */
export function floorsOf({ problem, slots, c, fair, bundles }: PartialAllocation): Float64Array {
  const { totals, agentCount, dimensionCount: l, weights, weightSum } = problem;
  const floors = new Float64Array(slots.length * l);
  const envy = problem.criterion === "envy";
  if (!fair || (problem.chores && !problem.identical) || (envy && mayLeaveValue(bundles.lots))) return floors;
  const largestSum = sumOfLargest(problem);
  for (const [slot, { valuation, bundle }] of slots.entries()) {
    const dueShareOf = (value: number): number => value - floorRatio(value, weightSum - weights[bundle], weightSum);
    for (let k = 0; k < l; k++) {
      const [total, removed] = [totals[valuation * l + k], largestSum(valuation, k, envy ? (agentCount - 1) * c : c)];
      floors[slot * l + k] = envy ? dueShareOf(total - removed) : dueShareOf(total) - removed;
    }
  }
  return floors;
}

/** Whether the size limit of some bundle is too small for it to reach its floor. */
export function isTooSmall({ problem, slots, bundles }: PartialAllocation, floors: Float64Array): boolean {
  const { itemCount, dimensionCount: l } = problem;
  const { maxSize } = bundles.lots;
  const largestSum = sumOfLargest(problem);
  return floors.some((floor, at) => {
    const { valuation, bundle } = slots[Math.floor(at / l)];
    return floor > 0 && maxSize[bundle] < itemCount && floor > largestSum(valuation, at % l, maxSize[bundle]);
  });
}
