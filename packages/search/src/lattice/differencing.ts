import { cholesky } from "../math/cholesky.js";

/** The signed sum of some of the given vectors. */
export interface SignedSum {
  readonly sums: Float64Array;
  /** The vectors that it adds, and those that it subtracts. */
  readonly plus: number[];
  readonly minus: number[];
}

/** The factor of the covariance of a sum with random signs, in units of the windows, and with one unit added. */
function spreadOf(terms: readonly SignedSum[], windows: Float64Array): Float64Array {
  const width = windows.length;
  const gram = new Float64Array(width * width);
  for (const { sums } of terms) {
    for (let i = 0; i < width; i++) {
      const scaled = ((Math.PI / 2) * sums[i]) / windows[i];
      for (let j = 0; j <= i; j++) gram[i * width + j] += (scaled * sums[j]) / windows[j];
    }
  }
  // The share of the diagonal keeps the matrix positive definite, in doubles, where dimensions repeat each other.
  const added = windows.map((_, k) => -1 - 1e-14 * gram[k * width + k]);
  return cholesky(gram, added) as Float64Array;
}

/** Random signs bring the terms' sum within the windows about once in 2 to the power of this many tries. */
export function bitsOf(terms: readonly SignedSum[], windows: Float64Array): number {
  const factor = spreadOf(terms, windows);
  return windows.reduce((bits, _, k) => bits + Math.log2(factor[k * windows.length + k]), 0);
}

/**
 * Karmarkar and Karp's differencing, for vectors: the longest term is joined to the one that cancels most of it. That
 * leaves fewer and shorter terms. Lengths are measured so that the terms spread alike in all directions.
 */
export class Differencing {
  work = 0;
  /** None is zero. */
  readonly terms: SignedSum[];
  /** Terms that came to zero. */
  readonly cancelled: SignedSum[] = [];
  private readonly width: number;
  private readonly points: Float64Array;
  private readonly squares: Float64Array;

  constructor(vectors: readonly Float64Array[], windows: Float64Array) {
    const width = windows.length;
    this.width = width;
    this.terms = vectors.map((vector, index) => ({ sums: vector.slice(), plus: [index], minus: [] }));
    this.points = new Float64Array(vectors.length * width);
    this.squares = new Float64Array(vectors.length);
    const factor = spreadOf(this.terms, windows);
    for (let index = vectors.length - 1; index >= 0; index--) {
      for (let i = 0, at = index * width; i < width; i++) {
        let rest = vectors[index][i] / windows[i];
        for (let j = 0; j < i; j++) rest -= factor[i * width + j] * this.points[at + j];
        this.points[at + i] = rest / factor[i * width + i];
      }
      this.measure(index);
    }
    this.work += vectors.length * (200 + 3 * width * width);
  }

  get longest(): number {
    const { squares, terms } = this;
    let longest = 0;
    for (let index = 1; index < terms.length; index++) if (squares[index] > squares[longest]) longest = index;
    return longest;
  }

  /** Joins two terms. */
  step(): void {
    const { terms, points, squares, width, longest } = this;
    let [partner, sign, least] = [0, 0, Infinity];
    for (let index = 0; index < terms.length; index++) {
      let product = 0;
      for (let k = 0; k < width; k++) product += points[longest * width + k] * points[index * width + k];
      const change = squares[index] - 2 * Math.abs(product);
      if (change >= least || index === longest) continue;
      partner = index;
      sign = product > 0 ? -1 : 1;
      least = change;
    }
    const [term, other] = [terms[longest], terms[partner]];
    for (let k = 0; k < width; k++) {
      term.sums[k] += sign * other.sums[k];
      points[longest * width + k] += sign * points[partner * width + k];
    }
    term.plus.push(...(sign > 0 ? other.plus : other.minus));
    term.minus.push(...(sign > 0 ? other.minus : other.plus));
    this.remove(partner);
    this.measure(longest === terms.length ? partner : longest);
    this.work += 200 + terms.length * (4 + width);
  }

  private measure(index: number): void {
    const { terms, points, width } = this;
    this.squares[index] = points.subarray(index * width, (index + 1) * width).reduce((sum, at) => sum + at * at, 0);
    if (terms[index].sums.some((sum) => sum !== 0)) return;
    this.cancelled.push(terms[index]);
    this.remove(index);
  }

  /** The last term takes its place. */
  private remove(index: number): void {
    const { terms, points, squares, width } = this;
    const last = terms.length - 1;
    points.copyWithin(index * width, last * width, (last + 1) * width);
    squares[index] = squares[last];
    terms[index] = terms[last];
    terms.pop();
  }
}
