import type { Random } from "@fairdim/model/internal";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { focusedMove, randomMove } from "./moves.js";
import type { ViolationCost } from "./violation-cost.js";

/**
 * Weighted local search for an allocation without violations. Its temperature is very low. It leaves local minima
 * mainly because violations that last weigh more and more, as in the breakout method.
 */
export class FairnessAnnealer {
  readonly violations: ViolationCost;
  private readonly random: Random;
  private readonly density: "dense" | "sparse";
  private readonly period: number;
  private readonly move: Move = { lot: NONE, back: NONE, from: NONE, to: NONE };
  private refused = 0;
  private weightings = 0;
  private trappedFor = 0;
  private penalty = TUNING.minRulePenalty;

  constructor(violations: ViolationCost, random: Random) {
    this.violations = violations;
    this.random = random;
    this.density = violations.touched.sparse ? "sparse" : "dense";
    // A decay visits every cell, and must not cost more than the moves in between.
    this.period = Math.max(
      TUNING.weightingsPerDecay[this.density],
      Math.ceil(violations.cells.violated.length / (100 * TUNING.refusalsPerWeighting[this.density])),
    );
  }

  /** Searches for about this many operations. True as soon as the allocation is fair. */
  run(work: number): boolean {
    const { violations, random, move, density } = this;
    const { bundles, cells } = violations;
    const temperature = TUNING.fairnessTemperature[density];
    const focus = TUNING.focusRate[density];
    const slowness = Math.floor(violations.work / TUNING.annealingPhaseWork) % 2 ? TUNING.slowPhaseFactor[density] : 1;
    const patience = TUNING.refusalsPerWeighting[density] * slowness;
    const increment = TUNING.weightIncrement[density];
    const end = violations.work + work;
    for (let idle = 0; !violations.fair; ) {
      if (violations.work + idle >= end) return false;
      const focused = cells.count > 0 && random.next() < focus;
      const legal = focused ? focusedMove(move, violations, random) : randomMove(move, bundles, random);
      idle += 20;
      if (legal && this.isTrapped()) violations.attempt(move, Infinity, 0);
      else if (!legal || violations.attempt(move, -temperature * Math.log(1 - random.next()), this.penalty)) continue;
      if (++this.refused < patience) continue;
      this.refused = 0;
      cells.increaseWeights(increment);
      const least = TUNING.minRulePenalty;
      this.penalty = bundles.rules.breaches > 0 ? this.penalty + increment : least + (this.penalty - least) * 0.99;
      if (++this.weightings % (this.period * slowness) === 0) cells.decayWeights(TUNING.weightRetention);
    }
    return true;
  }

  /** Whether to force a move. While a rule stays breached, or under `maximal`, every single move may add a breach. */
  private isTrapped(): boolean {
    const { rules, lots, sizes } = this.violations.bundles;
    this.trappedFor = rules.breaches > 0 || lots.maximal ? this.trappedFor + 1 : 0;
    if (this.trappedFor < TUNING.triesBeforeForcedMove * lots.all.length * sizes.length) return false;
    this.trappedFor = 0;
    return true;
  }
}
