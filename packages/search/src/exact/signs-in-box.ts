import { dot } from "../math/sums.js";
import { TUNING } from "../tuning.js";

/** Far above the rounding errors here, as a share of the longest vector's length. */
const MARGIN = 1e-9;

/** Subtracts from a vector its projection on a unit vector, and returns the signed length of that projection. */
function deflate(vector: Float64Array, unit: Float64Array): number {
  const along = dot(vector, unit);
  for (let at = 0; at < vector.length; at++) vector[at] -= along * unit[at];
  return along;
}

/**
 * Lists all the signs with which some vectors add up to a point in a box, and a few that narrowly miss it.
 *
 * The box is scaled to the cube [−1, 1], and each vector gets a coordinate of its own, which its sign keeps within the
 * cube too. Let y be the part of the sum that is orthogonal to all the vectors without a sign yet. Any completion r has
 * y·r = y·y, and in the cube y·r is at most the sum of y's absolute values (Hölder's inequality, as Wassermann uses it).
 */
export class SignsInBox {
  finished = false;
  private work = 0;
  private readonly count: number;
  private readonly width: number;
  /** The vector of each level. Signs are chosen from the last level down. */
  private readonly order: number[] = [];
  /** Each level's unit vector, orthogonal to the vectors of the levels below. */
  private readonly units: Float64Array;
  /** At `level * count + lower`: the length of the level's vector along the unit vector of a level up to it. */
  private readonly lengths: Float64Array;
  /** For each level, with the signs of the levels above: y, the sum along each lower unit vector, and y·y. */
  private readonly parts: Float64Array;
  private readonly centres: Float64Array;
  private readonly squares: Float64Array;
  private readonly signs: Int8Array;
  /** For each level, how many of its two signs have been tried. */
  private readonly tried: Uint8Array;
  private readonly slack: number;
  private readonly dimensions: number;
  private level: number;

  /** The values are whole, and the box reaches from `low` to `high`. There must be a vector. */
  constructor(vectors: readonly Float64Array[], low: Float64Array, high: Float64Array) {
    const count = vectors.length;
    const width = low.length + count;
    // A side of length 0 may be given any weight.
    const scales = low.map((least, k) => 2 / Math.max(0.5, high[k] - least));
    const rests = vectors.map((vector) =>
      new Float64Array(width).map((_, k) => (k < low.length ? vector[k] * scales[k] : 0)),
    );
    const offset = new Float64Array(width).map((_, k) => (k < low.length ? (-(low[k] + high[k]) / 2) * scales[k] : 0));
    const longest = Math.sqrt(Math.max(1, dot(offset, offset), ...rests.map((rest) => dot(rest, rest))));
    this.count = count;
    this.width = width;
    this.dimensions = low.length;
    this.slack = MARGIN * longest * count * width;
    this.units = new Float64Array(count * width);
    this.lengths = new Float64Array(count * count);
    this.parts = new Float64Array((count + 1) * width);
    this.centres = new Float64Array((count + 1) * count);
    this.squares = new Float64Array(count + 1);
    this.signs = new Int8Array(count);
    this.tried = new Uint8Array(count);
    this.level = count - 1;
    const along = vectors.map(() => new Float64Array(count));
    const waiting = new Set(vectors.keys());
    for (let level = 0; level < count; level++) {
      // The shortest go to the lowest levels, which leaves the longest parts, and the most pruning, to the highest.
      const [, index] = [...waiting]
        .map((at) => [dot(rests[at], rests[at]), at])
        .reduce((a, b) => (b[0] < a[0] ? b : a));
      const unit = rests[index];
      unit[low.length + level] = TUNING.signCoordinateLength;
      // A second pass leaves it orthogonal to within rounding, however much the first took away.
      for (let lower = 0; lower < level; lower++)
        along[index][lower] += deflate(unit, this.units.subarray(lower * width, (lower + 1) * width));
      along[index][level] = Math.sqrt(dot(unit, unit));
      for (let at = 0; at < width; at++) unit[at] /= along[index][level];
      waiting.delete(index);
      for (const other of waiting) along[other][level] = deflate(rests[other], unit);
      this.centres[count * count + level] = deflate(offset, unit);
      this.units.set(unit, level * width);
      this.lengths.set(along[index], level * count);
      this.order.push(index);
    }
    this.parts.set(offset, count * width);
    this.squares[count] = dot(offset, offset);
    this.work = 4 * count * count * width;
  }

  /** The operations since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Goes on for about this many operations, or to the next signs. */
  next(work: number): Int8Array | undefined {
    const { count, width, units, lengths, parts, centres, squares, signs, tried, slack, dimensions } = this;
    const radius = dimensions + count * TUNING.signCoordinateLength ** 2 + slack * width;
    let level = this.level;
    let done = 0;
    let found = false;
    while (done < work && !found && level < count) {
      if (tried[level] === 2) {
        level++;
        continue;
      }
      const centre = centres[(level + 1) * count + level];
      const sign = tried[level]++ > 0 ? -signs[level] : centre > 0 ? -1 : 1;
      const step = centre + sign * lengths[level * count + level];
      const square = squares[level + 1] + step * step;
      signs[level] = sign;
      done += 10;
      if (square > radius) {
        tried[level] = 2;
        continue;
      }
      let inBox = 0;
      let inSigns = 0;
      const at = level * width;
      for (let k = 0; k < dimensions; k++) {
        const part = parts[at + width + k] + step * units[at + k];
        parts[at + k] = part;
        inBox += Math.abs(part);
      }
      for (let k = dimensions; k < width; k++) {
        const part = parts[at + width + k] + step * units[at + k];
        parts[at + k] = part;
        inSigns += Math.abs(part);
      }
      done += width;
      if (square > inBox + TUNING.signCoordinateLength * inSigns + slack * width) continue;
      if (level === 0) {
        found = parts.subarray(0, dimensions).every((part) => Math.abs(part) <= 1 + slack);
        continue;
      }
      for (let lower = 0, row = level * count; lower < level; lower++)
        centres[row + lower] = centres[row + count + lower] + sign * lengths[row + lower];
      done += level;
      squares[level] = square;
      tried[--level] = 0;
    }
    this.level = level;
    this.finished = level === count;
    this.work += done;
    if (!found) return undefined;
    const byVector = new Int8Array(count);
    for (const [at, index] of this.order.entries()) byVector[index] = signs[at];
    return byVector;
  }
}
