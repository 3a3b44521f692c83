import { TUNING } from "../tuning.js";
import { Basis } from "./basis.js";
import { Beam } from "./beam.js";
import { BlockReduction } from "./block-reduction.js";
import type { Task } from "./task.js";

/**
 * Looks for signs with which the vectors and the offset add up to zero, within a tolerance in each dimension.
 *
 * Row i of the lattice is unit vector i beside vector i. The target is all halves, beside half the sum of the vectors
 * and the offset. Twice the target's difference from a lattice point is then some odd numbers, beside the sum that they
 * give as coefficients. That is short exactly when they are all ±1 and that sum is small.
 */
export class ClosestVector {
  private readonly basis: Basis;
  private readonly tolerances: Float64Array;
  private readonly squaredRadius: number;
  private reported = 0;

  constructor(vectors: readonly Float64Array[], offset: Float64Array, tolerances: Float64Array) {
    const rank = vectors.length;
    const target = new Float64Array(rank + offset.length).fill(0.5);
    for (let k = 0; k < offset.length; k++)
      target[rank + k] = vectors.reduce((sum, vector) => sum + vector[k], offset[k]) / 2;
    const rows = vectors.map((vector, index) => {
      const row = new Float64Array(target.length);
      row[index] = 1;
      row.set(vector, rank);
      return row;
    });
    this.basis = new Basis([...rows, target]);
    this.tolerances = tolerances;
    this.squaredRadius = (rank + 0.01 + tolerances.filter((tolerance) => tolerance > 0).length) / 4;
  }

  /** Reduces the basis ever further, and enumerates ever more widely. It ends only if no wider beam could do better. */
  *search(): Task<Float64Array | undefined> {
    const { basis } = this;
    const { rank } = basis;
    if (!(yield* this.weigh())) return undefined;
    const blocks = new BlockReduction(basis);
    for (let size = TUNING.minBlockSize; basis.orthogonalise(); size += TUNING.blockSizeStep) {
      const width = Math.min(
        TUNING.maxBeamWidth,
        Math.ceil((TUNING.beamWorkRatio * basis.work) / (rank * (20 + rank / 2) + 1)),
      );
      const beam = new Beam(basis, this.squaredRadius, width);
      for (; !beam.finished; yield this.newWork()) beam.descend();
      for (let leaf = 0; leaf < beam.count; leaf++) {
        const signs = this.signsAt(beam.coefficientsOf(leaf));
        yield this.newWork();
        if (signs) return signs;
      }
      if (!beam.hasDropped) break;
      for (let first = 0; first < rank - 1; first++) {
        blocks.reduce(first, Math.min(size, TUNING.maxBlockSize, rank - first));
        yield this.newWork();
      }
      basis.shorten(rank);
    }
    return undefined;
  }

  /** Raises the weights of the sums in stages that are small enough for doubles, and reduces the basis after each. */
  private *weigh(): Task<boolean> {
    const { basis, tolerances } = this;
    const { rank, rows, weights } = basis;
    // A sum that must be zero gets a weight at which being off by one is out of reach.
    const full = tolerances.map((tolerance) =>
      tolerance > 0 ? TUNING.toleranceWeight / tolerance : 4 * Math.sqrt(rank),
    );
    const largest = full.map((_, k) => Math.max(1, ...rows.map((row) => Math.abs(row[rank + k]))));
    for (let scale = TUNING.weightGrowth ** 2; ; scale *= TUNING.weightGrowth) {
      for (const [k, weight] of full.entries()) weights[rank + k] = Math.min(weight, scale / largest[k]);
      if (!basis.orthogonalise()) return false;
      basis.reduce(0, rank);
      basis.shorten(rank);
      yield this.newWork();
      if (full.every((weight, k) => weights[rank + k] === weight)) return true;
    }
  }

  /** The signs that a lattice point stands for, if it is a solution. */
  private signsAt(coefficients: Float64Array): Float64Array | undefined {
    const { rank, rows } = this.basis;
    const odd = rows[rank].map(
      (half, at) => 2 * coefficients.reduce((rest, times, i) => rest - times * rows[i][at], half),
    );
    this.basis.work += 4 * odd.length * rank;
    const solves = odd.every((value, at) => Math.abs(value) <= (at < rank ? 1 : this.tolerances[at - rank]));
    return solves ? odd.subarray(0, rank) : undefined;
  }

  private newWork(): number {
    const work = this.basis.work - this.reported;
    this.reported = this.basis.work;
    return work;
  }
}
