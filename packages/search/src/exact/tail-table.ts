import { EVERYTHING } from "@fairdim/model/internal";
import { KdTree } from "../math/kd-tree.js";
import { subsetSums } from "../math/sums.js";
import { columnOffsets, shareFactors } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import type { PartialAllocation } from "./partial-allocation.js";

/** More than the rounding error of a limit, as a share of the total that it is computed from. */
const MARGIN = 1e-14;

/**
 * Meet in the middle, for two agents: every way to split the last lots, indexed by what the first agent gets. Given
 * the other lots, each claim confines that to one side of a limit in each dimension, so a lookup replaces a subtree.
 */
export class TailTable {
  readonly lotCount: number;
  private readonly partial: PartialAllocation;
  private readonly tree: KdTree;
  private readonly limits: Float64Array;
  /** The c largest item values of the tail in each column, ascending. */
  private readonly largest: Float64Array;

  /** The most lots worth tabling: half of them, if memory allows. */
  static mostLots({ order, remaining }: PartialAllocation): number {
    return Math.min(
      TUNING.maxTailLots,
      order.length >> 1,
      Math.floor(Math.log2(TUNING.maxTailNumbers / remaining.length)),
    );
  }

  /** What building a table costs, in operations. */
  static cost({ remaining }: PartialAllocation, lotCount: number): number {
    return 2 ** lotCount * (12 * remaining.length + 14 * lotCount);
  }

  constructor(partial: PartialAllocation, lotCount: number) {
    const { problem, order, remaining, c } = partial;
    const { lots } = partial.bundles;
    const l = problem.dimensionCount;
    const width = remaining.length;
    const tail = order.subarray(order.length - lotCount);
    const offsets = columnOffsets(problem);
    const vectors = Array.from(tail, (lot) => Float64Array.from(offsets, (offset) => lots.values[offset + lot * l]));
    const points = subsetSums(vectors, width);
    const items = [...lots.lotOf.keys()].filter((item) => tail.includes(lots.lotOf[item]));
    this.largest = new Float64Array(width * c);
    for (let column = 0; column < width && c > 0; column++) {
      const top = Float64Array.from(items, (item) => problem.values[offsets[column] + item * l])
        .sort()
        .slice(-c);
      this.largest.set(top, (column + 1) * c - top.length);
    }
    this.lotCount = lotCount;
    this.partial = partial;
    this.tree = new KdTree(shareFactors(problem).subarray(0, width)).fill(points, 2 ** lotCount);
    this.limits = new Float64Array(2 * width);
  }

  get work(): number {
    return this.tree.work;
  }

  /**
   * Calls `visit` on every split that could complete the partial allocation, until it returns true. Bit b of a split is
   * set if the first agent gets the tail's lot b. The partial allocation must end where the tail begins.
   */
  forEachSplit(visit: (split: number) => boolean): boolean {
    const { limits } = this;
    const { problem, claims, worth, remaining, largest, c } = this.partial;
    const { dimensionCount: l, totals } = problem;
    for (let at = 0; at < limits.length; at++) limits[at] = at % 2 === 0 ? -Infinity : Infinity;
    for (const { claim, valuation } of claims) {
      const pool = claim.outside ? 1 - claim.pool : claim.pool;
      const [heavyRatio, lightRatio] = [claim.heavyTimes / claim.over, claim.lightTimes / claim.over];
      // If the first agent gets s of the tail, the need is `fixed + slope * s`.
      const slope = heavyRatio * direction(claim.heavy) - lightRatio * direction(claim.light);
      for (let k = 0, column = valuation * l; k < l; k++, column++) {
        const second = worth.sums[worth.at(valuation, 1) + k] + remaining[column];
        const heavy = claim.outside ? totals[column] : claim.heavy === 0 ? totals[column] - second : second;
        const light =
          claim.light === EVERYTHING ? totals[column] : claim.light === 0 ? totals[column] - second : second;
        let removable = 0;
        // The larger of each pair, one list descending and one ascending, gives the c largest of both.
        for (let rank = 0, top = (worth.at(valuation, pool) + k) * c; rank < c; rank++) {
          removable += Math.max(largest[top + rank], this.largest[column * c + rank]);
        }
        const limit = (removable - heavy * heavyRatio + light * lightRatio) / slope;
        const margin = MARGIN * totals[column];
        if (slope > 0) limits[2 * column + 1] = Math.min(limits[2 * column + 1], limit + margin);
        else limits[2 * column] = Math.max(limits[2 * column], limit - margin);
      }
    }
    this.tree.work += 12 * limits.length;
    return this.tree.within(limits, visit);
  }
}

/** How a side of a claim changes as the first agent gets more. */
function direction(bundle: number): number {
  return bundle === EVERYTHING ? 0 : 1 - 2 * bundle;
}
