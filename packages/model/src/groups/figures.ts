// What a split looks like, in plain floating point and the columns' own units. The search has its own, exact, account.
import type { Wishes } from "../rules/wishes.js";
import { type CategoryColumn, dueOf, type Roster } from "./roster.js";

/** For each group, and last for the rows that sit out. Each is `NaN` where there is no value. */
export interface Moments {
  averages: Float64Array;
  /** The averages less one of the values, which keeps the digits in which long numbers differ. */
  offsets: Float64Array;
  /** Standard deviations, dividing by the count. */
  spreads: Float64Array;
}

/** Without `owners`, all rows are in group 0. */
export function momentsOf(values: Float64Array, groups = 1, owners?: Int32Array): Moments {
  const [counts, sums, squares] = [0, 0, 0].map(() => new Float64Array(groups + 1));
  // Measuring from one of the values keeps a constant column's spread at exactly 0.
  const origin = values.find((value) => !Number.isNaN(value)) ?? 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    counts[owners?.[row] ?? 0]++;
    sums[owners?.[row] ?? 0] += values[row] - origin;
  }
  const offsets = sums.map((sum, group) => sum / counts[group]);
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row]))
      squares[owners?.[row] ?? 0] += (values[row] - origin - offsets[owners?.[row] ?? 0]) ** 2;
  }
  return {
    averages: offsets.map((offset) => origin + offset),
    offsets,
    spreads: squares.map((sum, group) => Math.sqrt(sum / counts[group])),
  };
}

/** The largest difference between the groups' figures, leaving out the last entry and any `NaN`. */
function rangeOf(figures: Float64Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (let group = 0; group < figures.length - 1; group++) {
    if (figures[group] < least) least = figures[group];
    if (figures[group] > most) most = figures[group];
  }
  return Math.max(0, most - least);
}

/** Rounding errors are far below this many decimal places of a gap. */
const PLACES = 10;

/** That difference over the column's standard deviation. */
export function gapOf(figures: Float64Array, deviation: number): number {
  return deviation > 0 ? Number((rangeOf(figures) / deviation).toFixed(PLACES)) : 0;
}

/** For each value, its count in each group, and last among the rows that sit out. */
export function countsOf({ labels, codes }: CategoryColumn, groups: number, owners: Int32Array): Float64Array[] {
  const counts = labels.map(() => new Float64Array(groups + 1));
  for (let row = 0; row < codes.length; row++) counts[codes[row]][owners[row]]++;
  return counts;
}

/** The largest difference between two groups in a value's count less their due. */
export function countGapOf(roster: Roster, counts: Float64Array): number {
  const total = counts.reduce((sum, count) => sum + count, 0);
  return gapOf(
    counts.map((count, group) => count - dueOf(roster, group, total)),
    1,
  );
}

/** How the wishes fared, by position. */
export interface WishOutcome {
  met: number;
  of: number;
  /** The `with` pairs that are in different groups. */
  parted: (readonly [number, number])[];
  /** The parts of `without` lists that share a group. */
  joined: number[][];
}

const pairsAmong = ({ length }: readonly number[]): number => (length * (length - 1)) / 2;

/** Each pair of a `without` list is one wish. Rows that sit out are with nobody. */
export function wishOutcomeOf(wishes: Wishes, groups: number, owners: Int32Array): WishOutcome {
  const parted = wishes.with.filter(([who, other]) => owners[who] !== owners[other] || owners[who] === groups);
  const joined = wishes.without.flatMap((rows) => {
    const parts = new Map<number, number[]>();
    for (const row of rows) parts.get(owners[row])?.push(row) ?? parts.set(owners[row], [row]);
    return [...parts].flatMap(([group, part]) => (group < groups && part.length > 1 ? [part] : []));
  });
  const of = wishes.without.reduce((sum, rows) => sum + pairsAmong(rows), wishes.with.length);
  return { met: joined.reduce((met, rows) => met - pairsAmong(rows), of - parted.length), of, parted, joined };
}
