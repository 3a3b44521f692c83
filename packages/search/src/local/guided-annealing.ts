import type { Random } from "@fairdim/model/internal";
import type { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { firstPenalty, updatePenalty } from "./penalties.js";

/** One round of annealing, as an objective that needs no fairness test lays it out. It proposes and prices the moves. */
export interface Guide {
  /** The allocation that the round changes. At the start it keeps the rules. */
  readonly bundles: Bundles;
  /** Moves to try. */
  readonly length: number;
  /** The share of those that go uphill and are made, at the start. With 0 the round is a plain descent. */
  readonly uphillRate: number;
  /** Operations so far. */
  readonly work: number;
  /** The round has nothing more to gain. */
  readonly done: boolean;
  /** What the move that was last priced does to the cost that is being lowered. */
  readonly change: number;
  /** Fills in a move. False if there is none this time. */
  propose(move: Move): boolean;
  /** That change, and the penalties on what the round should hold, each `unit` large. Past `limit` it may give up. */
  price(move: Move, unit: number, limit: number): number;
  /** Hears of a move that is being made. */
  follow(move: Move): void;
  /** Adjusts the prices to the allocation as it stands. */
  adapt(rate: number): void;
  /** Whether the allocation seems to beat these keys. */
  beats(keys: Float64Array): boolean;
}

/** The work of asking the rules about a move. */
const RULE_CHECK_WORK = 80;
/** The unit of penalties in a descent, which nothing that is gained can pay. */
const PROHIBITIVE = 1e30;
/** Quantiles of how far uphill a move may go, in temperatures. */
const ALLOWANCES = Float64Array.from({ length: 4096 }, (_, at) => -Math.log((at + 0.5) / 4096));

/**
 * Anneals as a guide directs. The temperature is steered so that a falling share of moves go uphill, which needs no
 * knowledge of the costs' scale. It may pass through breaches of the rules, at a penalty.
 */
export class GuidedAnnealer {
  readonly guide: Guide;
  private readonly random: Random;
  private readonly move: Move = { lot: NONE, back: NONE, from: NONE, to: NONE };
  /** Moves between adjustments. */
  private readonly batch: number;
  private temperature = 0;
  private penalty: number;
  private steps = 0;
  private climbs = 0;
  private spent = 0;

  constructor(guide: Guide, random: Random) {
    const { holders } = guide.bundles.lots;
    this.guide = guide;
    this.random = random;
    this.batch = Math.max(TUNING.minMovesPerUpdate, 4 * holders);
    this.penalty = firstPenalty(holders);
    if (guide.uphillRate > 0) this.temperature = this.firstTemperature();
  }

  get work(): number {
    return this.spent + this.guide.work;
  }

  get finished(): boolean {
    return this.steps >= this.guide.length || this.guide.done;
  }

  /** Tries moves until one leaves the rules kept, or a batch ends. True in the first case. */
  advance(): boolean {
    const { guide, random, move, temperature } = this;
    const { bundles } = guide;
    const { rules } = bundles;
    const unit = temperature > 0 ? temperature : PROHIBITIVE;
    const isBreached = rules.breaches > 0;
    const rulePenalty = (): number => {
      this.spent += RULE_CHECK_WORK;
      return this.penalty * unit * rules.breachesAdded(move);
    };
    for (let tries = 0; tries < TUNING.minMovesPerUpdate; tries++) {
      if (++this.steps % this.batch === 0) return this.adjust();
      if (!guide.propose(move) || !rules.permits(move)) continue;
      // The rules are costly to ask, so they come last unless mending them may pay for the move.
      const limit = temperature * ALLOWANCES[random.below(ALLOWANCES.length)] - (isBreached ? rulePenalty() : 0);
      const price = guide.price(move, unit, limit);
      if (price > limit || (!isBreached && price + rulePenalty() > limit)) continue;
      if (guide.change > 0) this.climbs++;
      guide.follow(move);
      bundles.move(move.lot, move.to);
      if (move.back !== NONE) bundles.move(move.back, move.from);
      return rules.breaches === 0;
    }
    return false;
  }

  /** The size of an uphill move that about the right share of them stay below. */
  private firstTemperature(): number {
    const { guide, move } = this;
    const climbs: number[] = [];
    for (let tries = 0; tries < TUNING.temperatureSamples; tries++) {
      if (!guide.propose(move)) continue;
      guide.price(move, 0, Infinity);
      if (guide.change > 0) climbs.push(guide.change);
    }
    return (Float64Array.from(climbs).sort()[Math.floor(climbs.length * guide.uphillRate)] ?? 0) / 4;
  }

  private adjust(): false {
    const { guide } = this;
    const progress = this.steps / guide.length;
    const last = Math.min(guide.uphillRate, TUNING.lastUphillMoves / guide.length);
    const wanted =
      progress > TUNING.finalCoolingStart ? 0 : this.batch * guide.uphillRate * (last / guide.uphillRate) ** progress;
    const pace = Math.min(0.7, Math.max(TUNING.minUpdateRate, (TUNING.updateRatePerRound * this.batch) / guide.length));
    if (this.temperature > 0 && this.temperature < PROHIBITIVE)
      this.temperature *= Math.exp(pace * Math.max(-1, (wanted - this.climbs) / Math.max(wanted, 5)));
    const rate = progress > TUNING.finalCoolingStart ? 4 * pace : pace;
    this.penalty = updatePenalty(this.penalty, guide.bundles.rules.breaches > 0, rate);
    this.climbs = 0;
    guide.adapt(rate);
    return false;
  }
}
