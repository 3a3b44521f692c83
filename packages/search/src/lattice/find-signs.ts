import type { Random } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import { ClosestVector } from "./closest-vector.js";
import { bitsOf, Differencing, type SignedSum } from "./differencing.js";
import type { Task } from "./task.js";

/**
 * Looks for a sign for each vector, + for the first, with which they add up to zero within the tolerances. Where a
 * tolerance is 0, the values must be whole. Vectors to spare are differenced away, and a lattice settles the rest, unless that
 * leaves it more than `mostBits` to match.
 */
export function* findSigns(
  vectors: readonly Float64Array[],
  tolerances: Float64Array,
  random: Random,
  mostBits = Infinity,
): Task<Int8Array | undefined> {
  const windows = tolerances.map((tolerance) => tolerance || 1);
  const differencing = new Differencing(vectors, windows);
  const { terms, cancelled } = differencing;
  const hasSpare = (): boolean => {
    if (terms.length > TUNING.maxLatticeRank) return true;
    differencing.work += terms.length * windows.length ** 2;
    return terms.length > TUNING.rankPerBit * bitsOf(terms, windows) + TUNING.spareRank;
  };
  for (; hasSpare(); differencing.work = 0) {
    differencing.step();
    yield differencing.work;
  }
  if (bitsOf(terms, windows) > mostBits) return undefined;
  const signs = new Int8Array(vectors.length);
  const give = ({ plus, minus }: SignedSum, sign: number): void => {
    for (const index of plus) signs[index] = sign;
    for (const index of minus) signs[index] = -sign;
  };
  for (const term of cancelled) give(term, 1);
  if (terms.length > 0) {
    // Turning all signs round gives a solution too, so one may be fixed.
    const [fixed] = terms.splice(differencing.longest, 1);
    const free = random.shuffle(terms).map(({ sums }) => sums);
    const found = yield* new ClosestVector(free, fixed.sums, tolerances).search();
    if (!found) return undefined;
    give(fixed, 1);
    for (const [index, term] of terms.entries()) give(term, found[index]);
  }
  return signs.map((sign) => sign * signs[0]);
}
