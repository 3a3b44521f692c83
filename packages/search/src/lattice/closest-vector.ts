import type { Task } from "../math/task.js";
import { TUNING } from "../tuning.js";
import { Basis } from "./basis.js";
import { Beam } from "./beam.js";
import { BlockReduction } from "./block-reduction.js";

/**
 * Looks for signs with which the vectors and the offset add up to zero, within a tolerance in each dimension.
 *
 * Row i of the lattice is unit vector i beside vector i. The target is all halves, beside half the sum of the vectors
 * and the offset. Twice the target's difference from a lattice point is then some odd numbers, beside the sum that they
 * give as coefficients. That is short exactly when they are all ±1 and that sum is small.
 *
 * It reduces the basis ever further, and enumerates ever more widely. It gives up only if no wider beam could do better.
 */
export function* closestVector(
  vectors: readonly Float64Array[],
  offset: Float64Array,
  tolerances: Float64Array,
): Task<Float64Array | undefined> {
  const basis = basisFor(vectors, offset);
  const { rank } = basis;
  const squaredRadius = (rank + 0.01 + tolerances.filter((tolerance) => tolerance > 0).length) / 4;
  let reported = 0;
  function* pause(): Task<void> {
    yield basis.work - reported;
    reported = basis.work;
  }
  for (const weights of weightStages(basis, tolerances)) {
    basis.weights.set(weights, rank);
    if (!basis.orthogonalise()) return undefined;
    basis.reduce(0, rank);
    basis.shorten(rank);
    yield* pause();
  }
  const blocks = new BlockReduction(basis);
  for (let size = TUNING.minBlockSize; basis.orthogonalise(); size += TUNING.blockSizeStep) {
    const affordable = Math.ceil((TUNING.beamWorkRatio * basis.work) / (rank * (20 + rank / 2) + 1));
    const beam = new Beam(basis, squaredRadius, Math.min(TUNING.maxBeamWidth, affordable));
    for (; !beam.finished; yield* pause()) beam.descend();
    for (let leaf = 0; leaf < beam.count; leaf++) {
      const signs = signsAt(basis, beam.coefficientsOf(leaf), tolerances);
      yield* pause();
      if (signs) return signs;
    }
    if (!beam.hasDropped) break;
    for (let first = 0; first < rank - 1; first++) {
      blocks.reduce(first, Math.min(size, TUNING.maxBlockSize, rank - first));
      yield* pause();
    }
    basis.shorten(rank);
  }
  return undefined;
}

function basisFor(vectors: readonly Float64Array[], offset: Float64Array): Basis {
  const halves = offset.map((start, k) => vectors.reduce((sum, vector) => sum + vector[k], start) / 2);
  const rows = vectors.map((vector, row) => Float64Array.of(...vectors.map((_, at) => Number(at === row)), ...vector));
  return new Basis([...rows, Float64Array.of(...vectors.map(() => 0.5), ...halves)]);
}

/** The weights of the sums, rising in stages that are small enough for doubles. */
function* weightStages({ rank, rows }: Basis, tolerances: Float64Array): Generator<Float64Array> {
  // A sum that must be zero gets a weight at which being off by one is out of reach.
  const full = tolerances.map((limit) => (limit > 0 ? TUNING.toleranceWeight / limit : 4 * Math.sqrt(rank)));
  const largest = full.map((_, k) => Math.max(1, ...rows.map((row) => Math.abs(row[rank + k]))));
  for (let scale = TUNING.weightGrowth ** 2; ; scale *= TUNING.weightGrowth) {
    const weights = full.map((weight, k) => Math.min(weight, scale / largest[k]));
    yield weights;
    if (full.every((weight, k) => weights[k] === weight)) return;
  }
}

/** The signs that a lattice point stands for, if it is a solution. */
function signsAt(basis: Basis, coefficients: Float64Array, tolerances: Float64Array): Float64Array | undefined {
  const { rank, rows } = basis;
  const odd = rows[rank].map(
    (half, at) => 2 * coefficients.reduce((rest, times, i) => rest - times * rows[i][at], half),
  );
  basis.work += 4 * odd.length * rank;
  const solves = odd.every((value, at) => Math.abs(value) <= (at < rank ? 1 : tolerances[at - rank]));
  return solves ? odd.subarray(0, rank) : undefined;
}
