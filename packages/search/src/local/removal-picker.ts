import type { Problem } from "@fairdim/model/internal";
import type { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";

/**
 * Keeps a removal set of c items for each claim of the strong notion, as part of the local search's state, and repairs
 * it after a move. Before `pick`, the caller fills one row for each dimension in which the claim has a need.
 */
export class RemovalPicker {
  /** For each row, where its dimension sits in the values. */
  readonly offsets: Int32Array;
  /** For each row, its need; after `pick`, what the removal set leaves of it. */
  readonly needs: Float64Array;
  /** A row with need x > 0 costs `slopes[row] * x + baseCosts[row]`. */
  readonly slopes: Float64Array;
  readonly baseCosts: Float64Array;
  /** The caller changes this between moves, so that a different part of a large pool is tried each time. */
  rotation = 0;
  work = 0;
  private readonly values: Float64Array;
  private readonly width: number;
  private readonly bundles: Bundles;
  private readonly sets: Int32Array;
  private readonly picked: Int32Array;
  private readonly isPicked: Uint8Array;

  constructor(problem: Problem, bundles: Bundles, c: number) {
    const { agentCount, itemCount, dimensionCount } = problem;
    this.values = problem.values;
    this.width = dimensionCount;
    this.bundles = bundles;
    this.offsets = new Int32Array(dimensionCount);
    this.needs = new Float64Array(dimensionCount);
    this.slopes = new Float64Array(dimensionCount);
    this.baseCosts = new Float64Array(dimensionCount);
    this.sets = new Int32Array(agentCount * agentCount * c).fill(NONE);
    this.picked = new Int32Array(c);
    this.isPicked = new Uint8Array(itemCount);
  }

  seed(claim: number, items: readonly number[]): void {
    if (items.length <= this.picked.length) this.sets.set(items, claim * this.picked.length);
  }

  /** The claim's removal set as last kept. */
  setOf(claim: number): number[] {
    const c = this.picked.length;
    return [...this.sets.subarray(claim * c, (claim + 1) * c)].filter((item) => item !== NONE);
  }

  /** The cost of the need that is left after the best removal found. With `keep`, the set is remembered. */
  pick(claim: number, rows: number, pool: number, outside: boolean, keep: boolean): number {
    const { picked, isPicked, sets, needs } = this;
    const { owners } = this.bundles;
    const c = picked.length;
    for (let position = 0; position < c; position++) {
      const item = sets[claim * c + position];
      picked[position] = item !== NONE && (owners[item] === pool) !== outside ? item : NONE;
      this.shift(picked[position], rows, -1);
    }
    let cost = 0;
    for (let row = 0; row < rows; row++)
      if (needs[row] > 0) cost += this.slopes[row] * needs[row] + this.baseCosts[row];
    for (let turn = 0; turn < c && cost > 0; turn++) {
      const position = c > TUNING.removalsReplaced ? (turn + this.rotation) % c : turn;
      if (picked[position] !== NONE && turn >= TUNING.removalsReplaced) continue;
      cost = this.replace(position, rows, pool, outside, cost);
    }
    for (let position = 0; position < c; position++) {
      if (keep) sets[claim * c + position] = picked[position];
      if (picked[position] !== NONE) isPicked[picked[position]] = 0;
    }
    return cost;
  }

  /** Takes an item's values off the needs (sign −1), or puts them back (sign 1). */
  private shift(item: number, rows: number, sign: 1 | -1): void {
    if (item === NONE) return;
    const { values, offsets, needs } = this;
    this.isPicked[item] = sign < 0 ? 1 : 0;
    for (let row = 0, at = item * this.width; row < rows; row++) needs[row] += sign * values[offsets[row] + at];
  }

  private replace(position: number, rows: number, pool: number, outside: boolean, cost: number): number {
    const { values, width, offsets, needs, slopes, baseCosts, picked, isPicked } = this;
    const { owners, sizes } = this.bundles;
    const members = this.bundles.members[pool];
    const size = outside ? owners.length : sizes[pool];
    const seen = Math.min(size, TUNING.removalCandidates);
    this.shift(picked[position], rows, 1);
    let least = cost;
    let index = size > TUNING.removalCandidates ? (this.rotation + position * TUNING.removalCandidates) % size : 0;
    for (let count = 0; count < seen && least > 0; count++) {
      const item = outside ? index : members[index];
      index = index + 1 === size ? 0 : index + 1;
      if (isPicked[item] === 1 || (outside && owners[item] === pool)) continue;
      let sum = 0;
      for (let row = 0, at = item * width; row < rows && sum < least; row++) {
        const left = needs[row] - values[offsets[row] + at];
        if (left > 0) sum += slopes[row] * left + baseCosts[row];
      }
      if (sum < least) {
        least = sum;
        picked[position] = item;
      }
    }
    this.work += seen * (6 + 2 * rows);
    this.shift(picked[position], rows, -1);
    return least;
  }
}
