import { itemClasses } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import type { Lots } from "./lots.js";
import { columnOffsets, shareFactors, valuationCount } from "./worth.js";

/** Classes of size in the rough sort. */
const BUCKETS = 4096;

/** For each lot, the sum of its squared shares: a lot is large if it is large in any dimension. */
function squaredSizesOf({ problem, all, values }: Lots): Float64Array {
  const l = problem.dimensionCount;
  const factors = shareFactors(problem);
  const sizes = new Float64Array(problem.itemCount);
  for (const [column, offset] of columnOffsets(problem).entries()) {
    for (let index = 0; index < all.length; index++) {
      const share = values[offset + all[index] * l] * factors[column];
      sizes[all[index]] += share * share;
    }
  }
  return sizes;
}

/** Orders two lots by their values; 0 if every agent values them alike. */
function compareValues({ problem, values }: Lots, a: number, b: number): number {
  const { dimensionCount: l, stride } = problem;
  for (let valuation = 0; valuation < valuationCount(problem); valuation++) {
    for (let at = valuation * stride; at < valuation * stride + l; at++) {
      if (values[at + a * l] !== values[at + b * l]) return values[at + b * l] - values[at + a * l];
    }
  }
  return 0;
}

/** Gives a comparison for sorting lots. It returns 0 only for interchangeable lots, which so end up side by side. */
export function lotComparer(lots: Lots): (a: number, b: number) => number {
  const classes = itemClasses(lots.problem);
  return (a, b) => compareValues(lots, a, b) || classes[a] - classes[b];
}

/** A bucket sort from large to small, in linear time. */
function sortRoughly(all: Int32Array, sizes: Float64Array): Int32Array {
  const largest = sizes.reduce((most, size) => Math.max(most, size), Number.MIN_VALUE);
  const buckets = all.map((lot) => Math.floor((BUCKETS - 1) * (1 - Math.sqrt(Math.sqrt(sizes[lot] / largest)))));
  const starts = new Int32Array(BUCKETS + 1);
  for (let index = 0; index < all.length; index++) starts[buckets[index] + 1]++;
  for (let bucket = 0; bucket < BUCKETS; bucket++) starts[bucket + 1] += starts[bucket];
  const order = new Int32Array(all.length);
  for (let index = 0; index < all.length; index++) order[starts[buckets[index]]++] = all[index];
  return order;
}

/** The order in which to hand lots out: those whose tightness is at least `urgent` first, then from large to small. */
export function largestFirst(lots: Lots, urgent: number): Int32Array {
  const sizes = squaredSizesOf(lots);
  const compare = lots.all.length > TUNING.maxExactlySortedLots ? undefined : lotComparer(lots);
  const order = compare
    ? lots.all.slice().sort((a, b) => sizes[b] - sizes[a] || compare(a, b))
    : sortRoughly(lots.all, sizes);
  if (lots.problem.restrictions.length === 0) return order;
  const early = order
    .filter((lot) => lots.tightness(lot) >= urgent)
    .sort((a, b) => lots.tightness(b) - lots.tightness(a));
  const late = order.filter((lot) => lots.tightness(lot) < urgent);
  order.set(early);
  order.set(late, early.length);
  return order;
}

/**
 * Reorders the lots from `start` on. Next comes the lot with the largest squared shares of what is left in each column.
 * Sparse dimensions are then used up one after another, and a used-up dimension prunes a depth-first search best.
 */
export function closeDimensionsEarly({ problem, values }: Lots, order: Int32Array, start: number): void {
  const l = problem.dimensionCount;
  if (order.length * values.length > TUNING.maxReorderWork) return;
  const offsets = columnOffsets(problem);
  const left = new Float64Array(offsets.length);
  for (const lot of order.subarray(start))
    for (let column = 0; column < left.length; column++) left[column] += values[offsets[column] + lot * l];
  for (let depth = start; depth < order.length; depth++) {
    let [chosen, most] = [depth, 0];
    for (let index = depth; index < order.length; index++) {
      let score = 0;
      for (let column = 0, at = order[index] * l; column < left.length; column++) {
        const value = values[offsets[column] + at];
        if (value > 0) score += (value / left[column]) ** 2;
      }
      if (score > most) [chosen, most] = [index, score];
    }
    const lot = order[chosen];
    order.copyWithin(depth + 1, depth, chosen)[depth] = lot;
    for (let column = 0; column < left.length; column++) left[column] -= values[offsets[column] + lot * l];
  }
}
