import type { Basis } from "./basis.js";

/** Classes of squared distance, by which the nearest nodes are picked without sorting. */
const CLASSES = 2048;

/**
 * Enumerates lattice points near the target, breadth first. Level k chooses the coefficient of row k, from the last
 * level down: each node offers the two whole numbers around its centre, and only the `width` nearest offers are kept.
 *
 * Bounds fixed beforehand, as the Gaussian heuristic gives them, fail here: at many levels all offers are equally far.
 */
export class Beam {
  /** Nodes at the current level. */
  count = 1;
  /** Whether any offer within the radius was turned down. */
  narrowed = false;
  private readonly basis: Basis;
  private readonly width: number;
  private readonly squaredRadius: number;
  private level: number;
  /** For each node in turn, its centres for all the levels to come. */
  private centres: Float32Array;
  private spare: Float32Array;
  private readonly distances: Float32Array;
  private readonly offers: Float32Array;
  private readonly classes = new Int32Array(CLASSES + 1);
  /** At `level * width + node`: the offer that the node came from, which is twice its parent, plus one if rounded up. */
  private readonly origins: Int32Array;

  constructor(basis: Basis, squaredRadius: number, width: number) {
    const { rank, mu, squares } = basis;
    this.basis = basis;
    this.width = width;
    this.squaredRadius = squaredRadius;
    this.level = rank;
    this.centres = new Float32Array(width * rank);
    this.spare = new Float32Array(width * rank);
    this.distances = new Float32Array(width);
    this.offers = new Float32Array(2 * width);
    this.origins = new Int32Array(width * rank);
    this.centres.set(mu.subarray(rank * rank));
    this.distances[0] = Math.max(0, squares[rank]);
  }

  get finished(): boolean {
    return this.level === 0 || this.count === 0;
  }

  /** Goes down one level. */
  descend(): void {
    const level = --this.level;
    this.makeOffers();
    this.keepNearest();
    const { centres, spare, origins, count } = this;
    const { rank, mu } = this.basis;
    const row = Float32Array.from(mu.subarray(level * rank, level * rank + level));
    for (let node = 0, to = 0; node < count; node++) {
      const origin = origins[level * this.width + node];
      const from = (origin >> 1) * (level + 1);
      const coefficient = Math.floor(centres[from + level]) + (origin & 1);
      for (let k = 0; k < level; k++) spare[to++] = centres[from + k] - coefficient * row[k];
    }
    [this.centres, this.spare] = [spare, centres];
    this.basis.work += 2 * CLASSES + count * (20 + level);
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
      for (let k = 0; k < level; k++) centres[k] -= coefficients[level] * Math.fround(mu[level * rank + k]);
    }
    return coefficients;
  }

  private makeOffers(): void {
    const { level, centres, distances, offers, classes, count } = this;
    const square = this.basis.squares[level];
    const scale = CLASSES / this.squaredRadius;
    classes.fill(0);
    for (let node = 0; node < count; node++) {
      const centre = centres[node * (level + 1) + level];
      const off = centre - Math.floor(centre);
      offers[2 * node] = distances[node] + off * off * square;
      offers[2 * node + 1] = distances[node] + (1 - off) * (1 - off) * square;
      classes[Math.min(CLASSES, offers[2 * node] * scale) | 0]++;
      classes[Math.min(CLASSES, offers[2 * node + 1] * scale) | 0]++;
    }
  }

  private keepNearest(): void {
    const { level, width, distances, offers, classes, origins, count } = this;
    const scale = CLASSES / this.squaredRadius;
    let last = 0;
    let room = width;
    while (last < CLASSES && classes[last] <= room) room -= classes[last++];
    if (last === CLASSES) room = 0;
    else this.narrowed = true;
    let kept = 0;
    for (let offer = 0; offer < 2 * count; offer++) {
      const scaled = offers[offer] * scale;
      if (!(scaled < last || (scaled < last + 1 && room-- > 0))) continue;
      distances[kept] = offers[offer];
      origins[level * width + kept++] = offer;
    }
    this.count = kept;
  }
}
