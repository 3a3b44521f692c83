import { PER_COLUMN } from "@fairdim/model/internal";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { FAULT, FAULT_KINDS } from "./key-order.js";
import { bitOf, type GroupLayout, varianceOf } from "./layout.js";
import { WishState } from "./wish-state.js";

/** Each group's sums and counts, and the faults of the split, kept exactly as lots move. It starts with none placed. */
export class SplitState {
  readonly layout: GroupLayout;
  /** For each lot, its holder or `NONE`. */
  readonly holders: Int32Array;
  /** By `holder * ℓ + dimension`. */
  readonly sums: Float64Array;
  /** By `trait * n + group`. */
  readonly counts: Int32Array;
  readonly faults: Float64Array = new Float64Array(FAULT_KINDS);
  /** Each group's part in the faults of sizes and counts. */
  readonly groupFaults: Float64Array;
  readonly wishes: WishState;
  /** How many traits have been priced. */
  work = 0;
  /** For each rank, how many more rows have it than were held to. */
  private readonly rankSurplus: Int32Array | undefined;
  /** For each group, the bits of the traits of which it should get no more, and of those of which it can spare one. */
  private readonly full: Int32Array;
  private readonly spare: Int32Array;
  private readonly n: number;
  private readonly l: number;

  constructor(layout: GroupLayout) {
    const { lots, problem } = layout;
    this.layout = layout;
    this.n = lots.problem.agentCount;
    this.l = lots.problem.dimensionCount;
    this.holders = new Int32Array(lots.problem.itemCount).fill(NONE);
    this.sums = new Float64Array(lots.holders * this.l);
    this.counts = new Int32Array(layout.low.length);
    this.groupFaults = new Float64Array(lots.holders);
    this.full = new Int32Array(lots.holders);
    this.spare = new Int32Array(lots.holders).fill(-1, this.n);
    this.rankSurplus = problem.heldRanks?.map((count) => -count);
    this.wishes = new WishState(lots, problem.wishes);
    for (let cell = 0; cell < this.counts.length; cell++) {
      this.faults[cell < this.n ? FAULT.sizes : FAULT.counts] += layout.faultOf(cell, 0);
      this.groupFaults[cell % this.n] += layout.faultOf(cell, 0);
      if (layout.high[cell] === 0) this.full[cell % this.n] |= bitOf(Math.floor(cell / this.n));
    }
    this.copyWishFaults();
  }

  /** Makes whatever moves lead to this allocation, which may be partial. */
  follow(owners: Int32Array): this {
    const { all } = this.layout.lots;
    for (let at = 0; at < all.length; at++)
      if (this.holders[all[at]] !== owners[all[at]]) this.move(all[at], owners[all[at]]);
    return this;
  }

  move(lot: number, to: number): void {
    if (this.holders[lot] !== NONE) this.add(lot, this.holders[lot], -1);
    if (to !== NONE) this.add(lot, to, 1);
    this.holders[lot] = to;
    this.wishes.move(lot, to);
    this.copyWishFaults();
  }

  /** Whether the counts of both groups are right, so that no move between them can lower a fault of sizes or counts. */
  areCountsRight(from: number, to: number): boolean {
    return this.groupFaults[from] + this.groupFaults[to] === 0;
  }

  /** A quick guess, from the traits' bits, at whether a swap would take right counts beyond their dues. */
  spoilsCounts(lot: number, back: number): boolean {
    const { holders, full, spare } = this;
    const { traitMasks } = this.layout;
    const from = holders[lot];
    const to = holders[back];
    const given = traitMasks[lot] & ~traitMasks[back];
    const taken = traitMasks[back] & ~traitMasks[lot];
    const spoilt = (given & (full[to] | ~spare[from])) | (taken & (full[from] | ~spare[to]));
    return spoilt !== 0 && this.areCountsRight(from, to);
  }

  /** The weighted change in the faults of sizes and counts that a move would make. */
  countChange({ lot, back, from, to }: Move, weights: Float64Array): number {
    const { layout, counts, n } = this;
    const { traitStarts, traits, amounts, strata } = layout;
    if (back !== NONE && strata[lot] === strata[back]) return 0;
    const ourEnd = traitStarts[lot + 1];
    const theirEnd = back === NONE ? 0 : traitStarts[back + 1];
    let ours = traitStarts[lot];
    let theirs = back === NONE ? 0 : traitStarts[back];
    let change = 0;
    this.work += ourEnd - ours;
    while (ours < ourEnd || theirs < theirEnd) {
      const trait =
        theirs === theirEnd || (ours < ourEnd && traits[ours] < traits[theirs]) ? traits[ours] : traits[theirs];
      let carried = 0;
      if (ours < ourEnd && traits[ours] === trait) carried += amounts[ours++];
      if (theirs < theirEnd && traits[theirs] === trait) carried -= amounts[theirs++];
      if (carried === 0) continue;
      const giver = trait * n + from;
      const taker = trait * n + to;
      let added = 0;
      if (from < n) added += layout.faultOf(giver, counts[giver] - carried) - layout.faultOf(giver, counts[giver]);
      if (to < n) added += layout.faultOf(taker, counts[taker] + carried) - layout.faultOf(taker, counts[taker]);
      change += added * weights[trait === 0 ? FAULT.sizes : FAULT.counts];
    }
    return change;
  }

