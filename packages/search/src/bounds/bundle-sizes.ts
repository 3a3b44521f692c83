import { floorRatio, type Problem } from "@fairdim/model/internal";
import { largestSums, total } from "../math/sums.js";
import type { Lots } from "../state/lots.js";
import { columnAt, columnOffsets } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { mayLeaveValue } from "./leftovers.js";

/** What an agent's own claims, added up, say of its bundle. The values are laid out like the totals. */
export interface BundleLimits {
  /** The least and the most that the bundle can be worth to its holder. */
  floors: Float64Array;
  ceilings: Float64Array;
  /** The fewest and the most items that it can hold, within the rules on sizes. */
  minSize: Int32Array;
  maxSize: Int32Array;
}

/** For each column, what its k largest values add up to. */
function largestOf(problem: Problem): Float64Array[] {
  return Array.from(columnOffsets(problem), (offset) => largestSums(columnAt(problem, offset)));
}

/**
 * With goods, an agent gets its due of all that is not removed. With chores, what it holds after removal is at most its
 * due. Among agents who value alike and compare bundles, both are true.
 */
export function bundleLimits(lots: Lots, c: number, largest: Float64Array[] = largestOf(lots.problem)): BundleLimits {
  const { totals, agentCount, itemCount: m, dimensionCount: l, weights, weightSum, chores, identical } = lots.problem;
  const envy = lots.problem.criterion === "envy";
  const hasFloors = (!chores || (envy && identical)) && !(envy && mayLeaveValue(lots));
  const hasCeilings = chores || (envy && identical);
  const [floors, ceilings] = [new Float64Array(totals.length), totals.slice()];
  const [minSize, maxSize] = [lots.minSize.slice(), lots.maxSize.slice()];
  for (const [at, whole] of totals.entries()) {
    const agent = Math.floor(at / l);
    const sums = largest[at % largest.length];
    const removed = sums[Math.min(m, envy ? (agentCount - 1) * c : c)];
    const dueOf = (value: number): number => value - floorRatio(value, weightSum - weights[agent], weightSum);
    if (hasFloors) floors[at] = envy ? dueOf(whole - removed) : dueOf(whole) - removed;
    while (minSize[agent] <= m && sums[minSize[agent]] < floors[at]) minSize[agent]++;
    if (!hasCeilings) continue;
    const due = floorRatio(whole, weights[agent], weightSum);
    ceilings[at] = due + sums[Math.min(m, c)];
    // What is left after removal is worth at least as much as that many of the smallest items.
    let kept = 0;
    while (kept < m && whole - sums[m - kept - 1] <= due) kept++;
    maxSize[agent] = Math.min(maxSize[agent], kept + c);
  }
  return { floors, ceilings, minSize, maxSize };
}

/** False if no bundles of these sizes share out the items. */
export function sizesFit({ itemCount, leftover }: Problem, { minSize, maxSize }: BundleLimits): boolean {
  const isEachPossible = minSize.every((least, agent) => least <= maxSize[agent]);
  return isEachPossible && total(minSize) <= itemCount && (leftover || total(maxSize) >= itemCount);
}

/** The first c from `known` on at which the bundles' sizes can add up. */
export function sizeBound(lots: Lots, known: number): number {
  if (lots.contradictory || lots.problem.totals.length * lots.problem.itemCount > TUNING.maxSizeBoundWork) return known;
  const largest = largestOf(lots.problem);
  let c = known;
  while (c < lots.problem.itemCount && !sizesFit(lots.problem, bundleLimits(lots, c, largest))) c++;
  return c;
}
