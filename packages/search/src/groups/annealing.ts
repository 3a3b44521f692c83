import type { Random } from "@fairdim/model/internal";
import type { Incumbent } from "../objectives/incumbent.js";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import type { GroupLayout } from "./layout.js";
import { firstPenalty, updatePenalty } from "./penalties.js";
import type { Round } from "./round.js";
import { roundsFor } from "./schedule.js";

/** The work of asking the rules about a move. */
const RULE_CHECK_WORK = 80;
/** The unit of penalties in a descent, which nothing that is gained can pay. */
const PROHIBITIVE = 1e30;
/** Quantiles of how far uphill a move may go, in temperatures. */
const ALLOWANCES = Float64Array.from({ length: 4096 }, (_, at) => -Math.log((at + 0.5) / 4096));

/**
 * Runs one round. The temperature is steered so that a falling share of moves go uphill, which needs no
 * knowledge of the costs' scale. It may pass through breaches of the rules, at a penalty.
 */
class Annealer {
  readonly round: Round;
  private readonly random: Random;
  private readonly move: Move = { lot: NONE, back: NONE, from: NONE, to: NONE };
  /** Moves between adjustments. */
  private readonly batch: number;
  private temperature = 0;
  private penalty: number;
  private steps = 0;
  private adjustAt: number;
  private climbs = 0;
  private spent = 0;

  constructor(round: Round, random: Random) {
    const { holders } = round.bundles.lots;
    this.round = round;
    this.random = random;
    this.batch = Math.max(TUNING.minMovesPerUpdate, 4 * holders);
    this.adjustAt = this.batch;
    this.penalty = firstPenalty(holders);
    if (round.uphillRate > 0) this.temperature = this.firstTemperature();
  }

  get work(): number {
    return this.spent + this.round.work;
  }

  get finished(): boolean {
    return this.steps >= this.round.length || this.round.done;
  }

  /** Tries moves until one leaves the rules kept, or a batch ends. True in the first case. */
  advance(): boolean {
    const { round, random, move, temperature } = this;
    const { bundles } = round;
    const { rules } = bundles;
    const unit = temperature > 0 ? temperature : PROHIBITIVE;
    const isBreached = rules.breaches > 0;
    for (let tries = 0; tries < TUNING.minMovesPerUpdate; tries++) {
      if (++this.steps >= this.adjustAt) return this.adjust();
      if (!round.propose(move) || !rules.permits(move)) continue;
      // The rules are costly to ask, so they come last unless mending them may pay for the move.
      const limit =
        temperature * ALLOWANCES[random.below(ALLOWANCES.length)] - (isBreached ? unit * this.rulePenalty() : 0);
      const price = round.price(move, unit, limit);
      if (price > limit || (!isBreached && price + unit * this.rulePenalty() > limit)) continue;
      if (round.change > 0) this.climbs++;
      round.follow(move);
      bundles.move(move.lot, move.to);
      if (move.back !== NONE) bundles.move(move.back, move.from);
      return rules.breaches === 0;
    }
    return false;
  }

  private rulePenalty(): number {
    this.spent += RULE_CHECK_WORK;
    return this.penalty * this.round.bundles.rules.breachesAdded(this.move);
  }

  /** The size of an uphill move that about the right share of them stay below. */
  private firstTemperature(): number {
    const { round, move } = this;
    const climbs: number[] = [];
    for (let tries = 0; tries < TUNING.temperatureSamples; tries++) {
      if (!round.propose(move)) continue;
      round.price(move, 0, Infinity);
      if (round.change > 0) climbs.push(round.change);
    }
    return (Float64Array.from(climbs).sort()[Math.floor(climbs.length * round.uphillRate)] ?? 0) / 4;
  }

  private adjust(): false {
    const { round } = this;
    const progress = this.steps / round.length;
    const last = Math.min(round.uphillRate, TUNING.lastUphillMoves / round.length);
    const wanted =
      progress > TUNING.finalCoolingStart ? 0 : this.batch * round.uphillRate * (last / round.uphillRate) ** progress;
    const pace = Math.min(0.7, Math.max(TUNING.minUpdateRate, (TUNING.updateRatePerRound * this.batch) / round.length));
    if (this.temperature > 0 && this.temperature < PROHIBITIVE)
      this.temperature *= Math.exp(pace * Math.max(-1, (wanted - this.climbs) / Math.max(wanted, 5)));
    const rate = progress > TUNING.finalCoolingStart ? 4 * pace : pace;
    this.penalty = updatePenalty(this.penalty, round.bundles.rules.breaches > 0, rate);
    this.climbs = 0;
    this.adjustAt += this.batch;
    round.adapt(rate, progress);
    return false;
  }
}

/** Runs the rounds one after another, and offers what they find. It ignores c. True at a pause, and at the end. */
export function annealing(layout: GroupLayout, incumbent: Incumbent, random: Random): (end: number) => boolean {
  const rounds = roundsFor(layout, () => incumbent.score, random);
  let annealer: Annealer | undefined;
  let [counted, compareAt] = [0, 0];
  return (end) => {
    while (incumbent.wants(end)) {
      if (!annealer || annealer.finished) {
        const next = rounds.next();
        if (!next.value) return true;
        [annealer, counted, compareAt] = [new Annealer(next.value, random), 0, 0];
      }
      const { round } = annealer;
      const moved = annealer.advance();
      if (annealer.finished ? round.bundles.rules.breaches === 0 : moved && annealer.work >= compareAt) {
        const before = annealer.work;
        const isBetter = round.beats(incumbent.score.keys);
        if (isBetter) incumbent.adopt({ owners: round.bundles.owners.slice() });
        const cost = annealer.work - before + (isBetter ? incumbent.objective.scoringCost : 0);
        compareAt = annealer.work + TUNING.workPerComparison * cost;
      }
      incumbent.work += annealer.work - counted;
      counted = annealer.work;
    }
    return false;
  };
}
