import type { Random } from "@fairdim/model/internal";
import type { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { chosenMoves } from "./choices.js";
import type { GroupLayout } from "./layout.js";
import { neighboursOf } from "./neighbours.js";
import type { SplitState } from "./split-state.js";

/** Draws moves that are likely to help: between like rows, out of the groups that are worst, toward a wish, or back home. */
export class Proposals {
  private readonly layout: GroupLayout;
  private readonly split: SplitState;
  private readonly random: Random;
  /** The lots by stratum, and for each lot the run of its own. */
  private readonly byStratum: Int32Array;
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  /** Groups to draw from. Each is listed in proportion to its cost. */
  private readonly sampledGroups: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly neighbourCount: number;
  private readonly neighbourRate: number;
  private readonly singleMoveRate: number;
  private readonly stratumRate: number;
  private readonly wishRate: number;
  private readonly homewardRate: number;
  private readonly drawChosen: ReturnType<typeof chosenMoves> | undefined;
  /** Lots that were away from home when last seen. */
  private away: number[] = [];
  private focusCalls = 0;
  /** In a large table one lot is tried against a run of partners, since jumping about in memory costs most. */
  private readonly runLength: number;
  private runAt = 0;
  private runEnd = 0;

  constructor(split: SplitState, random: Random) {
    const { layout } = split;
    const { lots, strata, problem } = layout;
    const { all, minSize, maxSize } = lots;
    this.layout = layout;
    this.split = split;
    this.random = random;
    this.byStratum = Int32Array.from([...all].sort((a, b) => strata[a] - strata[b]));
    this.starts = new Int32Array(problem.itemCount);
    this.lengths = new Int32Array(problem.itemCount);
    for (let start = 0, end = 0; start < all.length; start = end) {
      while (end < all.length && strata[this.byStratum[end]] === strata[this.byStratum[start]]) end++;
      for (const lot of this.byStratum.subarray(start, end))
        [this.starts[lot], this.lengths[lot]] = [start, end - start];
    }
    this.sampledGroups = Int32Array.from(
      { length: Math.max(64, problem.agentCount) },
      (_, at) => at % problem.agentCount,
    );
    const isRigid = all.length === problem.itemCount && minSize.every((size, group) => size === maxSize[group]);
    this.singleMoveRate = isRigid ? 0 : TUNING.singleMoveRate;
    this.stratumRate = this.lengths[all[0]] < all.length ? TUNING.stratumSwapRate : 0;
    const isAffordable = all.length ** 2 * (layout.columns + 2) <= TUNING.maxNeighbourWork;
    this.neighbourCount = isAffordable && layout.columns > 0 ? Math.min(TUNING.neighbourCount, all.length >> 1) : 0;
    this.neighbours = this.neighbourCount > 0 ? neighboursOf(layout, this.neighbourCount) : new Int32Array(0);
    this.neighbourRate = this.neighbourCount > 0 ? TUNING.neighbourSwapRate : 0;
    this.runLength = Math.min(TUNING.maxRunLength, Math.floor(all.length / TUNING.lotsPerPartner));
    this.wishRate = problem.wishes.with.length > 0 ? TUNING.wishMoveRate : 0;
    this.drawChosen = problem.choices && chosenMoves(problem.choices);
    this.homewardRate = problem.homes ? TUNING.movedRowRate : 0;
  }

  /** From now on, groups are drawn in proportion to these costs. */
  focus(costs: Float64Array, owners: Int32Array): void {
    const { sampledGroups } = this;
    const { all, problem } = this.layout.lots;
    const { homes } = problem;
    // The list is drawn up about once in as many moves as there are lots.
    if (homes && this.focusCalls++ % Math.ceil(all.length / TUNING.minMovesPerUpdate) === 0)
      this.away = [...all.filter((lot) => homes[lot] >= 0 && homes[lot] !== owners[lot])];
    const step = costs.reduce((sum, cost) => sum + cost, 0) / sampledGroups.length;
    if (!(step > 0)) return;
    for (let at = 0, group = 0, reached = costs[0]; at < sampledGroups.length; at++) {
      while (reached < (at + 0.5) * step && group < costs.length - 1) reached += costs[++group];
      sampledGroups[at] = group;
    }
  }

  /** False if the draw leaves every row where it is. With `mendsCounts`, it prefers rows that differ. */
  draw(move: Move, bundles: Bundles, mendsCounts: boolean): boolean {
    const { random, sampledGroups, away } = this;
    const { all, lotOf, problem } = bundles.lots;
    const { owners } = bundles;
    if (this.drawChosen && random.next() < TUNING.chosenMoveRate) return this.drawChosen(move, bundles, random);
    if (this.runAt < this.runEnd && move.lot !== NONE) return this.swap(move, owners, this.byStratum[this.runAt++]);
    const kind = random.next();
    let lot: number;
    let to = NONE;
    if (kind < this.wishRate) {
      const pairs = this.layout.problem.wishes.with;
      const [pair, side] = [pairs[random.below(pairs.length)], random.below(2)];
      lot = lotOf[pair[side]];
      to = owners[pair[1 - side]];
    } else if (kind < this.wishRate + this.homewardRate && away.length > 0) {
      lot = away[random.below(away.length)];
      if (random.next() < 0.5) to = problem.homes?.[lot] ?? NONE;
    } else if (kind > 1 - (this.runLength > 1 ? TUNING.costlyGroupRunRate : TUNING.costlyGroupRate))
      lot = bundles.randomLot(sampledGroups[random.below(sampledGroups.length)], random);
    else lot = all[random.below(all.length)];
    if (lot === NONE) return false;

    // What one group has too much of, another group with wrong counts may lack.
    if (mendsCounts && to === NONE && random.next() < 0.5) to = sampledGroups[random.below(sampledGroups.length)];
    move.lot = lot;
    const partner = random.next();
    if (partner < this.singleMoveRate || (to !== NONE && bundles.sizes[to] === 0)) {
      move.back = NONE;
      move.from = owners[lot];
      move.to = to === NONE ? random.below(bundles.sizes.length) : to;
      return move.from !== move.to;
    }
    if (to !== NONE) return this.swap(move, owners, bundles.randomLot(to, random));
    if (partner > 1 - this.neighbourRate && !mendsCounts) return this.swap(move, owners, this.neighbourOf(lot));
    const isAlike = random.next() < this.stratumRate && !mendsCounts;
    const at = isAlike ? this.starts[lot] + random.below(this.lengths[lot]) : random.below(all.length);
    this.runAt = at + 1;
    this.runEnd = Math.min(
      at + (mendsCounts ? 1 : this.runLength),
      isAlike ? this.starts[lot] + this.lengths[lot] : all.length,
    );
    return this.swap(move, owners, this.byStratum[at]);
  }

  /** A lot that is much like this one. It passes over a few that are in the same group or would spoil the counts. */
  private neighbourOf(lot: number): number {
    const { neighbours, neighbourCount, split } = this;
    const draw = this.random.next();
    const first = lot * neighbourCount + ((neighbourCount * draw * draw) | 0);
    let at = first;
    // With no counts to spoil, passing over neighbours gains nothing.
    const skipped = this.stratumRate > 0 ? TUNING.maxNeighboursSkipped : 0;
    const last = Math.min(at + skipped, (lot + 1) * neighbourCount - 1);
    while (
      at < last &&
      (split.holders[neighbours[at]] === split.holders[lot] || split.spoilsCounts(lot, neighbours[at]))
    )
      at++;
    split.work += (at - first) >> 1;
    return neighbours[at];
  }

  private swap(move: Move, owners: Int32Array, back: number): boolean {
    move.back = back;
    move.from = owners[move.lot];
    move.to = owners[back];
    return move.from !== move.to;
  }
}
