import { type GroupGoal, type GroupProblem, PER_COLUMN } from "@fairdim/model/internal";
import { Lots, NONE } from "../state/lots.js";
import { KeyOrder } from "./key-order.js";

/** The variance of `count` whole numbers from their sum and the sum of their squares, with no loss by cancellation. */
export function varianceOf(sum: number, squares: number, count: number): number {
  const spread =
    count * squares <= Number.MAX_SAFE_INTEGER
      ? count * squares - sum * sum
      : Number(BigInt(count) * BigInt(squares) - BigInt(sum) ** 2n);
  return spread / (count * count);
}

/** The first 32 traits each have a bit, for a quick look at a swap. */
export const bitOf = (trait: number): number => (trait < 32 ? 1 << trait : 0);

/**
 * A problem of groups and its goals, laid out for a search. The *measures* are the columns' averages, followed by their
 * spreads. A measure's *gap* is the largest difference between two groups, over the column's standard deviation.
 */
export class GroupLayout {
  readonly lots: Lots;
  readonly problem: GroupProblem;
  readonly order: KeyOrder;
  readonly columns: number;
  readonly measures: number;
  /** One over each column's standard deviation, in steps. */
  readonly scales: Float64Array;
  /** For each measure, a gap up to which it counts as 0, since an outlier forces nearly that much. */
  readonly concessions: Float64Array;
  /** The dues, by `trait * n + group`. */
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** From `traitStarts[lot]` to the next start: the lot's traits in rising order, and how many of its rows have each. */
  readonly traitStarts: Int32Array;
  readonly traits: Int32Array;
  readonly amounts: Int32Array;
  /** For each lot, the bits of its traits. */
  readonly traitMasks: Int32Array;
  /** Equal for lots that can change places without changing any count. */
  readonly strata: Int32Array;

  constructor(problem: GroupProblem, goals: readonly GroupGoal[], concessions?: Float64Array) {
    const { agentCount: n, itemCount: m, totals, traits, numbers, strata } = problem;
    const lots = Lots.of(problem);
    this.lots = lots;
    this.problem = problem;
    this.columns = numbers.length;
    this.scales = Float64Array.from(numbers, (_, k) => {
      const [sum, squares, count] = totals.subarray(PER_COLUMN * k);
      return 1 / Math.sqrt(varianceOf(sum, squares, count));
    });
    this.order = new KeyOrder(goals, (enough) => this.tolerancesAt(enough));
    this.measures = this.order.measures;
    this.concessions = concessions ?? new Float64Array(this.measures);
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
    this.traitMasks = new Int32Array(m);
    const ends = this.traitStarts.slice();
    for (const [trait, { rows }] of traits.entries()) {
      for (const row of rows) {
        const lot = lots.lotOf[row];
        if (ends[lot] === this.traitStarts[lot] || this.traits[ends[lot] - 1] !== trait)
          this.traits[ends[lot]++] = trait;
        this.amounts[ends[lot] - 1]++;
        this.traitMasks[lot] |= bitOf(trait);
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

  /**
   * Each column's tolerance: `enough` standard deviations, or that share of the average if this is less. In a column
   * that is mostly zeros, a small part of the deviation is much of the average itself.
   */
  tolerancesAt(enough: number): Float64Array {
    const { totals } = this.problem;
    return this.scales.map(
      (scale, k) => enough * Math.min(1, (scale * totals[PER_COLUMN * k]) / totals[PER_COLUMN * k + 2]),
    );
  }

  /** The fault of a count: the square of its distance from the due. */
  faultOf(cell: number, count: number): number {
    const distance = Math.max(0, count - this.high[cell], this.low[cell] - count);
    return distance * distance;
  }

  /** Sets the gaps that are conceded to 0, in place. */
  beyondConcessions(gaps: Float64Array): Float64Array {
    for (let at = 0; at < gaps.length; at++) if (gaps[at] <= this.concessions[at]) gaps[at] = 0;
    return gaps;
  }

  keysOf(faults: Float64Array, gaps: Float64Array): Float64Array {
    return this.order.keysOf(faults, this.beyondConcessions(gaps));
  }
}