  /** What a move would add to the fault of the choices. */
  choiceChange({ lot, back, from, to }: Move): number {
    const before = this.faults[FAULT.choices];
    const shift = (sign: 1 | -1): number => {
      this.addRanks(lot, from, -sign);
      this.addRanks(lot, to, sign);
      this.addRanks(back, to, -sign);
      this.addRanks(back, from, sign);
      return this.faults[FAULT.choices] - before;
    };
    const change = shift(1);
    shift(-1);
    return change;
  }

  /** What a move would add to the faults of the wishes. */
  wishChange({ lot, back, from, to }: Move): { lonely: number; unmet: number; meetings: number } {
    const { wishes } = this;
    const { lonely, unmet, meetings } = wishes;
    wishes.move(lot, to);
    if (back !== NONE) wishes.move(back, from);
    const change = {
      lonely: wishes.lonely - lonely,
      unmet: wishes.unmet - unmet,
      meetings: wishes.meetings - meetings,
    };
    if (back !== NONE) wishes.move(back, to);
    wishes.move(lot, from);
    return change;
  }

  /** Where a group's sum, sum of squares and count for a measure's column start in `sums`. */
  at(group: number, measure: number): number {
    return group * this.l + PER_COLUMN * (measure % this.layout.columns);
  }

  /** A group's average or spread, in steps. `NaN` if it has no value. */
  figure(group: number, measure: number): number {
    const { sums } = this;
    const at = this.at(group, measure);
    if (measure < this.layout.columns) return sums[at] / sums[at + 2];
    return Math.sqrt(varianceOf(sums[at], sums[at + 1], sums[at + 2]));
  }

  /** Each measure's gap. Equal differences between averages give equal gaps. */
  gaps(): Float64Array {
    const { layout, sums } = this;
    const gaps = new Float64Array(layout.measures);
    for (let measure = 0; measure < gaps.length; measure++) {
      let least = Infinity;
      let most = -Infinity;
      let lowest = 0;
      let highest = 0;
      for (let group = 0; group < this.n; group++) {
        const figure = this.figure(group, measure);
        if (figure < least) {
          least = figure;
          lowest = group;
        }
        if (figure > most) {
          most = figure;
          highest = group;
        }
      }
      if (!(most > least)) continue;
      const a = this.at(highest, measure);
      const b = this.at(lowest, measure);
      const apart =
        measure < layout.columns
          ? (sums[a] * sums[b + 2] - sums[b] * sums[a + 2]) / (sums[a + 2] * sums[b + 2])
          : most - least;
      gaps[measure] = apart * layout.scales[measure % layout.columns];
    }
    return gaps;
  }

  keys(): Float64Array {
    return this.layout.keysOf(this.faults, this.gaps());
  }

  private copyWishFaults(): void {
    const { faults, wishes } = this;
    faults[FAULT.firstWishes] = wishes.lonely;
    faults[FAULT.wishes] = wishes.unmet;
    faults[FAULT.mixing] = wishes.meetings;
  }

  /** The fault of the choices is the number of rows beyond what is held for their ranks. */
  private addRanks(lot: number, holder: number, sign: number): void {
    const { rankSurplus, faults, layout } = this;
    for (let row = lot; rankSurplus && row !== NONE; row = layout.lots.nextItem[row]) {
      const rank = layout.problem.choices?.ranks[row][holder] as number;
      faults[FAULT.choices] += Math.max(0, rankSurplus[rank] + sign) - Math.max(0, rankSurplus[rank]);
      rankSurplus[rank] += sign;
    }
  }

  private add(lot: number, holder: number, sign: 1 | -1): void {
    const { layout, sums, counts, faults, full, spare, n, l } = this;
    const { lots, traitStarts, traits, amounts } = layout;
    for (let k = 0; k < l; k++) sums[holder * l + k] += sign * lots.values[lot * l + k];
    this.addRanks(lot, holder, sign);
    faults[FAULT.moves] += sign * lots.movesTo(lot, holder);
    for (let at = traitStarts[lot]; at < traitStarts[lot + 1] && holder < n; at++) {
      const cell = traits[at] * n + holder;
      const added = layout.faultOf(cell, counts[cell] + sign * amounts[at]) - layout.faultOf(cell, counts[cell]);
      counts[cell] += sign * amounts[at];
      faults[traits[at] === 0 ? FAULT.sizes : FAULT.counts] += added;
      this.groupFaults[holder] += added;
      const bit = bitOf(traits[at]);
      full[holder] = counts[cell] >= layout.high[cell] ? full[holder] | bit : full[holder] & ~bit;
      spare[holder] = counts[cell] > layout.low[cell] ? spare[holder] | bit : spare[holder] & ~bit;
    }
  }
}
