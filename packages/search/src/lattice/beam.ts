import type { Basis } from "./basis.js";
import { centresIn } from "./beam-centres.js";

/** Buckets of squared distance, by which the nearest nodes are picked without sorting. */
const BUCKETS = 2048;

/**
 * A beam search for lattice points near the target. Level k chooses the coefficient of row k, from the last level down.
 * A node's children are the two whole numbers around its centre, and only the `width` nearest children are kept.
 *
 * Fixed bounds from the Gaussian heuristic fail here, because at many levels all children are equally far.
 */
export class Beam {
  /** Nodes at the current level. */
  count = 1;
  /** Whether any child within the radius was dropped, so that a wider beam could find more. */
  hasDropped = false;
  private readonly basis: Basis;
  private readonly width: number;
  private readonly squaredRadius: number;
  private level: number;
  /** For each node in turn, its centres for all the levels to come. */
  private centres: Float32Array;
  private spare: Float32Array;
  private readonly row: Float32Array;
  private readonly moveCentres: ReturnType<typeof centresIn>["descend"];
  private readonly distances: Float32Array;
  private readonly children: Float32Array;
  /** Each child's bucket, and how many children each bucket has. */
  private readonly buckets: Uint16Array;
  private readonly histogram = new Int32Array(BUCKETS + 1);
  /** At `level * width + node`: twice the number of the node's parent, plus one if its coefficient was rounded up. */
  private readonly origins: Int32Array;

  constructor(basis: Basis, squaredRadius: number, width: number) {
    const { rank, mu, squares } = basis;
    this.basis = basis;
    this.width = width;
    this.squaredRadius = squaredRadius;
    this.level = rank;
    // The arrays have four spare entries, since SIMD works on four centres at a time.
    const length = width * rank + 4;
    const { buffer, descend } = centresIn(4 * (3 * length + rank + 4));
    this.moveCentres = descend;
    this.centres = new Float32Array(buffer, 0, length);
    this.spare = new Float32Array(buffer, 4 * length, length);
    this.origins = new Int32Array(buffer, 8 * length, length);
    this.row = new Float32Array(buffer, 12 * length, rank + 4);
    this.distances = new Float32Array(width);
    this.children = new Float32Array(2 * width);
    this.buckets = new Uint16Array(2 * width);
    this.centres.set(mu.subarray(rank * rank));
    this.distances[0] = Math.max(0, squares[rank]);
  }

  get finished(): boolean {
    return this.level === 0 || this.count === 0;
  }

  /** Goes down one level. */
  descend(): void {
    const level = --this.level;
    this.branch();
    this.keepNearest();
    const { centres, spare, origins, row, count } = this;
    const { rank, mu } = this.basis;
    row.set(mu.subarray(level * rank, level * rank + level));
    this.moveCentres(count, level, origins.subarray(level * this.width), row, centres, spare);
    [this.centres, this.spare] = [spare, centres];
    this.basis.work += 2 * BUCKETS + count * (20 + level);
  }

  /** The coefficients of a node of the last level. Its choices are replayed, with the same rounding. */
  coefficientsOf(leaf: number): Float64Array {
    const { rank, mu } = this.basis;
    const coefficients = new Float64Array(rank);
    for (let level = 0, node = leaf; level < rank; level++) {
      const origin = this.origins[level * this.width + node];
      coefficients[level] = origin & 1;
      node = origin >> 1;
    }
    const centres = Float32Array.from(mu.subarray(rank * rank));
    for (let level = rank - 1; level >= 0; level--) {
      coefficients[level] += Math.floor(centres[level]);
      for (let k = 0; k < level; k++)
        centres[k] -= Math.fround(coefficients[level] * Math.fround(mu[level * rank + k]));
    }
    return coefficients;
  }

  private branch(): void {
    const { level, centres, distances, children, buckets, histogram, count } = this;
    const square = this.basis.squares[level];
    const scale = BUCKETS / this.squaredRadius;
    histogram.fill(0);
    for (let node = 0; node < count; node++) {
      const centre = centres[node * (level + 1) + level];
      const below = centre - Math.floor(centre);
      for (let up = 0; up < 2; up++) {
        const distance = distances[node] + (below - up) * (below - up) * square;
        const scaled = distance * scale;
        const rank = scaled < BUCKETS ? scaled | 0 : BUCKETS;
        children[2 * node + up] = distance;
        buckets[2 * node + up] = rank;
        histogram[rank]++;
      }
    }
  }

  private keepNearest(): void {
    const { level, width, distances, children, buckets, histogram, origins, count } = this;
    let last = 0;
    let room = width;
    while (last < BUCKETS && histogram[last] <= room) room -= histogram[last++];
    if (last === BUCKETS) room = 0;
    else this.hasDropped = true;
    let kept = 0;
    // Every child is written, and overwritten unless it is kept. A branch would be mispredicted half the time.
    for (let child = 0; child < 2 * count && kept < width; child++) {
      distances[kept] = children[child];
      origins[level * width + kept] = child;
      kept += (buckets[child] - last) >>> 31;
      if (buckets[child] === last && room-- > 0) kept++;
    }
    this.count = kept;
  }
}
