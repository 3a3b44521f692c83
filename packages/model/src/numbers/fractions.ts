/** A numerator and a positive denominator. */
export type Fraction = readonly [bigint, bigint];

export const ZERO: Fraction = [0n, 1n];

export function compareFractions([a, b]: Fraction, [c, d]: Fraction): number {
  const difference = a * d - c * b;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

/** Fractions under addition or under multiplication, so that one algorithm can minimise a sum or a product exactly. */
export interface Arithmetic {
  readonly identity: Fraction;
  combine(a: Fraction, b: Fraction): Fraction;
  invert(a: Fraction): Fraction;
  /** The fraction in floating point, on a scale on which `combine` adds. */
  measure(a: Fraction): number;
}

/** The quotient in floating point, even if either part is too long for that. */
function quotientOf(top: bigint, bottom: bigint): number {
  const excess = Number(bottom) > 1e200 ? BigInt(4 * bottom.toString(16).length - 400) : 0n;
  return Number(top >> excess) / Number(bottom >> excess);
}

export const SUMS: Arithmetic = {
  identity: ZERO,
  combine: ([a, b], [c, d]) => (b === d ? [a + c, b] : [a * d + c * b, b * d]),
  invert: ([a, b]) => [-a, b],
  measure: ([a, b]) => quotientOf(a, b),
};

/** For positive fractions. */
export const PRODUCTS: Arithmetic = {
  identity: [1n, 1n],
  combine: ([a, b], [c, d]) => [a * c, b * d],
  invert: ([a, b]) => [b, a],
  measure: ([a, b]) => (a < b ? -Math.log1p(quotientOf(b - a, a)) : Math.log1p(quotientOf(a - b, b))),
};

/** Halves are combined first, which keeps the numbers short for as long as possible. */
export function combineAll(terms: readonly Fraction[], arithmetic: Arithmetic): Fraction {
  if (terms.length < 2) return terms[0] ?? arithmetic.identity;
  const [first, second] = [terms.slice(0, terms.length >> 1), terms.slice(terms.length >> 1)];
  return arithmetic.combine(combineAll(first, arithmetic), combineAll(second, arithmetic));
}
