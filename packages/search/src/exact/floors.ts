import { floorRatio, type Problem } from "@fairdim/model/internal";
import { mayLeaveValue } from "../bounds/leftovers.js";
import type { PartialAllocation } from "./partial-allocation.js";

/** Gives what the `count` most valuable items come to in a table's dimension, and remembers it. */
function largestSums({
  values,
  stride,
  itemCount,
  dimensionCount: l,
}: Problem): (table: number, dimension: number, count: number) => number {
  const known = new Map<string, number>();
  const column = new Float64Array(itemCount);
  return (table, dimension, count) => {
    const key = `${table} ${dimension} ${count}`;
    if (count > 0 && !known.has(key)) {
      for (let item = 0; item < itemCount; item++) column[item] = values[table * stride + item * l + dimension];
      const largest = column.sort().subarray(Math.max(0, itemCount - count));
      known.set(
        key,
        largest.reduce((sum, value) => sum + value, 0),
      );
    }
    return known.get(key) ?? 0;
  };
}

/** What each slot must reach: summing an agent's claims shows that it gets its due share of all that is not removed. */
export function floorsOf({ problem, slots, c, fair, bundles }: PartialAllocation): Float64Array {
  const { totals, agentCount, dimensionCount: l, weights, weightSum } = problem;
  const floors = new Float64Array(slots.length * l);
  const envy = problem.criterion === "envy";
  if (!fair || (problem.chores && !problem.identical) || (envy && mayLeaveValue(bundles.lots))) return floors;
  const largestSum = largestSums(problem);
  for (const [slot, { table, bundle }] of slots.entries()) {
    const dueShareOf = (value: number): number => value - floorRatio(value, weightSum - weights[bundle], weightSum);
    for (let k = 0; k < l; k++) {
      const [total, removed] = [totals[table * l + k], largestSum(table, k, envy ? (agentCount - 1) * c : c)];
      floors[slot * l + k] = envy ? dueShareOf(total - removed) : dueShareOf(total) - removed;
    }
  }
  return floors;
}

/** Whether some bundle may hold too few items to reach its floor. */
export function isCramped({ problem, slots, bundles }: PartialAllocation, floors: Float64Array): boolean {
  const { itemCount, dimensionCount: l } = problem;
  const { maxSize } = bundles.lots;
  const largestSum = largestSums(problem);
  return floors.some((floor, at) => {
    const { table, bundle } = slots[Math.floor(at / l)];
    return floor > 0 && maxSize[bundle] < itemCount && floor > largestSum(table, at % l, maxSize[bundle]);
  });
}
