import { type GroupProblem, type Match, PER_COLUMN } from "@fairdim/model/internal";
import { type Lots, NONE } from "../state/lots.js";

/** The faults that are counted in whole numbers. The first four lead a score's keys, in this order. */
export const FAULT = { sizes: 0, counts: 1, lonely: 2, unmet: 3, moves: 4 } as const;
export const FAULT_KINDS = 5;
export const LEADING_FAULTS = 4;

/** Under `auto`, averages this many standard deviations apart are near enough. */
const TOLERANCE = 0.05;

/** The variance of `count` whole numbers from their sum and the sum of their squares, with no loss by cancellation. */
export function varianceOf(sum: number, squares: number, count: number): number {
  const spread =
    count * squares <= Number.MAX_SAFE_INTEGER
      ? count * squares - sum * sum
      : Number(BigInt(count) * BigInt(squares) - BigInt(sum) ** 2n);
  return spread / (count * count);
}

/**
 * What makes groups alike, laid out for a search. A *measure* is one column's average or, after all of those, its
 * spread; its *gap* is the largest difference between two groups, over the column's standard deviation.
 *
 * The keys of a score are the leading faults, and then, with each list of gaps from the largest down:
 *
 * - `averages`, `spreads`: the gaps of the measures that are matched; the moves.
 * - `auto`: the averages' gaps, as 0 where they are within their tolerance; the moves; the gaps of all measures.
 */
export class GroupLayout {
  readonly lots: Lots;
  readonly source: GroupProblem;
  readonly match: Match;
  readonly columns: number;
  readonly measures: number;
  /** One over each column's standard deviation, in steps. */
  readonly scales: Float64Array;
  readonly tolerances: Float64Array;
  /** For each measure, a gap up to which it counts as 0, since an outlier forces nearly that much. */
  readonly concessions: Float64Array;
  /** The dues, by `trait * n + group`. */
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** From `traitStarts[lot]` to the next start: the lot's traits in rising order, and how many of its rows have each. */
  readonly traitStarts: Int32Array;
  readonly traits: Int32Array;
  readonly amounts: Int32Array;
  /** Equal for lots that can change places without changing any count. */
  readonly strata: Int32Array;
  readonly movesKey: number;

  constructor(lots: Lots, source: GroupProblem, match: Match, concessions?: Float64Array) {
    const { agentCount: n, itemCount: m, totals } = lots.problem;
    const { traits, numbers, strata } = source;
    this.lots = lots;
    this.source = source;
    this.match = match;
    this.columns = numbers.length;
    this.measures = numbers.length * (match === "averages" ? 1 : 2);
    this.concessions = concessions ?? new Float64Array(this.measures);
    this.movesKey = LEADING_FAULTS + (match === "auto" ? this.columns : this.measures);
    const totalsOf = (k: number): Float64Array => totals.subarray(PER_COLUMN * k, PER_COLUMN * (k + 1));
    this.scales = Float64Array.from(numbers, (_, k) => {
      const [sum, squares, count] = totalsOf(k);
      return 1 / Math.sqrt(varianceOf(sum, squares, count));
    });
    // In a column that is mostly zeros, 0.05 deviations are much of the average itself. Then 5% of that is the limit.
    this.tolerances = this.scales.map((scale, k) => TOLERANCE * Math.min(1, (scale * totalsOf(k)[0]) / totalsOf(k)[2]));
    this.low = new Int32Array(traits.length * n);
    this.high = new Int32Array(traits.length * n);
    this.traitStarts = new Int32Array(m + 1);
    const latest = new Int32Array(m).fill(NONE);
    for (const [trait, { rows, low, high }] of traits.entries()) {
      this.low.set(low, trait * n);
      this.high.set(high, trait * n);
      for (const row of rows) {
        const lot = lots.lotOf[row];
        if (latest[lot] !== trait) this.traitStarts[lot + 1]++;
        latest[lot] = trait;
      }
    }
    for (let lot = 0; lot < m; lot++) this.traitStarts[lot + 1] += this.traitStarts[lot];
    this.traits = new Int32Array(this.traitStarts[m]);
    this.amounts = new Int32Array(this.traitStarts[m]);
    const ends = this.traitStarts.slice();
    for (const [trait, { rows }] of traits.entries()) {
      for (const row of rows) {
        const lot = lots.lotOf[row];
        if (ends[lot] === this.traitStarts[lot] || this.traits[ends[lot] - 1] !== trait)
          this.traits[ends[lot]++] = trait;
        this.amounts[ends[lot] - 1]++;
      }
    }
    this.strata = strata.slice();
    const kinds = new Map<string, number>();
    for (const lot of lots.all) {
      if (lots.sizes[lot] === 1) continue;
      const [start, end] = [this.traitStarts[lot], this.traitStarts[lot + 1]];
      const kind = `${this.traits.subarray(start, end)} ${this.amounts.subarray(start, end)}`;
      this.strata[lot] = kinds.get(kind) ?? m + kinds.set(kind, m + kinds.size).size - 1;
    }
  }

  /** The fault of a count: the square of its distance from the due. */
  faultOf(cell: number, count: number): number {
    const distance = Math.max(0, count - this.high[cell], this.low[cell] - count);
    return distance * distance;
  }

  /** Sets the gaps that are excused to 0, in place. */
  beyondConcessions(gaps: Float64Array): Float64Array {
    for (let at = 0; at < gaps.length; at++) if (gaps[at] <= this.concessions[at]) gaps[at] = 0;
    return gaps;
  }

  /** The keys of a score. They rise with each fault and each gap, so bounds on those give a bound on the keys. */
  keysOf(faults: Float64Array, all: Float64Array): Float64Array {
    const gaps = this.beyondConcessions(all);
    const { columns, measures, movesKey, tolerances } = this;
    const isAuto = this.match === "auto";
    const keys = new Float64Array(LEADING_FAULTS + measures + 1 + (isAuto ? columns : 0));
    const rank = (start: number, count: number, gap: number): void => {
      let at = start + count;
      for (; at > start && keys[at - 1] < gap; at--) keys[at] = keys[at - 1];
      keys[at] = gap;
    };
    for (let fault = 0; fault < LEADING_FAULTS; fault++) keys[fault] = faults[fault];
    for (let k = 0; isAuto && k < columns; k++) rank(LEADING_FAULTS, k, gaps[k] > tolerances[k] ? gaps[k] : 0);
    for (let at = 0; at < measures; at++) rank(isAuto ? movesKey + 1 : LEADING_FAULTS, at, gaps[at]);
    keys[movesKey] = faults[FAULT.moves];
    return keys;
  }
}
