import type { PartialAllocation } from "../exact/partial-allocation.js";
import { MARGIN, type ObjectiveBound, type Score } from "./kind.js";
import type { Own } from "./own-shares.js";

/**
 * For an objective that no allocation can improve without raising a linear function of the own values, such as the
 * tangent of a concave one. Each lot that is left is taken to go where it adds the most.
 */
export function linearBound(
  cells: readonly Own[],
  slopeOf: (cell: Own) => number,
  best: Score,
  partial: PartialAllocation,
): ObjectiveBound {
  const { problem, order, worth } = partial;
  const { lots } = partial.bundles;
  const { agentCount: n, dimensionCount: l, stride } = problem;
  const slopes = Float64Array.from(cells, slopeOf);
  const heightOf = (sums: Float64Array): number => {
    let height = 0;
    for (let cell = 0; cell < slopes.length; cell++) height += slopes[cell] * sums[cells[cell].at];
    return height;
  };
  const height = heightOf(best.sums);
  const bar = height - MARGIN * (1 + Math.abs(height));
  const gains = new Float64Array(order.length + 1);
  for (let depth = order.length - 1; depth >= 0; depth--) {
    const lot = order[depth];
    const byAgent = new Float64Array(lots.holders).map((_, agent) => (lots.allows(lot, agent) ? 0 : -Infinity));
    for (const [cell, { agent, at }] of cells.entries()) {
      byAgent[agent] += slopes[cell] * lots.values[agent * stride + lot * l + (at % l)];
    }
    gains[depth] = gains[depth + 1] + byAgent.reduce((most, gain) => Math.max(most, gain));
  }
  partial.work += 6 * order.length * n * l;
  return () => heightOf(worth.sums) + gains[partial.depth] >= bar;
}
