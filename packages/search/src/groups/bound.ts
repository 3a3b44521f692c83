import { PER_COLUMN } from "@fairdim/model/internal";
import type { PartialAllocation } from "../exact/partial-allocation.js";
import { MARGIN } from "../objectives/kind.js";
import { NONE } from "../state/lots.js";
import { FAULT, FAULT_KINDS } from "./key-order.js";
import type { GroupLayout } from "./layout.js";
import { SplitState } from "./split-state.js";

/** The rows that are still to be placed at some depth. */
interface Rest {
  /** How many have each trait. */
  traits: Int32Array;
  /** For each column, the sums of its 0, 1, 2, … smallest values among them. */
  smallest: Float64Array[];
}

/** Bounds the keys of every completion of a partial split from below. */
export class GroupBound {
  private readonly layout: GroupLayout;
  private readonly partial: PartialAllocation;
  private readonly split: SplitState;
  private readonly rests: Rest[] = [];
  private readonly faults = new Float64Array(FAULT_KINDS);
  private readonly gaps: Float64Array;
  /** The fewest and the most rows that each group can still get, in a split whose sizes are no worse than the best's. */
  private readonly fewest: Int32Array;
  private readonly most: Int32Array;

  constructor(layout: GroupLayout, partial: PartialAllocation) {
    this.layout = layout;
    this.partial = partial;
    this.split = new SplitState(layout);
    this.gaps = new Float64Array(layout.measures);
    this.fewest = new Int32Array(partial.problem.agentCount);
    this.most = new Int32Array(partial.problem.agentCount);
  }

  /** False only if no completion has better keys than these. */
  mayBeat(best: Float64Array): boolean {
    const { layout, partial, faults, gaps } = this;
    this.split.follow(partial.bundles.owners);
    this.rests[partial.depth] ??= this.restAt(partial.depth);
    const rest = this.rests[partial.depth];
    partial.work += 150 + 8 * layout.low.length + 3 * partial.order.length;
    const leeway = layout.order.leading[0] === FAULT.sizes ? Math.floor(Math.sqrt(best[0])) : partial.problem.itemCount;
    if (!this.boundCounts(rest, leeway)) return false;
    this.boundWishes();
    faults[FAULT.choices] = this.split.faults[FAULT.choices];
    const lead = layout.order.compareLeading(faults, best);
    if (lead !== 0) return lead < 0;
    partial.work += 150 + 25 * this.most.length * layout.measures;
    for (let k = 0; k < layout.columns; k++) gaps[k] = this.averagesApart(k, rest.smallest[k]);
    for (let at = layout.columns; at < gaps.length; at++) gaps[at] = this.spreadsApart(at);
    for (let at = 0; at < gaps.length; at++)
      gaps[at] = Math.max(0, gaps[at] * layout.scales[at % layout.columns] - MARGIN);
    faults[FAULT.moves] = this.split.faults[FAULT.moves];
    const keys = layout.keysOf(faults, gaps);
    // The margin was taken off each gap, so one that ties with the best's counts as better, and is not pruned.
    for (let at = layout.order.leading.length; at < keys.length; at++)
      if (keys[at] !== best[at]) return keys[at] < best[at];
    return true;
  }

  private restAt(depth: number): Rest {
    const { lots, traitStarts, traits, amounts, problem, columns } = this.layout;
    const { values, dimensionCount: l } = problem;
    const having = new Int32Array(problem.traits.length);
    const rows: number[] = [];
    for (const lot of this.partial.order.subarray(depth)) {
      for (let at = traitStarts[lot]; at < traitStarts[lot + 1]; at++) having[traits[at]] += amounts[at];
      for (let row = lot; row !== NONE; row = lots.nextItem[row]) rows.push(row);
    }
    const smallest = Array.from({ length: columns }, (_, k) => {
      const filled = rows.filter((row) => values[row * l + PER_COLUMN * k + 2] > 0);
      const sums = Float64Array.from([0, ...filled.map((row) => values[row * l + PER_COLUMN * k])]).sort();
      for (let count = 1; count < sums.length; count++) sums[count] += sums[count - 1];
      return sums;
    });
    this.partial.work += 200 * rows.length * (1 + columns);
    return { traits: having, smallest };
  }

