/** Items of a pool must add up to `needs[row]` in each row. An item's value is `values[offsets[row] + item * width]`. */
export interface Demand {
  readonly values: Float64Array;
  readonly offsets: readonly number[];
  readonly width: number;
  /** All positive, and within what the whole pool is worth. */
  readonly needs: readonly number[];
  readonly pool: Int32Array;
}

/** Effort for the checker: a count of operations, so that runs repeat, and a deadline in `Date.now()` time. */
export class WorkBudget {
  constructor(
    private work: number,
    private readonly deadline: number,
  ) {}

  spend(work: number): void {
    this.work -= work;
  }

  late(): boolean {
    return Date.now() >= this.deadline;
  }

  left(): number {
    return this.late() ? 0 : this.work;
  }
}
