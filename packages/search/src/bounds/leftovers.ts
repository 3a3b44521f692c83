import type { Lots } from "../state/lots.js";

/**
 * False only if every item that anyone values is handed out, which many bounds rest on. A lot cannot be left over if
 * only their sizes could stop the agents who want it, and there are too few other items to fill them all up.
 */
export function mayLeaveValue(lots: Lots): boolean {
  const { leftover, weights, itemCount } = lots.problem;
  if (!leftover) return false;
  if (!lots.maximal || lots.even) return true;
  return lots.all.some((lot) => {
    const keen = [...weights.keys()].filter((agent) => lots.isWanted(lot, agent));
    const filling = keen
      .filter((agent) => lots.allows(lot, agent))
      .reduce((items, agent) => items + Math.max(0, lots.maxSize[agent] - lots.sizes[lot] + 1), 0);
    return keen.length > 0 && (lots.counts.of(lot).length > 0 || filling <= itemCount - lots.sizes[lot]);
  });
}
