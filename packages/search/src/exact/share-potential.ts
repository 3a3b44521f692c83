import { shareFactors } from "../state/worth.js";
import type { PartialAllocation } from "./partial-allocation.js";

/** Floating-point sums of shares are trusted only beyond this gap. */
const MARGIN = 1e-9;

/** For goods valued differently: an upper bound on the shares that the lots from each depth on can bring. */
export class SharePotential {
  private readonly l: number;
  private readonly factors: Float64Array;
  /** For each depth, a sum for each dimension and then one for all together. */
  private readonly potential: Float64Array;

  constructor({ order, bundles, problem }: PartialAllocation) {
    const l = problem.dimensionCount;
    const factors = shareFactors(problem);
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
    this.l = l;
    this.factors = factors;
    this.potential = potential;
  }

  /** Whether the remaining lots can meet a demand, taken as shares, in each dimension and in all together. */
  meets(demand: Float64Array, depth: number): boolean {
    const { l, potential, factors } = this;
    const row = depth * (l + 1);
    let total = 0;
    for (let k = 0; k < l; k++) {
      let sum = 0;
      for (let at = k; at < demand.length; at += l) sum += demand[at] * factors[at];
      if (sum > potential[row + k] + MARGIN) return false;
      total += sum;
    }
    return total <= potential[row + l] + MARGIN * l;
  }
}
