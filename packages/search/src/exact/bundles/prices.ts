import type { BundleLimits } from "../../bounds/bundle-sizes.js";
import { dot, total } from "../../math/sums.js";
import type { Lots } from "../../state/lots.js";
import { shareFactors } from "../../state/worth.js";
import { TUNING } from "../../tuning.js";

/** The price of all items by value, if the agents agreed on it. */
const WHOLE = 2 ** 21;

/**
 * Whole-number prices, which are negative for chores. Any prices would do, since the bundles' prices always add up to
 * that of all the items. Good ones leave little to spare once each bundle has its least price.
 */
export interface Prices {
  ofItem: Int32Array;
  /** For each agent, the least and the most that its bundle can cost. */
  least: Int32Array;
  most: Int32Array;
  /** A listing goes on for at least this far above the last one. */
  step: number;
}

/** Each item costs 1, so that a bundle's price is its size. */
function pricesBySize({ problem }: Lots, { minSize, maxSize }: BundleLimits): Prices {
  const [least, most] = problem.chores
    ? [maxSize, minSize].map((sizes) => sizes.map((size) => -size))
    : [minSize, maxSize];
  return { ofItem: new Int32Array(problem.itemCount).fill(problem.chores ? -1 : 1), least, most, step: 1 };
}

/**
 * An item costs its share, on average over the dimensions, in the eyes of the agent who likes it best. So a bundle costs
 * at least what it must be worth to its holder. Each figure is rounded to the safe side by half a unit or more.
 */
function pricesByValue({ problem }: Lots, { floors, ceilings }: BundleLimits): Prices {
  const { values, stride, weights, itemCount, dimensionCount: l, chores } = problem;
  const factors = shareFactors(problem).map((factor) => ((chores ? -WHOLE : WHOLE) * factor) / l);
  const priceOf = (agent: number, amounts: Float64Array, at: number): number =>
    dot(factors.subarray(agent * l, (agent + 1) * l), amounts, at);
  const ofItem = new Int32Array(itemCount).map((_, item) => {
    const price = Math.max(...weights.map((_, agent) => priceOf(agent, values, agent * stride + item * l)));
    return Math.ceil(price + 0.5);
  });
  const least = Int32Array.from(weights, (_, agent) => priceOf(agent, chores ? ceilings : floors, agent * l) - 2);
  const step = Math.ceil((TUNING.listedPriceShare * (total(ofItem) - total(least))) / weights.length);
  return { ofItem, least, most: least.map(() => (chores ? 0 : total(ofItem))), step: Math.max(1, step) };
}

/** Prices by value where they leave little to spare, as among agents who nearly agree at c = 0. Otherwise by size. */
export function pricesOf(lots: Lots, limits: BundleLimits): Prices {
  const byValue = pricesByValue(lots, limits);
  const isTight = total(byValue.ofItem) - total(byValue.least) <= TUNING.maxSparePrice * WHOLE;
  const hasOneSign = byValue.ofItem.every((price) => (lots.problem.chores ? price < 0 : price > 0));
  return isTight && hasOneSign ? byValue : pricesBySize(lots, limits);
}
