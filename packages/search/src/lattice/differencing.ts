import { cholesky, solveLower } from "../math/cholesky.js";

/** The signed sum of some of the given vectors. */
export interface SignedSum {
  readonly vector: Float64Array;
  /** The vectors that it adds, and those that it subtracts. */
  readonly plus: number[];
  readonly minus: number[];
}

/** The Cholesky factor of the identity plus the covariance of a sum with random signs, in units of the windows. */
function covarianceFactor(signedSums: readonly SignedSum[], windows: Float64Array): Float64Array {
  const width = windows.length;
  const gram = new Float64Array(width * width);
  for (const { vector } of signedSums) {
    for (let i = 0; i < width; i++) {
      const scaled = ((Math.PI / 2) * vector[i]) / windows[i];
      for (let j = 0; j <= i; j++) gram[i * width + j] += (scaled * vector[j]) / windows[j];
    }
  }
  // The share of the diagonal keeps the matrix positive definite, in doubles, where dimensions repeat each other.
  const added = windows.map((_, k) => -1 - 1e-14 * gram[k * width + k]);
  return cholesky(gram, added) as Float64Array;
}

/** How hard a match is: random signs bring the total within the windows about once in 2^bits tries. */
export function bitsOf(signedSums: readonly SignedSum[], windows: Float64Array): number {
  const factor = covarianceFactor(signedSums, windows);
  return windows.reduce((bits, _, k) => bits + Math.log2(factor[k * windows.length + k]), 0);
}

/**
 * Karmarkar and Karp's differencing, for vectors: the longest sum is joined to the one that cancels most of it. That
 * leaves fewer and shorter sums. Lengths are measured after whitening, so that the sums spread alike in all directions.
 */
export class Differencing {
  work = 0;
  /** The sums that are left, of which none is zero. */
  readonly signedSums: SignedSum[];
  /** The sums that came to zero. */
  readonly cancelled: SignedSum[] = [];
  private readonly width: number;
  private readonly points: Float64Array;
  private readonly squares: Float64Array;

  constructor(vectors: readonly Float64Array[], windows: Float64Array) {
    const width = windows.length;
    this.width = width;
    this.signedSums = vectors.map((vector, index) => ({ vector: vector.slice(), plus: [index], minus: [] }));
    this.points = new Float64Array(vectors.length * width);
    this.squares = new Float64Array(vectors.length);
    const factor = covarianceFactor(this.signedSums, windows);
    for (let index = vectors.length - 1; index >= 0; index--) {
      const scaled = vectors[index].map((value, k) => value / windows[k]);
      this.points.set(solveLower(factor, scaled), index * width);
      this.measure(index);
    }
    this.work += vectors.length * (200 + 3 * width * width);
  }

  get longest(): number {
    const { squares, signedSums } = this;
    let longest = 0;
    for (let index = 1; index < signedSums.length; index++) if (squares[index] > squares[longest]) longest = index;
    return longest;
  }

  /** Joins the longest sum with another. */
  step(): void {
    const { signedSums, points, squares, width, longest } = this;
    let [partner, sign, least] = [0, 0, Infinity];
    for (let index = 0; index < signedSums.length; index++) {
      let product = 0;
      for (let k = 0; k < width; k++) product += points[longest * width + k] * points[index * width + k];
      const change = squares[index] - 2 * Math.abs(product);
      if (change >= least || index === longest) continue;
      partner = index;
      sign = product > 0 ? -1 : 1;
      least = change;
    }
    const [kept, other] = [signedSums[longest], signedSums[partner]];
    for (let k = 0; k < width; k++) {
      kept.vector[k] += sign * other.vector[k];
      points[longest * width + k] += sign * points[partner * width + k];
    }
    kept.plus.push(...(sign > 0 ? other.plus : other.minus));
    kept.minus.push(...(sign > 0 ? other.minus : other.plus));
    this.remove(partner);
    this.measure(longest === signedSums.length ? partner : longest);
    this.work += 200 + signedSums.length * (4 + width);
  }

  private measure(index: number): void {
    const { signedSums, points, width } = this;
    this.squares[index] = points.subarray(index * width, (index + 1) * width).reduce((sum, at) => sum + at * at, 0);
    if (signedSums[index].vector.some((sum) => sum !== 0)) return;
    this.cancelled.push(signedSums[index]);
    this.remove(index);
  }

  /** Removes a sum. The last one takes its place. */
  private remove(index: number): void {
    const { signedSums, points, squares, width } = this;
    const last = signedSums.length - 1;
    points.copyWithin(index * width, last * width, (last + 1) * width);
    squares[index] = squares[last];
    signedSums[index] = signedSums[last];
    signedSums.pop();
  }
}
