import type { Problem } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";

/** Tests quickly whether a few items cover some needs. Only a "no" is a proof. The caller fills the rows and pool. */
export class SmallCover {
  /** For each row, where its dimension sits in the values. */
  readonly offsets: Int32Array;
  readonly needs: Float64Array;
  readonly pool: Int32Array;
  work = 0;
  private readonly values: Float64Array;
  private readonly width: number;
  private steps = 0;

  constructor({ values, itemCount, dimensionCount }: Problem) {
    this.values = values;
    this.width = dimensionCount;
    this.offsets = new Int32Array(dimensionCount);
    this.needs = new Float64Array(dimensionCount);
    this.pool = new Int32Array(itemCount);
  }

  /** False only if no c of the first `size` items of the pool cover the rows. Some need must be positive. */
  mayCover(rows: number, size: number, c: number): boolean {
    this.steps = TUNING.maxCoverSteps;
    return c > 0 && this.search(rows, size, c);
  }

  /** Any cover by c items has one that brings at least a c-th of the largest need, so only those are tried first. */
  private search(rows: number, size: number, c: number): boolean {
    const { values, width, offsets, needs, pool } = this;
    this.work += 5 + size + rows;
    if (c === 1) {
      for (let index = 0; index < size; index++) {
        let row = 0;
        for (const at = pool[index] * width; row < rows && values[offsets[row] + at] >= needs[row]; ) row++;
        if (row === rows) return true;
      }
      return false;
    }
    let largest = 0;
    for (let row = 1; row < rows; row++) if (needs[row] > needs[largest]) largest = row;
    const need = needs[largest];
    for (let left = size, index = 0; index < left; ) {
      const item = pool[index];
      // Rounding keeps order, so a product that is truly at least the need never falls below it.
      if (values[offsets[largest] + item * width] * c < need) {
        index++;
        continue;
      }
      if (--this.steps < 0) return true;
      pool[index] = pool[--left];
      pool[left] = item;
      let lacking = false;
      for (let row = 0; row < rows; row++) {
        needs[row] -= values[offsets[row] + item * width];
        lacking ||= needs[row] > 0;
      }
      const covered = !lacking || this.search(rows, left, c - 1);
      for (let row = 0; row < rows; row++) needs[row] += values[offsets[row] + item * width];
      if (covered) return true;
      // The deeper search reorders the pool.
      index = 0;
    }
    return false;
  }
}
