import {
  type Count,
  forEachAmount,
  honouring,
  type Problem,
  restrictionsIn,
  underRulesAlone,
} from "@fairdim/model/internal";
import { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** Limits on what each holder has of a few quantities, such as its totals and its size. A cell is one such limit. */
export interface Bands {
  /** The lots, with the restrictions that the bands do not state. */
  readonly lots: Lots;
  /** The number of quantities. */
  readonly width: number;
  /** What each lot has of them, at `lot * width + quantity`, and what all the lots have together. */
  readonly amounts: Float64Array;
  readonly totals: Float64Array;
  /** The limits, at `holder * width + quantity`. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The limits of a quantity may all shift together, by any level times each agent's entitlement. */
  readonly floats?: true;
}

/** The counts that limit single agents in a quantity which many items have, by quantity, the commonest first. */
function broadCounts(problem: Problem): Count[][] {
  const byQuantity = new Map<object | undefined, Count[]>();
  for (const count of restrictionsIn(problem, HONOURED)) {
    if (count.kind !== "count" || count.jointly || count.orNone) continue;
    if (count.items && (count.amounts || count.items.length <= problem.agentCount)) continue;
    const quantity = count.items ?? count.amounts;
    if (!byQuantity.get(quantity)?.push(count)) byQuantity.set(quantity, [count]);
  }
  const reach = ([{ items }]: Count[]): number => items?.length ?? problem.itemCount;
  return [...byQuantity.values()]
    .sort((a, b) => reach(b) - reach(a))
    .slice(0, 2 * problem.dimensionCount + TUNING.maxBandedQuotas);
}

/** Takes the broad counts out of a problem, as bands. The limit on moves is taken out too, and left to the caller. */
export function bandsOf(problem: Problem): Bands {
  const quantities = broadCounts(problem);
  const stated = new Set<object>(quantities.flat());
  const restrictions = restrictionsIn(problem, HONOURED).filter(
    (each) => each.kind !== "nearHome" && !stated.has(each),
  );
  // Whether an item may be left over depends on every rule, so there the rules all stay.
  const lots = Lots.of(problem.leftover ? underRulesAlone(problem) : { ...problem, restrictions });
  const width = quantities.length;
  const amounts = new Float64Array(problem.itemCount * width);
  const totals = new Float64Array(width);
  const [low, high] = [0, 1].map(() => new Float64Array(lots.holders * width));
  for (const [k, counts] of quantities.entries()) {
    forEachAmount(counts[0], problem.itemCount, (item, amount) => {
      amounts[lots.lotOf[item] * width + k] += amount;
      totals[k] += amount;
    });
    for (let cell = k; cell < high.length; cell += width) high[cell] = totals[k];
    for (const { agents, min, max } of counts) {
      for (const agent of agents ?? problem.weights.keys()) {
        low[agent * width + k] = Math.max(low[agent * width + k], min);
        high[agent * width + k] = Math.min(high[agent * width + k], max);
      }
    }
  }
  return { lots, width, amounts, totals, low, high };
}

/** What each cell holds in an allocation. */
export function loadsOf({ lots, width, amounts }: Bands, owners: Int32Array): Float64Array {
  const loads = new Float64Array(lots.holders * width);
  for (const lot of lots.all)
    for (let k = 0; k < width; k++) loads[owners[lot] * width + k] += amounts[lot * width + k];
  return loads;
}
