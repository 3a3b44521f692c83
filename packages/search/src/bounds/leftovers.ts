import { honouring } from "@fairdim/model/internal";
import type { Lots } from "../state/lots.js";

honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/**
 * False only if every item that anyone values must be handed out, which many bounds assume. Under `maximal`, a lot
 * cannot be left over if only size limits could stop the agents who want it, and too few other items exist to fill
 * all their bundles.
 */
export function mayLeaveValue(lots: Lots): boolean {
  const { leftover, weights, itemCount } = lots.problem;
  if (!leftover) return false;
  if (!lots.maximal || lots.even) return true;
  return lots.all.some((lot) => {
    const wanting = [...weights.keys()].filter((agent) => lots.isWanted(lot, agent));
    const filling = wanting
      .filter((agent) => lots.allows(lot, agent))
      .reduce((items, agent) => items + Math.max(0, lots.maxSize[agent] - lots.sizes[lot] + 1), 0);
    return wanting.length > 0 && (lots.counts.of(lot).length > 0 || filling <= itemCount - lots.sizes[lot]);
  });
}
