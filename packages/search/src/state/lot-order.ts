import { itemClasses } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import type { Lots } from "./lots.js";
import { columnOffsets, shareFactors, valuationCount } from "./worth.js";

/** Classes of size in the rough sort. */
const BUCKETS = 4096;

/** For each lot, the sum of its squared shares: a lot is large if it is large in any dimension. */
function bulkOf({ problem, all, values }: Lots): Float64Array {
  const { dimensionCount: l, stride, itemCount } = problem;
  const factors = shareFactors(problem);
  const bulk = new Float64Array(itemCount);
  for (let table = 0; table < valuationCount(problem); table++) {
    for (let index = 0; index < all.length; index++) {
      const lot = all[index];
      for (let k = 0; k < l; k++) {
        const share = values[table * stride + lot * l + k] * factors[table * l + k];
        bulk[lot] += share * share;
      }
    }
  }
  return bulk;
}

/** Orders two lots by their values; 0 if every agent values them alike. */
function compareValues({ problem, values }: Lots, a: number, b: number): number {
  const { dimensionCount: l, stride } = problem;
  for (let table = 0; table < valuationCount(problem); table++) {
    for (let at = table * stride; at < table * stride + l; at++) {
      if (values[at + a * l] !== values[at + b * l]) return values[at + b * l] - values[at + a * l];
    }
  }
  return 0;
}

/** Gives an order in which interchangeable lots end up side by side; it says 0 only of those. */
export function lotComparer(lots: Lots): (a: number, b: number) => number {
  const classes = itemClasses(lots.problem);
  return (a, b) => compareValues(lots, a, b) || classes[a] - classes[b];
}

function sortRoughly(all: Int32Array, bulk: Float64Array): Int32Array {
  const largest = bulk.reduce((most, size) => Math.max(most, size), Number.MIN_VALUE);
  const buckets = all.map((lot) => Math.floor((BUCKETS - 1) * (1 - Math.sqrt(Math.sqrt(bulk[lot] / largest)))));
  const starts = new Int32Array(BUCKETS + 1);
  for (let index = 0; index < all.length; index++) starts[buckets[index] + 1]++;
  for (let bucket = 0; bucket < BUCKETS; bucket++) starts[bucket + 1] += starts[bucket];
  const order = new Int32Array(all.length);
  for (let index = 0; index < all.length; index++) order[starts[buckets[index]]++] = all[index];
  return order;
}

/** The order in which to hand lots out: those whose tightness is at least `urgent` first, then from large to small. */
export function largestFirst(lots: Lots, urgent: number): Int32Array {
  const bulk = bulkOf(lots);
  const compare = lots.all.length > TUNING.maxExactlySortedLots ? undefined : lotComparer(lots);
  const order = compare
    ? lots.all.slice().sort((a, b) => bulk[b] - bulk[a] || compare(a, b))
    : sortRoughly(lots.all, bulk);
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
 * Reorders the lots from `start` on, taking next whichever holds the most of what is left of its dimensions. Sparse
 * dimensions are then used up one after another, and a used-up dimension prunes a depth-first search hardest.
 */
export function closeDimensionsEarly({ problem, values }: Lots, order: Int32Array, start: number): void {
  const l = problem.dimensionCount;
  if (order.length * values.length > TUNING.maxReorderWork) return;
  const offsets = columnOffsets(problem);
  const left = new Float64Array(offsets.length);
  for (const lot of order.subarray(start))
    for (let cell = 0; cell < left.length; cell++) left[cell] += values[offsets[cell] + lot * l];
  for (let depth = start; depth < order.length; depth++) {
    let [chosen, most] = [depth, 0];
    for (let index = depth; index < order.length; index++) {
      let hold = 0;
      for (let cell = 0, at = order[index] * l; cell < left.length; cell++) {
        const value = values[offsets[cell] + at];
        if (value > 0) hold += (value / left[cell]) ** 2;
      }
      if (hold > most) [chosen, most] = [index, hold];
    }
    const lot = order[chosen];
    order.copyWithin(depth + 1, depth, chosen)[depth] = lot;
    for (let cell = 0; cell < left.length; cell++) left[cell] -= values[offsets[cell] + lot * l];
  }
}
