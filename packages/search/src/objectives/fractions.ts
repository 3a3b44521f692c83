// Exact comparisons of the terms in which two scores differ. Each is negative if the first list is the lower.
import { combineAll, compareFractions, type Fraction, gcd, SUMS, ZERO } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";

export { compareFractions, type Fraction, ZERO };

/** By the largest term, then the next. A missing term is 0. */
export function compareLargestFirst(a: readonly Fraction[], b: readonly Fraction[]): number {
  const [ours, theirs] = [a, b].map((terms) => terms.toSorted((x, y) => compareFractions(y, x)));
  for (let at = 0; at < Math.max(ours.length, theirs.length); at++) {
    const order = compareFractions(ours[at] ?? ZERO, theirs[at] ?? ZERO);
    if (order !== 0) return order;
  }
  return 0;
}

export function signOfSum(terms: readonly Fraction[]): number {
  return compareFractions(combineAll(terms, SUMS), ZERO);
}

/** `(top / bottom) ** power`, of positive integers. */
export interface Factor {
  top: number;
  bottom: number;
  power: number;
}

/** Far more than the rounding error of a sum of 10^5 logarithms, as a share of the sum of their sizes. */
const LOG_MARGIN = 1e-10;

/** Negative if the product is below 1, and 0 if it is 1. Undefined if it is too near 1 and too long to work out. */
export function compareProductWithOne(factors: readonly Factor[]): number | undefined {
  const powers = new Map<number, bigint>();
  let [total, size] = [0, 0];
  for (const { top, bottom, power } of factors) {
    const logarithm = power * Math.log1p(Math.abs(top - bottom) / Math.min(top, bottom));
    total += top > bottom ? logarithm : -logarithm;
    size += logarithm;
    powers.set(top, (powers.get(top) ?? 0n) + BigInt(power));
    powers.set(bottom, (powers.get(bottom) ?? 0n) - BigInt(power));
  }
  if (Math.abs(total) > LOG_MARGIN * size * Math.max(1, factors.length / 1e5)) return Math.sign(total);
  const left = [...powers].filter(([base, power]) => base > 1 && power !== 0n);
  const divisor = BigInt(factors.reduce((common, { power }) => gcd(common, power), 0));
  const bits = left.reduce((sum, [base, power]) => sum + Math.abs(Number(power / divisor)) * Math.log2(base), 0);
  if (bits > TUNING.maxProductBits) return undefined;
  let [top, bottom] = [1n, 1n];
  for (const [base, power] of left) {
    if (power > 0n) top *= BigInt(base) ** (power / divisor);
    else bottom *= BigInt(base) ** (-power / divisor);
  }
  return compareFractions([top, bottom], [1n, 1n]);
}
