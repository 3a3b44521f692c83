import { refusal } from "../messages/errors.js";
import { counted } from "../messages/quoting.js";

/** The largest instance accepted. `values` counts stored numbers: one table if the agents value alike, else one each. */
export const LIMITS = {
  agents: 2000,
  items: 2_000_000,
  dimensions: 10_000,
  values: 20_000_000,
  comparisons: 20_000_000,
  /** The pairs of an item and an agent that columns may rule out. */
  bans: 5_000_000,
  /** For `group`, in place of the limits on agents and comparisons: category values times groups. */
  groupCounts: 10_000_000,
  /** For choices in `group`: rows times groups, and different ratings. */
  choices: 100_000_000,
  ranks: 256,
  /** For `group`: further draws times rows. */
  drawnRows: 20_000_000,
};

/** Refuses an instance that is too large, before anything of that size is allocated. */
export function checkSize(agents: number, items: number, dimensions: number, identical: boolean): void {
  const refuseAbove = (count: number, limit: number, noun: string, remedy: string): void => {
    if (count <= limit) return;
    throw refusal.tooLarge`The instance has ${counted(count, noun)}; the limit is ${counted(limit, noun)}. ${remedy}`;
  };
  refuseAbove(agents, LIMITS.agents, "agent", "Divide among groups first, then within each group.");
  refuseAbove(items, LIMITS.items, "item", "Combine small items into lots.");
  refuseAbove(dimensions, LIMITS.dimensions, "dimension", "Keep only the dimensions that matter.");
  refuseAbove((identical ? 1 : agents) * items * dimensions, LIMITS.values, "value", "Use fewer items or dimensions.");
  const remedy = "Every agent is compared with every agent in every dimension, so use fewer agents or dimensions.";
  refuseAbove(agents * agents * dimensions, LIMITS.comparisons, "comparison", remedy);
}
