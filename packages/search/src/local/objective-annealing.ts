import type { Random } from "@fairdim/model/internal";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { randomMove } from "./moves.js";
import type { ViolationCost } from "./violation-cost.js";

/** A smooth stand-in for an objective, which guides annealing and decides nothing. Lower is better. */
export interface Pricer {
  /** Operations that `change` costs. */
  readonly cost: number;
  /** The least that is taken for a typical change, where ties would make a sample's far too small. */
  readonly leastChange?: number;
  change(move: Move): number;
  /** Fills in a permitted move that is likelier to help than a random one. False if it found none. */
  propose?(move: Move, random: Random): boolean;
}

/**
 * One round of annealing on an objective, from a fair allocation. If it may `climb`, it can pass through unfair
 * allocations, at a penalty that rises while it stays there. Otherwise it is a plain descent that stays fair.
 */
export class ObjectiveAnnealer {
  readonly violations: ViolationCost;
  private readonly pricer: Pricer;
  private readonly random: Random;
  private readonly move: Move = { lot: NONE, back: NONE, from: NONE, to: NONE };
  private readonly length: number;
  private readonly typicalChange: number;
  private readonly firstTemperature: number;
  private penalty = 1;
  private steps = 0;
  private spent = 0;

  constructor(violations: ViolationCost, pricer: Pricer, random: Random, length: number, climb: boolean) {
    this.violations = violations;
    this.pricer = pricer;
    this.random = random;
    this.length = length;
    const changes = new Float64Array(TUNING.objectiveSamples).map(() =>
      this.propose() ? Math.abs(this.pricer.change(this.move)) : 0,
    );
    const positive = changes.filter((change) => change > 0).sort();
    this.typicalChange = Math.max(positive[positive.length >> 2] ?? 1, pricer.leastChange ?? 0);
    this.firstTemperature = climb ? this.typicalChange * 0.02 ** random.next() : 0;
  }

  get work(): number {
    return this.spent + this.violations.work;
  }

  get finished(): boolean {
    return this.steps >= this.length;
  }

  /** Tries moves until one is made, the round ends or the work is used up. True if a move left the allocation fair. */
  advance(work: number): boolean {
    const { violations, pricer, random, move } = this;
    const end = this.work + work;
    const { cost } = pricer;
    while (this.steps < this.length && this.work < end) {
      const coolingLeft = 1 - this.steps++ / (this.length * (1 - TUNING.descentShare));
      this.spent += cost;
      this.penalty = violations.fair ? Math.max(0.05, this.penalty * 0.998) : Math.min(1e4, this.penalty * 1.002);
      if (!this.propose()) continue;
      const temperature = coolingLeft > 0 ? this.firstTemperature * coolingLeft * coolingLeft : 0;
      const gain = -temperature * Math.log(1 - random.next()) - pricer.change(move);
      if (violations.fair && gain <= 0) continue;
      const allowance = temperature === 0 && violations.fair ? 0 : gain / (this.penalty * this.typicalChange);
      if (violations.attempt(move, allowance, 1) && violations.fair) return true;
    }
    return false;
  }

  private propose(): boolean {
    const { pricer, move, random } = this;
    return pricer.propose?.(move, random) || randomMove(move, this.violations.bundles, random);
  }
}
