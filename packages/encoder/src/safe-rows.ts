import { ceilDivide, sumOf } from "@fairdim/model/internal";
import { isTrue, normalRow, type Row, type Term, termsOf } from "./zero-one.js";

/**
 * The most that a row's coefficients may add up to when HiGHS sees it.
 *
 * HiGHS takes a variable within 10^-6 of 0 or 1 as whole, and a row within 10^-6 of its bound as met. Rounding such a
 * point moves a row by at most 10^-6 times the sum of its coefficients, here about 0.26. A row that fails at a 0/1
 * point fails by at least 1, so the tolerances cannot blur the two cases.
 */
export const SAFE_SUM: bigint = 2n ** 18n;

export function isSafe({ coefficients }: Row): boolean {
  return sumOf(coefficients) <= SAFE_SUM;
}

/**
 * A safe inequality that every solution of the given one meets: all numbers are divided by the same amount and rounded
 * up (a Chvátal–Gomory cut). The row must have at most half of `SAFE_SUM` terms.
 */
export function coarsen(row: Row): Row {
  const divisor = ceilDivide(sumOf(row.coefficients), SAFE_SUM - BigInt(row.literals.length));
  const terms = termsOf(row).map(([coefficient, literal]): Term => [ceilDivide(coefficient, divisor), literal]);
  return normalRow(terms, ceilDivide(row.bound, divisor)) as Row;
}

function isMet({ literals, coefficients, bound }: Row, values: Uint8Array): boolean {
  return sumOf(coefficients.filter((_, at) => isTrue(values, literals[at]))) >= bound;
}

/**
 * If the values break an inequality, a safe one that they break too, and that every solution of the first meets.
 *
 * It takes the largest true literals as given. That lowers the bound, and with it every coefficient, until the small
 * differences that coarsening hid can be seen. With all of them given, it says that one more literal must be true.
 */
export function cutOff(row: Row, values: Uint8Array): Row | undefined {
  if (isMet(row, values)) return undefined;
  const terms = termsOf(row);
  const given = terms.filter(([, literal]) => isTrue(values, literal));
  const others = terms.filter(([, literal]) => !isTrue(values, literal));
  for (let count = 1; ; count += Math.ceil(count / 8)) {
    const taken = sumOf(given.slice(0, count).map(([coefficient]) => coefficient));
    const cut = coarsen(normalRow([...others, ...given.slice(count)], row.bound - taken) as Row);
    if (!isMet(cut, values)) return cut;
  }
}
