import type { Random } from "@fairdim/model/internal";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { focusedMove, randomMove } from "./moves.js";
import type { ViolationCost } from "./violation-cost.js";

interface AnnealingStyle {
  /** In typical items of need. */
  temperature: number;
  /** The share of moves that are aimed at an open cell. */
  focus: number;
  /** After this many refused moves, open cells gain `stress` in weight. */
  patience: number;
  stress: number;
  /** After this many such gains, all weights are relaxed. */
  period: number;
}

/**
 * Local search for an allocation that leaves no cell open. It is barely warm: what gets it out of local
 * minima is that cells which stay open weigh more and more.
 */
export class FairnessAnnealer {
  readonly violations: ViolationCost;
  private readonly random: Random;
  private readonly style: AnnealingStyle;
  private readonly period: number;
  private readonly move: Move = { lot: NONE, back: NONE, from: NONE, to: NONE };
  private refused = 0;
  private stresses = 0;
  private trappedFor = 0;
  private fine = TUNING.leastFine;

  constructor(violations: ViolationCost, random: Random) {
    this.violations = violations;
    this.random = random;
    this.style = violations.touched.sparse ? TUNING.sparseAnnealing : TUNING.denseAnnealing;
    // Relaxing visits every cell, and must not cost more than the moves in between.
    this.period = Math.max(this.style.period, Math.ceil(violations.cells.open.length / (100 * this.style.patience)));
  }

  /** Searches for about this many operations. True as soon as the allocation is fair. */
  run(work: number): boolean {
    const { violations, random, move } = this;
    const { bundles, cells } = violations;
    const { temperature, focus, patience, stress } = this.style;
    const end = violations.work + work;
    for (let idle = 0; !violations.fair; ) {
      if (violations.work + idle >= end) return false;
      const focused = cells.openCount > 0 && random.next() < focus;
      const legal = focused ? focusedMove(move, violations, random) : randomMove(move, bundles, random);
      idle += 20;
      if (legal && this.isTrapped()) violations.attempt(move, Infinity, 0);
      else if (!legal || violations.attempt(move, -temperature * Math.log(1 - random.next()), this.fine)) continue;
      if (++this.refused < patience) continue;
      this.refused = 0;
      cells.stress(stress);
      this.fine =
        bundles.rules.breaches > 0 ? this.fine + stress : TUNING.leastFine + (this.fine - TUNING.leastFine) * 0.99;
      if (++this.stresses % this.period === 0) cells.relax(TUNING.relaxation);
    }
    return true;
  }

  /** Says yes now and then while a rule stays breached, or nothing may be wasted, since any one move may breach more. */
  private isTrapped(): boolean {
    const { rules, lots, sizes } = this.violations.bundles;
    this.trappedFor = rules.breaches > 0 || lots.maximal ? this.trappedFor + 1 : 0;
    if (this.trappedFor < TUNING.trappedAfter * lots.all.length * sizes.length) return false;
    this.trappedFor = 0;
    return true;
  }
}
