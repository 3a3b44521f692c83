import type { PartialAllocation } from "../exact/partial-allocation.js";
import type { ObjectiveBound } from "./kind.js";

/**
 * Keeps what each agent thinks of its own bundle at or above a limit for goods, and at or below it for chores. The
 * limits are laid out like the problem's totals.
 */
export function ownLimitsBound(limits: Float64Array, partial: PartialAllocation, floors: Float64Array): ObjectiveBound {
  const { problem, slots, worth } = partial;
  const { agentCount, dimensionCount: l, chores } = problem;
  if (!chores) {
    for (const [slot, { bundle }] of slots.entries()) {
      for (let k = 0; k < l; k++) floors[slot * l + k] = Math.max(floors[slot * l + k], limits[bundle * l + k]);
    }
    return () => true;
  }
  return () => {
    for (let agent = 0; agent < agentCount; agent++) {
      for (let k = 0, own = worth.at(agent, agent); k < l; k++) {
        if (worth.sums[own + k] > limits[agent * l + k]) return false;
      }
    }
    return true;
  };
}
