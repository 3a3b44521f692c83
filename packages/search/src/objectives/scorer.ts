import type { ObjectiveKind, Score } from "./kind.js";

/** Keys nearer than this may be in the wrong order through rounding. */
const NEAR = 1e-11;

/** Scores allocations for one objective, and orders them. */
export class Scorer {
  readonly objective: ObjectiveKind;
  /** Some near tie was left to floating point, so that an exhaustive search proves nothing. */
  doubtful = false;
  private readonly exact: boolean;

  /** Unless it is `exact`, it does not try to settle near ties. */
  constructor(objective: ObjectiveKind, exact: boolean) {
    this.objective = objective;
    this.exact = exact;
  }

  /** Keeps references to the arrays. */
  score(owners: Int32Array, sums: Float64Array): Score {
    return { keys: this.objective.keysOf(owners, sums), owners, sums };
  }

  isBetter(a: Score, b: Score): boolean {
    const { exactKeys } = this.objective;
    const length = Math.max(a.keys.length, b.keys.length);
    let [at, order] = [0, 0];
    for (; at < length && order === 0; at++) order = (a.keys[at] ?? 0) - (b.keys[at] ?? 0);
    // The first key that differs decides if it is exact, or if it is the first inexact one and differs by enough.
    const clear = at === exactKeys + 1 && Math.abs(order) > NEAR * Math.max(1, Math.abs(a.keys[at - 1] ?? 0));
    if (exactKeys === Infinity || (order !== 0 && at <= exactKeys) || clear) return order < 0;
    const settled = this.exact ? this.objective.compareExactly(a, b) : undefined;
    this.doubtful ||= settled === undefined;
    return (settled ?? order) < 0;
  }
}
