import type { Random } from "@fairdim/model/internal";
import { dominantItems } from "../bounds/arithmetic.js";
import { Bundles } from "../state/bundles.js";
import type { Lots } from "../state/lots.js";
import { canResplit, evenOut } from "./resplit.js";
import { advance, type Task } from "./task.js";

/**
 * Looks for an allocation in which agents who value alike have exactly their shares, which is fair up to 0. Dominant
 * items, as in Theorem 13, are dealt out evenly, and the rest is shared exactly: removing them ends all envy.
 */
export class EqualSplit {
  work = 0;
  /** How many tries have ended. */
  tries = 0;
  /** Any allocation that it finds is fair up to this c. */
  readonly c: number;
  private readonly lots: Lots;
  private readonly dominant: readonly number[];
  private readonly random: Random;
  private task: Task<Int32Array | undefined> | undefined;

  /** Undefined if the problem's shape or rules do not suit, or a total cannot be cut into exact shares. */
  static of(lots: Lots, random: Random): EqualSplit | undefined {
    const { problem } = lots;
    const { identical, dimensionCount: l, values, totals, weightSum, restrictions } = problem;
    if (!identical || !canResplit(problem)) return undefined;
    const { c = 0, items = [] } = (restrictions.length === 0 && dominantItems(problem)) || {};
    const rest = totals
      .subarray(0, l)
      .map((total, k) => items.reduce((sum, item) => sum - values[item * l + k], total));
    return rest.every((total) => total % weightSum === 0) ? new EqualSplit(lots, c, items, random) : undefined;
  }

  private constructor(lots: Lots, c: number, dominant: readonly number[], random: Random) {
    this.lots = lots;
    this.c = c;
    this.dominant = dominant;
    this.random = random;
  }

  /** Searches for about this many operations. A new try begins at `start`, which must keep the rules. */
  run(start: Int32Array, work: number): Int32Array | undefined {
    this.task ??= this.split(start);
    const stretch = advance(this.task, work);
    this.work += stretch.work;
    if (!stretch.ended) return undefined;
    this.task = undefined;
    this.tries++;
    return stretch.result;
  }

  private *split(start: Int32Array): Task<Int32Array | undefined> {
    const { lots, dominant } = this;
    const { agentCount, dimensionCount: l, weights } = lots.problem;
    const bundles = new Bundles(lots, start);
    const values = dominant.length > 0 ? lots.values.slice() : lots.values;
    for (const item of dominant) values.fill(0, item * l, (item + 1) * l);
    if (!(yield* evenOut(bundles, { values, weights, tolerances: new Float64Array(l) }, this.random))) return undefined;
    for (const [index, item] of dominant.entries()) bundles.move(item, index % agentCount);
    return bundles.owners;
  }
}
