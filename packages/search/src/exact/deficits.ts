import { bundleLimits, sizesFit } from "../bounds/bundle-sizes.js";
import { largestSums } from "../math/sums.js";
import { columnOffsets } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import type { PartialAllocation } from "./partial-allocation.js";

/** What each slot of a partial allocation still lacks, set against the lots that are left, by value and by count. */
export class Deficits {
  /** Values that each slot must reach from the start, laid out like `required`. An objective may raise them. */
  readonly floors: Float64Array;
  /** False if the sizes that the bundles need cannot add up. */
  readonly sizesFit: boolean;
  /** After `spareLots`: the sum of the deficits in each valuation and dimension. */
  readonly demand: Float64Array;
  work = 0;
  private readonly partial: PartialAllocation;
  private readonly l: number;
  private readonly lookahead: number;
  /** `best[left][column * (left + 1) + count]`: the most that `count` of the last `left` lots bring in a column. */
  private readonly best: Float64Array[] = [];
  private readonly deficits: Float64Array;
  private readonly reach: Float64Array;
  /** The fewest lots that each bundle still needs. */
  private readonly counts: Int32Array;

  constructor(partial: PartialAllocation) {
    const { problem, slots, remaining } = partial;
    this.partial = partial;
    this.l = problem.dimensionCount;
    const affordable = Math.floor(Math.sqrt((2 * TUNING.maxLookaheadNumbers) / remaining.length));
    this.lookahead = slots.length > 0 ? Math.min(TUNING.maxLookaheadLots, affordable) : -1;
    const limits = partial.fair ? bundleLimits(partial.bundles.lots, partial.c) : undefined;
    this.sizesFit = !limits || sizesFit(problem, limits);
    const floorOf = (at: number): number =>
      limits?.floors[slots[Math.floor(at / this.l)].bundle * this.l + (at % this.l)] ?? 0;
    this.floors = new Float64Array(slots.length * this.l).map((_, at) => floorOf(at));
    this.deficits = new Float64Array(slots.length * this.l);
    this.reach = new Float64Array(slots.length * this.l);
    this.demand = new Float64Array(remaining.length);
    this.counts = new Int32Array(problem.agentCount);
  }

  /** How many remaining lots are not needed to make up the deficits. It is negative if those cannot be made up. */
  spareLots(): number {
    const left = this.partial.order.length - this.partial.depth;
    const best = left <= this.lookahead ? (this.best[left] ?? this.tabulate(left)) : undefined;
    const { l, floors, deficits, demand, counts } = this;
    const { slots, required, remaining, worth, bundles } = this.partial;
    const { sums } = worth;
    const { maxSize } = bundles.lots;
    for (let at = 0; at < demand.length; at++) demand[at] = 0;
    for (let agent = 0; agent < counts.length; agent++) counts[agent] = 0;
    let spare = left;
    for (let slot = 0; slot < slots.length; slot++) {
      const { valuation, bundle } = slots[slot];
      let count = counts[bundle];
      this.work += 10 + 5 * l;
      const own = (valuation * counts.length + bundle) * l;
      for (let k = 0, at = slot * l, column = valuation * l; k < l; k++, at++, column++) {
        const deficit = Math.max(required[at], floors[at]) - sums[own + k];
        deficits[at] = Math.max(deficit, 0);
        if (deficit <= 0) continue;
        demand[column] += deficit;
        if (demand[column] > remaining[column]) return -1;
        if (best) while (best[column * (left + 1) + count] < deficit) count++;
      }
      spare -= count - counts[bundle];
      counts[bundle] = count;
      if (spare < 0 || bundles.sizes[bundle] + count > maxSize[bundle]) return -1;
    }
    return spare;
  }

  /** After `spareLots`: the most that each slot can reach if the others get what they lack. Undefined near the root. */
  reachWith(spare: number): Float64Array | undefined {
    const left = this.partial.order.length - this.partial.depth;
    const best = this.best[left];
    if (!best) return undefined;
    const { l, reach, deficits, demand, counts } = this;
    const { slots, remaining, worth } = this.partial;
    for (let slot = 0; slot < slots.length; slot++) {
      const { valuation, bundle } = slots[slot];
      const most = spare + counts[bundle];
      const own = (valuation * counts.length + bundle) * l;
      for (let k = 0, at = slot * l, column = valuation * l; k < l; k++, at++, column++) {
        const byValue = remaining[column] - demand[column] + deficits[at];
        const byCount = best[column * (left + 1) + most];
        reach[at] = worth.sums[own + k] + Math.min(byValue, byCount);
      }
    }
    this.work += 3 * reach.length;
    return reach;
  }

  private tabulate(left: number): Float64Array {
    const { order, bundles, problem } = this.partial;
    const lots = order.subarray(order.length - left);
    const offsets = columnOffsets(problem);
    const sums = new Float64Array(offsets.length * (left + 1));
    for (const [column, offset] of offsets.entries())
      sums.set(largestSums(Array.from(lots, (lot) => bundles.lots.values[offset + lot * this.l])), column * (left + 1));
    this.work += 30 * sums.length;
    this.best[left] = sums;
    return sums;
  }
}
