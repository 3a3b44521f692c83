import type { Value } from "../numbers/decimal.js";

/** What the option `missing` can make of a missing value. */
export const MISSING_CHOICES = ["error", "zero", "mean", "skip"] as const;

const MISSING = /^(|n\/?a|n\.a\.|#n\/a|<na>|nan|null|none|\\n|[-–—.?])$/i;

/** Whether a trimmed cell is empty, or says no more than that, as `NA` and `-` do. */
export function isMissingText(text: string): boolean {
  return MISSING.test(text);
}

/** The average of some values, to two more decimal places than they have, so that sums stay short. */
export function meanOf(values: readonly Value[]): number {
  let [sum, places] = [0, 0];
  for (const value of values) {
    sum += Number(value);
    if (!Number.isInteger(value)) places = Math.max(places, String(Number(value)).split(".")[1]?.length ?? 0);
  }
  return values.length === 0 ? 0 : Number((sum / values.length).toFixed(Math.min(places + 2, 20)));
}
