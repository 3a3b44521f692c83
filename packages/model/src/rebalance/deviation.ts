// How far totals lie from their dues, for agents who value alike. A cell is one agent in one dimension.
import { type Problem, withRestrictions } from "../instance/problem.js";
import { compareFractions, type Fraction, ZERO } from "../numbers/fractions.js";
import { type Decimal, readDecimal } from "../numbers/read-number.js";
import type { Count } from "../rules/restrictions.js";

/** The least and the most that each cell may hold, at `agent * dimensionCount + dimension`. */
export interface TotalLimits {
  low: Float64Array;
  high: Float64Array;
}

/** A share as the decimal that it is written as, so that 0.05 is exactly a twentieth. */
export function exactShare(share: number): Fraction {
  const { digits, exponent } = readDecimal(share) as Decimal;
  return [BigInt(digits) * 10n ** BigInt(Math.max(0, exponent)), 10n ** BigInt(Math.max(0, -exponent))];
}

/** How far a cell's total is from its due, as a share of that due. It is 0 if nothing is due. */
export function deviationAt(
  { totals, weights, weightSum, dimensionCount }: Problem,
  cell: number,
  held: number,
): Fraction {
  const due = BigInt(totals[cell]) * BigInt(weights[Math.floor(cell / dimensionCount)]);
  const excess = BigInt(held) * BigInt(weightSum) - due;
  return due === 0n ? ZERO : [excess < 0n ? -excess : excess, due];
}

/** What each cell holds. */
export function totalsOf({ values, totals, dimensionCount: l }: Problem, owners: Int32Array): Float64Array {
  // What is left over is added past the last agent, and cut off.
  const held = new Float64Array(totals.length + l);
  for (let at = 0; at < values.length; at++) held[owners[Math.floor(at / l)] * l + (at % l)] += values[at];
  return held.subarray(0, totals.length);
}

/** The largest deviation of any cell, given what each holds. */
export function deviationOf(problem: Problem, held: Float64Array): Fraction {
  return held.reduce<Fraction>((largest, total, cell) => {
    const deviation = deviationAt(problem, cell, total);
    return compareFractions(deviation, largest) > 0 ? deviation : largest;
  }, ZERO);
}

/** The totals whose deviation is at most this share, or with `strictly`, below it. */
export function limitsWithin(problem: Problem, [top, bottom]: Fraction, strictly = false): TotalLimits {
  const { totals, weights, weightSum, dimensionCount: l } = problem;
  const [divisor, open] = [BigInt(weightSum) * bottom, BigInt(strictly)];
  const due = (cell: number): bigint => BigInt(totals[cell]) * BigInt(weights[Math.floor(cell / l)]);
  const least = (cell: number): bigint => (due(cell) * (bottom - top) + open + divisor - 1n) / divisor;
  const most = (cell: number): bigint => (due(cell) * (bottom + top) - open) / divisor;
  return {
    low: totals.map((total, cell) => total && Math.max(0, Number(least(cell)))),
    high: totals.map((total, cell) => Math.min(total, Number(most(cell)))),
  };
}

/** Each dimension's values are copied once, since restrictions are merged only if they share their amounts. */
const columns = new WeakMap<Float64Array, Float64Array[]>();

/** The same problem, restricted to the allocations whose deviation is at most this share. */
export function withDeviation(problem: Problem, share: Fraction): Problem {
  const { values, itemCount, dimensionCount: l } = problem;
  const amounts =
    columns.get(values) ??
    Array.from({ length: l }, (_, k) => new Float64Array(itemCount).map((_, item) => values[item * l + k]));
  columns.set(values, amounts);
  const { low, high } = limitsWithin(problem, share);
  const bandOf = (min: number, cell: number): Count => ({
    kind: "count",
    amounts: amounts[cell % l],
    agents: [Math.floor(cell / l)],
    min,
    max: high[cell],
  });
  return withRestrictions(problem, Array.from(low, bandOf));
}
