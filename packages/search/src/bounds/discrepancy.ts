import { hasEqualWeights, type Problem } from "@fairdim/model/internal";
import { cholesky, solveLower } from "../math/cholesky.js";
import { dot, largestSums } from "../math/sums.js";
import { columnAt } from "../state/worth.js";
import { TUNING } from "../tuning.js";

/** Far more than the rounding error of a Cholesky factorisation of this size, as a share of the matrix's trace. */
const MARGIN = 1e-9;

/** Each item's squared distance from the span of the others, which is one over its entry of the inverse's diagonal. */
function distances(factor: Float64Array, size: number): Float64Array {
  return new Float64Array(size).map((_, item) => {
    const column = solveLower(factor, new Float64Array(size).fill(1, item, item + 1));
    return 1 / dot(column, column);
  });
}

function refutes(problem: Problem, c: number): boolean {
  const { totals, itemCount: m, dimensionCount: l } = problem;
  const gram = new Float64Array(m * m);
  let allowed = 0;
  for (let k = 0; k < l; k++) {
    const column = columnAt(problem, k);
    const removable = largestSums(column)[c];
    // The difference between the two bundles has the parity of the total.
    const limit = removable - ((totals[k] - removable) % 2);
    if (limit > 0) allowed++;
    // A difference that must be 0 may be given any weight.
    const weight = 1 / Math.max(0.5, limit) ** 2;
    for (let i = 0; i < m; i++) {
      for (let j = 0; j <= i && column[i] > 0; j++) gram[i * m + j] += weight * column[i] * column[j];
    }
  }
  const margin = MARGIN * new Float64Array(m).reduce((trace, _, item) => trace + gram[item * m + item], 0);
  const factor = cholesky(gram, new Float64Array(m).fill(margin));
  if (!factor) return false;
  // G − D stays positive definite most easily if the items far from the span of the others get most of D.
  const apart = distances(factor, m);
  const farthest = Math.max(...apart);
  return [1, 3].some((power) => {
    const parts = apart.map((distance) => (distance / farthest) ** power);
    const scale = (allowed * (1 + MARGIN)) / parts.reduce((sum, part) => sum + part);
    const diagonal = parts.map((part) => part * scale + margin);
    return cholesky(gram, diagonal) !== undefined;
  });
}

/**
 * The argument of Theorem 5, for two agents who value alike and any values. Write a split as signs u. Its differences,
 * each over the most that c items can make up, have the squared length uᵀGu, and fairness keeps that at most ℓ.
 * If G − D is positive definite for a diagonal D of trace ℓ, then uᵀGu > uᵀDu = ℓ for every split.
 *
 * Returns the first c from `known` on that this does not refute.
 */
export function discrepancyBound(problem: Problem, known: number): number {
  const { agentCount, itemCount: m, dimensionCount: l, identical, criterion } = problem;
  const applies = agentCount === 2 && identical && criterion === "envy" && hasEqualWeights(problem);
  // With fewer dimensions than items, G is singular.
  if (!applies || m === 0 || l < m || m * m * l > TUNING.maxDiscrepancyWork) return known;
  let c = known;
  while (c < m && refutes(problem, c)) c++;
  return c;
}
