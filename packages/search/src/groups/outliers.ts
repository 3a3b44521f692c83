import { ALIKE_ENOUGH, PER_COLUMN } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import type { SplitState } from "./split-state.js";

/** The gap that a column's largest value forces, even in the largest group and with the smallest values beside it. */
function forcedGap({ layout }: SplitState, k: number): number {
  const { values, totals, itemCount, dimensionCount: l } = layout.lots.problem;
  const cells = Float64Array.from({ length: itemCount }, (_, row) =>
    values[row * l + PER_COLUMN * k + 2] > 0 ? values[row * l + PER_COLUMN * k] : Number.NaN,
  );
  const steps = cells.sort().subarray(0, totals[PER_COLUMN * k + 2]);
  const size = layout.problem.traits[0].high.reduce((most, each) => Math.max(most, each));
  if (size >= steps.length) return 0;
  const sum = steps.subarray(0, size - 1).reduce((total, step) => total + step, steps[steps.length - 1]);
  return (sum / size - (totals[PER_COLUMN * k] - sum) / (steps.length - size)) * layout.scales[k];
}

/**
 * An outlier's gap is least when its group has all the smallest values, which leaves no choice for the other columns.
 * For each measure, this gives a slightly wider gap to settle for, or 0. Undefined if nothing is to be gained by that.
 */
export function concessionsFor(split: SplitState): Float64Array | undefined {
  const { columns } = split.layout;
  const tolerances = split.layout.tolerancesAt(ALIKE_ENOUGH);
  const gaps = split.gaps();
  const isWide = (k: number): boolean => gaps[k] > tolerances[k];
  if ([...tolerances.keys()].filter(isWide).length < 2) return undefined;
  const isForced = Array.from(
    tolerances,
    (_, k) => isWide(k) && forcedGap(split, k) > TUNING.minForcedGapShare * gaps[k],
  );
  if (!isForced.includes(true) || isForced.every((forced, k) => forced || !isWide(k))) return undefined;
  return gaps.map((gap, at) => (isForced[at % columns] ? gap * (1 + TUNING.forcedGapSlack) : 0));
}
