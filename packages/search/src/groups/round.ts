import { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { type GapAims, GapCost } from "./gap-cost.js";
import { FAULT, FAULT_KINDS } from "./key-order.js";
import { firstPenalty, updatePenalty } from "./penalties.js";
import type { Proposals } from "./proposals.js";
import type { SplitState } from "./split-state.js";

/** What a round lowers, and what it must not raise. */
export interface Aim extends GapAims {
  /** The fault to lower, or `NONE` in a round that lowers gaps. */
  readonly fault: number;
  /** How many faults, in the order of their goals, must not rise. */
  readonly heldFaults: number;
}

/** The work of drawing a move, of pricing it in one group and measure, of pricing it in the wishes, and of making it. */
export const WORK = { proposal: 45, measure: 7, wishes: 150, move: 400 };

/** What a move counts for beside the fault that is being lowered, so that rows do not change groups for nothing. */
const NEEDLESS_MOVE = 0.01;

/** One round of annealing on groups. It lowers one fault or the gaps, and penalties hold the goals before that. */
export class Round {
  readonly bundles: Bundles;
  /** How many moves to try. */
  readonly length: number;
  /** The share of moves that go uphill and are made, at the start. With 0 the round is a plain descent. */
  readonly uphillRate: number;
  /** What the move that was last priced does to the cost that is being lowered. */
  change = 0;
  private readonly split: SplitState;
  private readonly proposals: Proposals;
  private readonly aim: Aim;
  private readonly gaps: GapCost;
  /** For each fault: its weight in the cost, and for one that is held, its penalty and the level that it must keep. */
  private readonly weights = new Float64Array(FAULT_KINDS);
  private readonly penalties = new Float64Array(FAULT_KINDS);
  private readonly limits = new Float64Array(FAULT_KINDS).fill(Infinity);
  private readonly samplingWeights: Float64Array;
  private readonly countsMoves: boolean;
  private readonly countsWishes: boolean;
  private readonly mendsCounts: boolean;
  private readonly countedBefore: number;
  private isEven = false;
  private spent: number;

  constructor(
    split: SplitState,
    owners: Int32Array,
    proposals: Proposals,
    aim: Aim,
    length: number,
    uphillRate: number,
  ) {
    const { lots, order } = split.layout;
    const { weights, penalties, limits } = this;
    this.bundles = new Bundles(lots, owners);
    this.split = split.follow(owners);
    this.countedBefore = split.work;
    this.proposals = proposals;
    this.aim = aim;
    this.length = length;
    this.uphillRate = uphillRate;
    this.gaps = new GapCost(split, aim);
    this.samplingWeights = new Float64Array(lots.problem.agentCount);
    for (const [rank, fault] of order.faults.slice(0, aim.heldFaults).entries()) {
      penalties[fault] = firstPenalty(lots.holders) * 4 ** (order.faults.length - 1 - rank);
      limits[fault] = split.faults[fault];
    }
    if (aim.fault !== NONE) [weights[FAULT.moves], weights[aim.fault]] = [NEEDLESS_MOVE, 1];
    const matters = (fault: number): boolean => weights[fault] + penalties[fault] > 0;
    this.countsMoves = lots.problem.homes !== undefined && matters(FAULT.moves);
    this.mendsCounts = aim.fault === FAULT.sizes || aim.fault === FAULT.counts;
    this.countsWishes = split.wishes.any && matters(FAULT.firstWishes);
    this.spent = 5000 + 150 * owners.length;
    this.adapt(0, 0);
  }

  get work(): number {
    return this.spent + WORK.measure * (this.gaps.work + this.split.work - this.countedBefore);
  }

  get done(): boolean {
    const { fault } = this.aim;
    const { faults, layout } = this.split;
    const isMet = fault === NONE ? this.isEven : faults[fault] === 0 && layout.order.leading.includes(fault);
    return isMet && this.holds() && this.bundles.rules.breaches === 0;
  }

  propose(move: Move): boolean {
    this.spent += WORK.proposal;
    return this.proposals.draw(move, this.bundles, this.mendsCounts);
  }

  /** The change in the cost, plus the penalties, each `unit` large. It may give up once that passes `limit`. */
  price(move: Move, unit: number, limit: number): number {
    const { split, gaps, weights, penalties } = this;
    let change = this.mendsCounts ? split.countChange(move, weights) : 0;
    // Counts that are right can only cost more, so they are priced last, for the few moves that get so far.
    const areCountsLast = split.areCountsRight(move.from, move.to);
    let penalty = areCountsLast ? 0 : split.countChange(move, penalties);
    if (penalties[FAULT.choices] > 0) penalty += split.choiceChange(move) * penalties[FAULT.choices];
    if (this.countsMoves) {
      const { lots } = this.bundles;
      const { lot, back, from, to } = move;
      let moves = lots.movesTo(lot, to) - lots.movesTo(lot, from);
      if (back !== NONE) moves += lots.movesTo(back, from) - lots.movesTo(back, to);
      change += moves * weights[FAULT.moves];
      penalty += moves * penalties[FAULT.moves];
    }
    if (this.countsWishes) {
      const { lonely, unmet, meetings } = split.wishChange(move);
      change += lonely * weights[FAULT.firstWishes] + unmet * weights[FAULT.wishes] + meetings * weights[FAULT.mixing];
      penalty +=
        lonely * penalties[FAULT.firstWishes] + unmet * penalties[FAULT.wishes] + meetings * penalties[FAULT.mixing];
      this.spent += WORK.wishes;
    }
    const price = change + unit * penalty;
    const total = price + gaps.price(move, unit, limit - price);
    this.change = change + gaps.change;
    return areCountsLast && total <= limit ? total + unit * split.countChange(move, penalties) : total;
  }

  follow({ lot, back, from, to }: Move): void {
    const { split, gaps } = this;
    split.move(lot, to);
    if (back !== NONE) split.move(back, from);
    gaps.update(from);
    gaps.update(to);
    this.spent += WORK.move;
  }

  adapt(rate: number, progress: number): void {
    const { split, gaps, penalties, limits, samplingWeights } = this;
    for (let fault = 0; fault < FAULT_KINDS; fault++) {
      if (penalties[fault] > 0)
        penalties[fault] = updatePenalty(penalties[fault], split.faults[fault] > limits[fault], rate);
    }
    gaps.adapt(rate, this.uphillRate > 0 ? progress : 1);
    const isMiscounted = this.aim.fault !== NONE || !this.holds();
    samplingWeights.set((isMiscounted ? split.groupFaults : gaps.costs).subarray(0, samplingWeights.length));
    this.proposals.focus(samplingWeights, this.bundles.owners);
    this.spent += 500 + 20 * samplingWeights.length;
  }

  /** Whether the split seems to beat these keys, in floating point. */
  beats(keys: Float64Array): boolean {
    const { split, limits, aim } = this;
    const { layout, faults } = split;
    for (const [key, fault] of layout.order.leading.entries()) {
      if (limits[fault] < Infinity) limits[fault] = keys[key];
      if (faults[fault] !== keys[key]) return faults[fault] < keys[key];
    }
    this.spent += 200 + WORK.measure * layout.measures * this.samplingWeights.length;
    const gaps = split.gaps();
    this.isEven = gaps.every((gap, at) => gap < TUNING.negligibleGap || aim.units[at] === Infinity);
    const own = layout.keysOf(faults, gaps);
    const first = own.findIndex((key, at) => key !== keys[at]);
    return first >= 0 && own[first] < keys[first];
  }

  private holds(): boolean {
    for (let fault = 0; fault < FAULT_KINDS; fault++) if (this.split.faults[fault] > this.limits[fault]) return false;
    return true;
  }
}
