import { forEachAmount, honouring, type Pool, type Pooling, type Problem, sumsOf } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";

honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** A sum of the problem, with what a search needs to know of it. */
export interface CountedSum extends Pooling {
  /** Its position among the sums, and that of its first pool among the pools of all of them. */
  readonly index: number;
  readonly offset: number;
  /** What all the items add up to. */
  total: number;
  /** The average amount of the items that have any. Undefined if the sum counts items, which then have 1 each. */
  averageAmount?: number;
}

/** What one lot adds to a sum. */
export interface Portion {
  readonly sum: CountedSum;
  amount: number;
}

const NO_PORTIONS: readonly Portion[] = [];
/** Breaches are multiples of 1/1024, so that they add up exactly, and are 0 again when the limits are kept. */
const STEPS = 1024;

/** What a pool that holds this much must still get. */
export function lacking({ min, orNone }: Pool, held: number): number {
  return held >= min || (orNone && held === 0) ? 0 : min - held;
}

/** By how many items a pool that holds this much misses its limits. Other amounts are measured in average items. */
export function breachesOf({ averageAmount }: CountedSum, pool: Pool, held: number): number {
  const missed = lacking(pool, held) + Math.max(0, held - pool.max);
  if (missed === 0 || averageAmount === undefined) return missed;
  return Math.ceil((TUNING.leastBreach + missed / averageAmount) * STEPS) / STEPS;
}

/** The `count` restrictions other than plain size limits, as sums, indexed by lot. */
export class Counts {
  readonly all: CountedSum[] = [];
  readonly poolCount: number = 0;
  private readonly portions: (Portion[] | undefined)[];

  constructor(problem: Problem, lotOf: Int32Array) {
    const sums = sumsOf(problem);
    this.portions = new Array(sums.length > 0 ? problem.itemCount : 0);
    for (const [index, given] of sums.entries()) {
      const { pools, poolOf } = given.pooling;
      const sum: CountedSum = { pools, poolOf, index, offset: this.poolCount, total: 0, averageAmount: undefined };
      let items = 0;
      forEachAmount(given, problem.itemCount, (item, amount) => {
        const portions = this.portions[lotOf[item]] ?? [];
        this.portions[lotOf[item]] = portions;
        if (portions.at(-1)?.sum === sum) portions[portions.length - 1].amount += amount;
        else portions.push({ sum, amount });
        sum.total += amount;
        items++;
      });
      if (sum.total > items) sum.averageAmount = sum.total / items;
      this.poolCount += pools.length;
      this.all.push(sum);
    }
  }

  of(lot: number): readonly Portion[] {
    return this.all.length === 0 ? NO_PORTIONS : (this.portions[lot] ?? NO_PORTIONS);
  }

  /** The lot's portions of the sums that count items, such as quotas. */
  quotasOf(lot: number): readonly Portion[] {
    return this.of(lot).filter(({ sum }) => sum.averageAmount === undefined);
  }
}
