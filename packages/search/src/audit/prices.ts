import type { Own } from "../objectives/own-shares.js";
import type { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";

export interface Prices {
  /** By cell. All are positive. */
  prices: Float64Array;
  /** How much higher the priced sum could be, were there no limit on counts. */
  gap: number;
}

/** Gives a function that says what a lot adds to the priced sum with each holder. It reuses its array. */
export function bidder(lots: Lots, cells: readonly Own[], prices: Float64Array): (lot: number) => Float64Array {
  const { dimensionCount: l, stride, chores } = lots.problem;
  const offsets = Int32Array.from(cells, ({ agent, at }) => agent * stride + (at % l));
  const bids = new Float64Array(lots.holders);
  return (lot) => {
    for (let holder = 0; holder < bids.length; holder++) bids[holder] = lots.allows(lot, holder) ? 0 : -Infinity;
    for (let cell = 0; cell < cells.length; cell++) {
      bids[cells[cell].agent] += (chores ? -prices[cell] : prices[cell]) * lots.values[offsets[cell] + lot * l];
    }
    return bids;
  };
}

/** What the agents would hold, by cell, if every lot went to its highest bidder. */
function demandAt(lots: Lots, cells: readonly Own[], prices: Float64Array): Float64Array {
  const { agentCount, dimensionCount: l, stride } = lots.problem;
  const bidsFor = bidder(lots, cells, prices);
  const demand = new Float64Array(agentCount * l);
  for (const lot of lots.all) {
    const bids = bidsFor(lot);
    let winner = 0;
    for (let holder = 1; holder < bids.length; holder++) if (bids[holder] > bids[winner]) winner = holder;
    for (let k = 0; k < l && winner < agentCount; k++)
      demand[winner * l + k] += lots.values[winner * stride + lot * l + k];
  }
  return Float64Array.from(cells, ({ agent, at }) => demand[agent * l + (at % l)]);
}

/**
 * A positive price for each cell, such that the given values come near to the greatest priced sum. An allocation that
 * is better for one and worse for none raises that sum, whatever the prices, so the nearer they come, the less there is
 * to search. They are found by subgradient steps, from those that suit `utilitarian` or `nash`.
 */
export function supportingPrices(lots: Lots, cells: readonly Own[], sums: Float64Array): Prices {
  const sign = lots.problem.chores ? -1 : 1;
  const lowest = Float64Array.from(cells, ({ total }) => 1 / total);
  const rate = (prices: Float64Array): Prices & { gains: Float64Array } => {
    const gains = demandAt(lots, cells, prices).map((value, cell) => sign * (value - sums[cells[cell].at]));
    return { prices, gains, gap: gains.reduce((sum, gain, cell) => sum + gain * prices[cell], 0) };
  };
  const tangents = cells.map(({ at, total, weight }) => (Math.max(1, sums[at]) / total / weight) ** -sign);
  const least = tangents.reduce((a, b) => Math.min(a, b), Infinity);
  let best = [lowest, lowest.map((price, cell) => (price * tangents[cell]) / least)]
    .map(rate)
    .reduce((a, b) => (b.gap < a.gap ? b : a));
  const rounds = Math.min(TUNING.maxParetoSteps, TUNING.maxParetoWork / (lots.all.length * cells.length));
  for (let round = 0, now = best; round < rounds && best.gap > 0; round++) {
    const { prices, gains, gap } = now;
    // A price that is at its lowest takes no part in a step that would lower it.
    const slopes = gains.map((gain, cell) => (gain > 0 && prices[cell] <= lowest[cell] ? 0 : gain * lowest[cell]));
    const steepness = slopes.reduce((sum, slope) => sum + slope * slope, 0);
    if (steepness === 0) break;
    const step = (2 * (1 - round / rounds) ** 2 * gap) / steepness;
    now = rate(prices.map((price, cell) => Math.max(lowest[cell], price - step * slopes[cell] * lowest[cell])));
    if (now.gap < best.gap) best = now;
  }
  return best;
}
