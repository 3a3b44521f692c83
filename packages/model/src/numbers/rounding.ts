import { counted, quote, quoteList } from "../messages/quoting.js";
import { MAX_TOTAL } from "./integers.js";
import { readDecimal, readNumber } from "./read-number.js";

/** The digits that a spreadsheet shows. Beyond them a fraction is the noise of binary arithmetic. */
const SHOWN_DIGITS = 15;
/** The digits kept of a dimension's total when it must be rounded. One fewer than fit, so that noise goes too. */
const KEPT_DIGITS = 14;

/** A value as significant digits, and how many of them lie after the point, which may be negative. */
function digitsOf(value: unknown): [digits: string, places: number] {
  const decimal = readDecimal(value);
  return decimal && !decimal.negative ? [decimal.digits, -decimal.exponent] : ["", 0];
}

/** Rounds half up, on the decimal digits. The result has at most 15 digits or is whole. */
function roundTo(digits: string, places: number, kept: number): number | string {
  const length = digits.length - (places - kept);
  if (length < 0) return 0;
  const up = digits[length] >= "5" ? 1 : 0;
  if (length > SHOWN_DIGITS) return String(BigInt(digits.slice(0, length)) + BigInt(up));
  return Number(`${Number(digits.slice(0, length)) + up}e${-kept}`);
}

/** The total of a dimension, roughly, and the most decimal places of any value, or at least too many to fit. */
function extentOf(values: readonly unknown[]): { total: number; places: number } {
  let [total, places, scale] = [0, 0, 1];
  for (const value of values) {
    const size = typeof value === "bigint" ? 0 : readNumber(value);
    if (!(size > 0 && size < Infinity)) continue;
    total += size;
    if (places > 0 && total * scale > MAX_TOTAL) continue;
    const scaled = size * scale;
    if (typeof value === "number" && (Number.isInteger(size) || (scaled < 1e14 && Math.round(scaled) / scale === size)))
      continue;
    places = Math.max(places, digitsOf(value)[1]);
    scale = 10 ** Math.min(places, 22);
  }
  return { total, places };
}

/**
 * Rounds decimals that exact arithmetic could not add up, and keeps a record to tell the user. A dimension that fits
 * is left alone, unless `noise` asks to drop digits past the 15th. A whole number is never changed: the model refuses it instead.
 */
export class Rounder {
  private readonly dimensions = new Set<string>();
  private count = 0;
  private example = "";
  private coarsest = Infinity;

  /** Rounds one agent's values in one dimension, in place. Anything that is no decimal is left for the model. */
  round(values: unknown[], dimension: string, { noise }: { noise: boolean }): void {
    const { total, places } = extentOf(values);
    const fits = (kept: number): boolean => total * 10 ** kept <= MAX_TOTAL;
    if (places === 0 || (fits(places) && (!noise || total * 10 ** places < 10 ** SHOWN_DIGITS))) return;
    const shown = (digits: string, own: number): number => Math.max(0, own - Math.max(0, digits.length - SHOWN_DIGITS));
    let needed = 0;
    for (let at = 0; at < values.length && fits(needed); at++) {
      const [digits, own] = digitsOf(values[at]);
      const kept = shown(digits, own);
      needed = Math.max(needed, kept < own ? digitsOf(roundTo(digits, own, kept))[1] : own);
    }
    const limit = fits(needed) ? Infinity : Math.max(0, KEPT_DIGITS - Math.ceil(Math.log10(total)));
    const scale = limit > 0 && limit <= 22 ? Number(`1e${limit}`) : Number.NaN;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      const size = typeof value === "bigint" ? 0 : readNumber(value);
      // Floating point rounds most values. The digits decide where it sees no change, or cannot scale exactly.
      let rounded: number | string = Math.round(size * scale) / scale;
      if (!(size > 0) || rounded === size || !Number.isFinite(rounded)) {
        const [digits, own] = digitsOf(value);
        const kept = Math.min(limit, shown(digits, own));
        if (kept >= own) continue;
        rounded = roundTo(digits, own, kept);
      }
      if (this.count++ === 0) this.example = `${quote(values[at]).replaceAll('"', "")} became ${rounded}`;
      values[at] = rounded;
      this.dimensions.add(dimension);
      this.coarsest = Math.min(this.coarsest, limit);
    }
  }

  notes(): string[] {
    if (this.count === 0) return [];
    const what = `${counted(this.count, "value")} in ${quoteList([...this.dimensions])} ${this.count === 1 ? "was" : "were"}`;
    const how =
      this.coarsest === Infinity
        ? `to ${SHOWN_DIGITS} significant digits`
        : `to ${this.dimensions.size > 1 ? "at least " : ""}${counted(this.coarsest, "decimal place")}, so that sums are exact`;
    return [`${what} rounded ${how}: ${this.example}. The result holds for the rounded values.`];
  }
}
