import { TUNING } from "../tuning.js";
import { floorsOf } from "./floors.js";
import type { PartialAllocation } from "./partial-allocation.js";

/** What each slot of a partial allocation still lacks, set against the lots that are left, by value and by count. */
export class Deficits {
  /** Values that each slot must reach from the start, laid out like `required`. An objective may raise them. */
  readonly floors: Float64Array;
  /** After `spareLots`: the sum of the deficits in each table and dimension. */
  readonly demand: Float64Array;
  work = 0;
  private readonly partial: PartialAllocation;
  private readonly l: number;
  private readonly horizon: number;
  /** `best[left][cell * (left + 1) + count]`: the most that `count` of the last `left` lots bring in a table's dimension. */
  private readonly best: Float64Array[] = [];
  private readonly deficits: Float64Array;
  private readonly reach: Float64Array;
  /** The fewest lots that each bundle still needs. */
  private readonly counts: Int32Array;

  constructor(partial: PartialAllocation) {
    const { problem, slots, remaining } = partial;
    this.partial = partial;
    this.l = problem.dimensionCount;
    this.horizon = Math.min(
      TUNING.maxLookaheadLots,
      Math.floor(Math.sqrt((2 * TUNING.maxLookaheadNumbers) / remaining.length)),
    );
    this.floors = floorsOf(partial);
    this.deficits = new Float64Array(slots.length * this.l);
    this.reach = new Float64Array(slots.length * this.l);
    this.demand = new Float64Array(remaining.length);
    this.counts = new Int32Array(problem.agentCount);
  }

  /** Sums the deficits against what is left, by value and by count. Returns the lots to spare; negative if too few. */
  spareLots(): number {
    const left = this.partial.order.length - this.partial.depth;
    const best = left <= this.horizon ? (this.best[left] ?? this.tabulate(left)) : undefined;
    const { l, floors, deficits, demand, counts } = this;
    const { slots, required, remaining, worth, bundles } = this.partial;
    const { sums } = worth;
    const { maxSize } = bundles.lots;
    for (let at = 0; at < demand.length; at++) demand[at] = 0;
    for (let agent = 0; agent < counts.length; agent++) counts[agent] = 0;
    let spare = left;
    for (let slot = 0; slot < slots.length; slot++) {
      const { table, bundle } = slots[slot];
      let count = counts[bundle];
      this.work += 10 + 5 * l;
      for (
        let k = 0, at = slot * l, cell = table * l, own = (table * counts.length + bundle) * l;
        k < l;
        k++, at++, cell++
      ) {
        const deficit = Math.max(required[at], floors[at]) - sums[own + k];
        deficits[at] = Math.max(deficit, 0);
        if (deficit <= 0) continue;
        demand[cell] += deficit;
        if (demand[cell] > remaining[cell]) return -1;
        if (best) while (best[cell * (left + 1) + count] < deficit) count++;
      }
      spare -= count - counts[bundle];
      counts[bundle] = count;
      if (spare < 0 || bundles.sizes[bundle] + count > maxSize[bundle]) return -1;
    }
    return spare;
  }

  /** After `spareLots`: the most that each slot can come to, once the others have what they lack. Known near the leaves. */
  reachWith(spare: number): Float64Array | undefined {
    const left = this.partial.order.length - this.partial.depth;
    const best = this.best[left];
    if (!best) return undefined;
    const { l, reach, deficits, demand, counts } = this;
    const { slots, remaining, worth } = this.partial;
    for (let slot = 0; slot < slots.length; slot++) {
      const { table, bundle } = slots[slot];
      const most = spare + counts[bundle];
      for (
        let k = 0, at = slot * l, cell = table * l, own = (table * counts.length + bundle) * l;
        k < l;
        k++, at++, cell++
      ) {
        const byValue = remaining[cell] - demand[cell] + deficits[at];
        const byCount = best[cell * (left + 1) + most];
        reach[at] = worth.sums[own + k] + Math.min(byValue, byCount);
      }
    }
    this.work += 3 * reach.length;
    return reach;
  }

  private tabulate(left: number): Float64Array {
    const { order, remaining, bundles, problem } = this.partial;
    const table = new Float64Array(remaining.length * (left + 1));
    const column = new Float64Array(left);
    for (let cell = 0, at = 0; cell < remaining.length; cell++, at++) {
      const offset = Math.floor(cell / this.l) * problem.stride + (cell % this.l);
      for (let index = 0; index < left; index++)
        column[index] = bundles.lots.values[offset + order[order.length - 1 - index] * this.l];
      column.sort();
      for (let index = left - 1; index >= 0; index--, at++) table[at + 1] = table[at] + column[index];
    }
    this.work += 30 * table.length;
    this.best[left] = table;
    return table;
  }
}
