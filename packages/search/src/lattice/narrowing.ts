import type { Random } from "@fairdim/model/internal";
import { advance, type Task } from "../math/task.js";
import { Bundles } from "../state/bundles.js";
import type { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { evenOut, type Quantities } from "./resplit.js";

/** Quantities whose gaps should narrow. A gap is measured between bundles of average weight, times its scale. */
export interface Gaps extends Omit<Quantities, "tolerances"> {
  readonly scales: Float64Array;
  /** The most that each gap may be, however wide the others are. By default there is no such limit. */
  readonly limits?: Float64Array;
  /** Whether the values are whole numbers. A gap below 2 may then be unavoidable, and is ignored. */
  readonly whole: boolean;
}

/** Narrows the widest gap between bundles in rounds, each of which evens them out to a finer tolerance. */
export class Narrowing {
  work = 0;
  private readonly lots: Lots;
  private readonly gaps: Gaps;
  private readonly random: Random;
  /** The next round asks for allocations that are 2^bits times rarer than those as good as the best. */
  private bits: number = TUNING.narrowingBits;
  private round: { task: Task<boolean>; bundles: Bundles; targetGap: number } | undefined;
  private best: { owners: Int32Array; widest: number } | undefined;

  constructor(lots: Lots, gaps: Gaps, random: Random) {
    this.lots = lots;
    this.gaps = gaps;
    this.random = random;
  }

  /** Whether even the most modest rounds have failed. */
  get exhausted(): boolean {
    return this.bits < TUNING.minNarrowingBits;
  }

  /** Works for about this many operations to beat `best`, which must keep the rules. Returns a round's result. */
  run(best: Int32Array, work: number): Int32Array | undefined {
    if (best !== this.best?.owners) this.best = { owners: best, widest: this.widestGap(best) };
    const { widest } = this.best;
    if (widest === 0) this.bits = 0;
    if (this.exhausted) return undefined;
    if (!this.round || widest <= this.round.targetGap) this.round = this.startRound(best, widest);
    const { task, bundles } = this.round;
    const stretch = advance(task, work);
    this.work += stretch.work;
    if (!stretch.ended) return undefined;
    this.round = undefined;
    // If the round brings a new best, `reward` undoes this.
    this.bits /= 2;
    return stretch.result ? bundles.owners : undefined;
  }

  /** The caller reports with this that the last round's allocation was better. */
  reward(): void {
    this.bits *= 2;
  }

  private startRound(best: Int32Array, widest: number): Narrowing["round"] & object {
    const { scales, limits, whole } = this.gaps;
    const targetGap = widest * 2 ** (-this.bits / scales.length);
    const tolerances = scales.map((scale, k) =>
      scale > 0 && !(whole && targetGap < 2 * scale) ? Math.min(targetGap, limits?.[k] ?? Infinity) / scale : 0,
    );
    const bundles = new Bundles(this.lots, best);
    return { task: evenOut(bundles, { ...this.gaps, tolerances }, this.random), bundles, targetGap };
  }

  private widestGap(owners: Int32Array): number {
    const { values, weights, scales, whole } = this.gaps;
    const sums = new Float64Array(weights.length);
    let widest = 0;
    for (const [k, scale] of scales.entries()) {
      sums.fill(0);
      for (const lot of this.lots.all) sums[owners[lot]] += values[lot * scales.length + k];
      const shares = sums.map((sum, agent) => sum / weights[agent]);
      const gap = Math.max(...shares) - Math.min(...shares);
      if (!whole || gap >= 2) widest = Math.max(widest, gap * scale);
    }
    this.work += 4 * values.length;
    return widest;
  }
}
