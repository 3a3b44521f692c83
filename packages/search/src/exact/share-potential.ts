import { shareFactors } from "../state/worth.js";
import type { PartialAllocation } from "./partial-allocation.js";

/** Floating-point sums of shares are trusted only beyond this gap. */
const MARGIN = 1e-9;

/** Whether the lots from a depth on can meet a demand, which is laid out like the totals. */
export type DemandTest = (demand: Float64Array, depth: number) => boolean;

/**
 * For goods valued differently. The remaining lots bring the largest shares if each goes where it counts most. A demand,
 * taken as shares, must be within that in each dimension, and in all together.
 */
export function sharePotential({ order, bundles, problem }: PartialAllocation): DemandTest {
  const l = problem.dimensionCount;
  const factors = shareFactors(problem);
  /** For each depth, a sum for each dimension and then one for all together. */
  const potential = new Float64Array((order.length + 1) * (l + 1));
  for (let depth = order.length - 1; depth >= 0; depth--) {
    const row = depth * (l + 1);
    for (let agent = 0; agent < problem.agentCount; agent++) {
      let total = 0;
      for (let k = 0; k < l; k++) {
        const share = bundles.lots.values[agent * problem.stride + order[depth] * l + k] * factors[agent * l + k];
        potential[row + k] = Math.max(potential[row + k], share);
        total += share;
      }
      potential[row + l] = Math.max(potential[row + l], total);
    }
    for (let k = 0; k <= l; k++) potential[row + k] += potential[row + l + 1 + k];
  }
  return (demand, depth) => {
    const row = depth * (l + 1);
    let total = 0;
    for (let k = 0; k < l; k++) {
      let sum = 0;
      for (let at = k; at < demand.length; at += l) sum += demand[at] * factors[at];
      if (sum > potential[row + k] + MARGIN) return false;
      total += sum;
    }
    return total <= potential[row + l] + MARGIN * l;
  };
}
