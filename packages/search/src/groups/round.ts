import { firstFine, updatePenalty } from "../local/fines.js";
import type { Guide } from "../local/guided-annealing.js";
import { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { type GapAims, GapCost } from "./gap-cost.js";
import { FAULT, FAULT_KINDS, LEADING_FAULTS } from "./goal.js";
import type { Proposals } from "./proposals.js";
import type { Tally } from "./tally.js";

/** What a round lowers, and what it must not raise. */
export interface Aim extends GapAims {
  /** The fault to lower, or `NONE` in a round that lowers gaps. The leading faults before it are held. */
  readonly fault: number;
  readonly holdsMoves: boolean;
}

/** The work of drawing a move, of pricing it in one group and measure, of pricing it in the wishes, and of making it. */
export const WORK = { proposal: 45, measure: 7, wishes: 150, move: 400 };

/** What a move counts for beside the fault that is being lowered, so that rows do not change groups for nothing. */
const NEEDLESS_MOVE = 0.01;

/** One round of annealing on groups, from the split that the tally holds. */
export class Round implements Guide {
  readonly bundles: Bundles;
  readonly length: number;
  readonly warmth: number;
  change = 0;
  private readonly tally: Tally;
  private readonly proposals: Proposals;
  private readonly aim: Aim;
  private readonly gaps: GapCost;
  /** For each fault: what it costs, its fine or 0, and the least that it has been if it is held. */
  private readonly weights = new Float64Array(FAULT_KINDS);
  private readonly fines = new Float64Array(FAULT_KINDS);
  private readonly limits = new Float64Array(FAULT_KINDS).fill(Infinity);
  private readonly soreness: Float64Array;
  private readonly countsMoves: boolean;
  private readonly countsWishes: boolean;
  private readonly mendsCounts: boolean;
  private readonly countedBefore: number;
  private isEven = false;
  private spent: number;

  constructor(tally: Tally, owners: Int32Array, proposals: Proposals, aim: Aim, length: number, warmth: number) {
    const { lots } = tally.goal;
    const { weights, fines, limits } = this;
    this.bundles = new Bundles(lots, owners);
    this.tally = tally.follow(owners);
    this.countedBefore = tally.work;
    this.proposals = proposals;
    this.aim = aim;
    this.length = length;
    this.warmth = warmth;
    this.gaps = new GapCost(tally, aim);
    this.soreness = new Float64Array(lots.problem.agentCount);
    for (let fault = 0; fault < FAULT_KINDS; fault++) {
      const isHeld = fault === FAULT.moves ? aim.holdsMoves : aim.fault === NONE || fault < aim.fault;
      if (isHeld)
        [fines[fault], limits[fault]] = [firstFine(lots.holders) * 4 ** (FAULT.moves - fault), tally.faults[fault]];
    }
    if (aim.fault !== NONE) [weights[FAULT.moves], weights[aim.fault]] = [NEEDLESS_MOVE, 1];
    const matters = (fault: number): boolean => weights[fault] + fines[fault] > 0;
    this.countsMoves = lots.problem.homes !== undefined && matters(FAULT.moves);
    this.mendsCounts = aim.fault === FAULT.sizes || aim.fault === FAULT.counts;
    this.countsWishes = tally.wishes.any && matters(FAULT.lonely);
    this.spent = 5000 + 150 * owners.length;
    this.adapt(0);
  }

  get work(): number {
    return this.spent + WORK.measure * (this.gaps.work + this.tally.work - this.countedBefore);
  }

  get done(): boolean {
    const { fault } = this.aim;
    const isMet = fault === NONE ? this.isEven : this.tally.faults[fault] === 0 && fault !== FAULT.moves;
    return isMet && this.holds() && this.bundles.rules.breaches === 0;
  }

  propose(move: Move): boolean {
    this.spent += WORK.proposal;
    return this.proposals.draw(move, this.bundles, this.mendsCounts);
  }

  price(move: Move, unit: number, limit: number): number {
    const { tally, gaps, weights, fines } = this;
    let change = this.mendsCounts ? tally.countChange(move, weights) : 0;
    let fine = tally.countChange(move, fines);
    if (this.countsMoves) {
      const { lots } = this.bundles;
      const { lot, back, from, to } = move;
      let moves = lots.movesTo(lot, to) - lots.movesTo(lot, from);
      if (back !== NONE) moves += lots.movesTo(back, from) - lots.movesTo(back, to);
      change += moves * weights[FAULT.moves];
      fine += moves * fines[FAULT.moves];
    }
    if (this.countsWishes) {
      const { lonely, unmet } = tally.wishChange(move);
      change += lonely * weights[FAULT.lonely] + unmet * weights[FAULT.unmet];
      fine += lonely * fines[FAULT.lonely] + unmet * fines[FAULT.unmet];
      this.spent += WORK.wishes;
    }
    const price = change + unit * fine;
    const rest = gaps.price(move, unit, limit - price);
    this.change = change + gaps.change;
    return price + rest;
  }

  follow({ lot, back, from, to }: Move): void {
    const { tally, gaps } = this;
    tally.move(lot, to);
    if (back !== NONE) tally.move(back, from);
    gaps.update(from);
    gaps.update(to);
    this.spent += WORK.move;
  }

  adapt(haste: number): void {
    const { tally, gaps, fines, limits, soreness } = this;
    for (let fault = 0; fault < FAULT_KINDS; fault++) {
      if (fines[fault] > 0) fines[fault] = updatePenalty(fines[fault], tally.faults[fault] > limits[fault], haste);
    }
    gaps.adapt(haste);
    const isMiscounted = this.aim.fault !== NONE || !this.holds();
    soreness.set((isMiscounted ? tally.groupFaults : gaps.costs).subarray(0, soreness.length));
    this.proposals.focus(soreness, this.bundles.owners);
    this.spent += 500 + 20 * soreness.length;
  }

  beats(keys: Float64Array): boolean {
    const { tally, limits, aim } = this;
    const { goal, faults } = tally;
    for (let fault = 0; fault < LEADING_FAULTS; fault++) {
      if (limits[fault] < Infinity) limits[fault] = keys[fault];
      if (faults[fault] !== keys[fault]) return faults[fault] < keys[fault];
    }
    this.spent += 200 + WORK.measure * goal.measures * this.soreness.length;
    const gaps = tally.gaps();
    this.isEven = gaps.every((gap, at) => gap < TUNING.negligibleGap || aim.sizes[at] === Infinity);
    const own = goal.keysOf(faults, gaps);
    const first = own.findIndex((key, at) => key !== keys[at]);
    return first >= 0 && own[first] < keys[first];
  }

  private holds(): boolean {
    for (let fault = 0; fault < FAULT_KINDS; fault++) if (this.tally.faults[fault] > this.limits[fault]) return false;
    return true;
  }
}
