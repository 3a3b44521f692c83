import type { Random } from "@fairdim/model/internal";
import type { Task } from "../math/task.js";
import { TUNING } from "../tuning.js";
import { closestVector } from "./closest-vector.js";
import { bitsOf, Differencing, type SignedSum } from "./differencing.js";

/**
 * Looks for a sign for each vector, + for the first, with which they add up to zero within the tolerances. Where a
 * tolerance is 0, the values must be whole. Differencing lowers the number of vectors, and a lattice then chooses the
 * signs of the rest. It gives up if the lattice would have to match more than `mostBits`.
 */
export function* findSigns(
  vectors: readonly Float64Array[],
  tolerances: Float64Array,
  random: Random,
  mostBits = Infinity,
): Task<Int8Array | undefined> {
  const windows = tolerances.map((tolerance) => tolerance || 1);
  const differencing = new Differencing(vectors, windows);
  const { signedSums, cancelled } = differencing;
  const hasSpare = (): boolean => {
    if (signedSums.length > TUNING.maxLatticeRank) return true;
    differencing.work += signedSums.length * windows.length ** 2;
    return signedSums.length > TUNING.rankPerBit * bitsOf(signedSums, windows) + TUNING.spareRank;
  };
  for (; hasSpare(); differencing.work = 0) {
    differencing.step();
    yield differencing.work;
  }
  if (bitsOf(signedSums, windows) > mostBits) return undefined;
  const signs = new Int8Array(vectors.length);
  const give = ({ plus, minus }: SignedSum, sign: number): void => {
    for (const index of plus) signs[index] = sign;
    for (const index of minus) signs[index] = -sign;
  };
  for (const sum of cancelled) give(sum, 1);
  if (signedSums.length > 0) {
    // Turning all signs round gives a solution too, so one may be fixed.
    const [fixed] = signedSums.splice(differencing.longest, 1);
    const free = random.shuffle(signedSums).map(({ vector }) => vector);
    const found = yield* closestVector(free, fixed.vector, tolerances);
    if (!found) return undefined;
    give(fixed, 1);
    for (const [index, sum] of signedSums.entries()) give(sum, found[index]);
  }
  return signs.map((sign) => sign * signs[0]);
}
