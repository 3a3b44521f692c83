import { dot } from "../math/sums.js";

/** The usual δ of Lovász's condition: a row gives way to one whose squared length is below this share of its own. */
export const LOVASZ_DELTA = 0.99;

/**
 * A lattice basis and, after it, a target. The rows are exact; lengths are measured with a weight on each column.
 * Their Gram–Schmidt form is floating point: it follows every change, and `orthogonalise` clears its rounding errors.
 */
export class Basis {
  work = 0;
  readonly rank: number;
  /** `rank` vectors, and then the target. */
  readonly rows: Float64Array[];
  /** `mu[i * rank + j]`, for j < i: row i's coordinate along the orthogonal part of row j. */
  readonly mu: Float64Array;
  /** The squared length of each row's orthogonal part. */
  readonly squares: Float64Array;
  readonly weights: Float64Array;

  constructor(rows: Float64Array[]) {
    this.rank = rows.length - 1;
    this.rows = rows;
    this.mu = new Float64Array(rows.length * this.rank);
    this.squares = new Float64Array(rows.length);
    this.weights = new Float64Array(rows[0].length).fill(1);
  }

  /** Computes the Gram–Schmidt form afresh. False if doubles are not precise enough for it. */
  orthogonalise(): boolean {
    const { rank, rows, mu, squares, weights } = this;
    const weighted = new Float64Array(weights.length);
    const products = new Float64Array(rank + 1);
    for (let i = 0; i <= rank; i++) {
      for (let at = 0; at < weights.length; at++) weighted[at] = rows[i][at] * weights[at] * weights[at];
      for (let j = 0; j <= i; j++) {
        products[j] = dot(weighted, rows[j], 0, weights.length) - dot(products, mu, j * rank, j);
        if (j < i) mu[i * rank + j] = products[j] / squares[j];
      }
      squares[i] = products[i];
      if (i < rank && !(squares[i] > 0)) return false;
    }
    this.work += (rank * rank * (weights.length + rank / 3)) / 2;
    return true;
  }

  /** Subtracts `times` times row j from a later row i. */
  subtract(i: number, j: number, times: number): void {
    const { rank, mu } = this;
    const row = this.rows[i];
    const other = this.rows[j];
    for (let at = 0; at < row.length; at++) row[at] -= times * other[at];
    for (let to = i * rank, from = j * rank, end = from + j; from < end; ) mu[to++] -= times * mu[from++];
    mu[i * rank + j] -= times;
    this.work += 10 + row.length + j;
  }

  /** Exchanges rows k − 1 and k. */
  swap(k: number): void {
    const { rank, rows, mu, squares } = this;
    const before = mu[k * rank + k - 1];
    const square = squares[k] + before * before * squares[k - 1];
    const after = (before * squares[k - 1]) / square;
    squares[k] *= squares[k - 1] / square;
    squares[k - 1] = square;
    const row = rows[k];
    rows[k] = rows[k - 1];
    rows[k - 1] = row;
    for (let at = k * rank, end = at + k - 1; at < end; at++) {
      const held = mu[at];
      mu[at] = mu[at - rank];
      mu[at - rank] = held;
    }
    mu[k * rank + k - 1] = after;
    for (let at = (k + 1) * rank + k; at < mu.length; at += rank) {
      const held = mu[at];
      mu[at] = mu[at - 1] - before * held;
      mu[at - 1] = held + after * mu[at];
    }
    this.work += 20 + 2 * rank;
  }

  /** Size reduction: shortens row i by whole multiples of the rows before it, down to row `last`. */
  shorten(i: number, last = 0): void {
    const { rank, mu } = this;
    for (let j = i - 1; j >= last; j--) {
      const along = mu[i * rank + j];
      if (along > 0.51 || along < -0.51) this.subtract(i, j, Math.floor(along + 0.5));
    }
    this.work += i - last;
  }

  /** LLL reduction (Lenstra, Lenstra and Lovász) of the rows before `end`. Those before `start` must be reduced. */
  reduce(start: number, end: number): void {
    const { rank, mu, squares } = this;
    for (let k = Math.max(1, start); k < end; ) {
      this.shorten(k, k - 1);
      const along = mu[k * rank + k - 1];
      if (squares[k] < (LOVASZ_DELTA - along * along) * squares[k - 1]) {
        this.swap(k);
        k = Math.max(1, k - 1);
      } else this.shorten(k++);
    }
  }

  /** Makes row `start` a combination of the rows from there on, by Euclid's algorithm on its coefficients. */
  insert(start: number, coefficients: Float64Array): void {
    for (let k = coefficients.length - 1; k > 0; k--) {
      while (coefficients[k] !== 0) {
        const times = Math.round(coefficients[k - 1] / coefficients[k]);
        const rest = coefficients[k - 1] - times * coefficients[k];
        if (times !== 0) this.subtract(start + k, start + k - 1, -times);
        this.swap(start + k);
        coefficients[k - 1] = coefficients[k];
        coefficients[k] = rest;
      }
    }
  }
}
