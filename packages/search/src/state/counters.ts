import { TUNING } from "../tuning.js";

/** Whole numbers that start at 0, known by their position. They are kept in an array, or if too many in a map. */
export class Counters {
  private readonly dense: Float64Array | undefined;
  private readonly sparse = new Map<number, number>();

  constructor(length: number) {
    this.dense = length <= TUNING.maxDenseCounters ? new Float64Array(length) : undefined;
  }

  get(at: number): number {
    return this.dense ? this.dense[at] : (this.sparse.get(at) ?? 0);
  }

  set(at: number, value: number): void {
    if (this.dense) this.dense[at] = value;
    else if (value !== 0) this.sparse.set(at, value);
    else this.sparse.delete(at);
  }
}