  /** False if some size must end further than `leeway` from its due. */
  private boundCounts(rest: Rest, leeway: number): boolean {
    const { layout, faults, fewest, most } = this;
    const { low, high } = layout;
    const { counts } = this.split;
    const n = most.length;
    for (let group = 0; group < n; group++) {
      fewest[group] = Math.max(0, low[group] - leeway - counts[group]);
      most[group] = Math.min(rest.traits[0], high[group] + leeway - counts[group]);
      if (fewest[group] > most[group]) return false;
    }
    faults[FAULT.sizes] = faults[FAULT.counts] = 0;
    for (let trait = 0; trait < rest.traits.length; trait++) {
      const left = rest.traits[trait];
      let [surplus, unreachable, lacking] = [0, 0, 0];
      for (let group = 0, cell = trait * n; group < n; group++, cell++) {
        surplus += Math.max(0, counts[cell] - high[cell]) ** 2;
        unreachable += Math.max(0, low[cell] - counts[cell] - Math.min(left, most[group])) ** 2;
        lacking += Math.max(0, low[cell] - counts[cell]);
      }
      faults[trait === 0 ? FAULT.sizes : FAULT.counts] += surplus + Math.max(unreachable, lacking - left);
    }
    return true;
  }

  /** A wish is lost once both of its rows are placed, and not together. */
  private boundWishes(): void {
    const { owners } = this.partial.bundles;
    const pairs = this.layout.problem.wishes.with;
    this.faults[FAULT.wishes] = this.faults[FAULT.mixing] = this.split.wishes.meetings;
    if (pairs.length === 0) return;
    const hopes = new Map<number, boolean>();
    for (const [who, other] of pairs) {
      const isPlaced = owners[who] !== NONE && owners[other] !== NONE;
      const isLost = isPlaced && (owners[who] !== owners[other] || owners[who] === this.most.length);
      if (isLost) this.faults[FAULT.wishes]++;
      hopes.set(who, hopes.get(who) || !isLost);
    }
    this.faults[FAULT.firstWishes] = [...hopes.values()].filter((hope) => !hope).length;
    this.partial.work += 60 * pairs.length;
  }

  /** Each group's average ends between what the smallest and the largest of the remaining values would make it. */
  private averagesApart(k: number, smallest: Float64Array): number {
    const { split, fewest, most } = this;
    const { totals, leftover } = this.partial.problem;
    const left = smallest.length - 1;
    const blanks = this.rests[this.partial.depth].traits[0] - left;
    // If no row sits out, the overall average lies between the groups'.
    const overall = totals[PER_COLUMN * k] / totals[PER_COLUMN * k + 2];
    let [top, bottom] = leftover ? [-Infinity, Infinity] : [overall, overall];
    for (let group = 0; group < most.length; group++) {
      const at = split.at(group, k);
      const [sum, count] = [split.sums[at], split.sums[at + 2]];
      const [first, last] = [Math.max(0, fewest[group] - blanks), Math.min(left, most[group])];
      if (count + first === 0 || first > last) continue;
      let [least, largest] = [Infinity, -Infinity];
      for (let more = first; more <= last; more++) {
        least = Math.min(least, (sum + smallest[more]) / (count + more));
        largest = Math.max(largest, (sum + smallest[left] - smallest[left - more]) / (count + more));
      }
      top = Math.max(top, least);
      bottom = Math.min(bottom, largest);
    }
    return top - bottom;
  }

  /** A full group's spread is known, and the squared distances within any other can only grow. */
  private spreadsApart(measure: number): number {
    const { split, most } = this;
    let [top, bottom] = [0, Infinity];
    for (let group = 0; group < most.length; group++) {
      const count = split.sums[split.at(group, measure) + 2];
      if (count === 0) continue;
      const spread = split.figure(group, measure);
      top = Math.max(top, spread * Math.sqrt(count / (count + most[group])));
      if (most[group] === 0) bottom = Math.min(bottom, spread);
    }
    return top - bottom;
  }
}
