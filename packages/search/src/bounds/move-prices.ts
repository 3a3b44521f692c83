import { largestSums } from "../math/sums.js";
import type { Lots } from "../state/lots.js";
import { columnAt } from "../state/worth.js";
import { TUNING } from "../tuning.js";

/** Far more than the rounding error of the bound, as a share of the sum of its terms' sizes. */
const MARGIN = 1e-9;

/** The linear relaxation of "fewest moves", seen through a price for each bundle and dimension. */
export interface MovePrices {
  /** What a unit of value in a bundle is worth, in moves: `prices[agent * ℓ + dimension]`. */
  prices: Float64Array;
  /** No allocation that is fair up to c takes fewer moves. */
  fewest: number;
  /** A rounding of the relaxation's solution. It is nearly fair, and may breach a count. */
  owners: Int32Array;
}

/**
 * A Lagrangian lower bound on the moves, for agents who value alike, hand everything out and must not envy. Each bundle
 * then lies between a common level times its entitlement, and that plus c items. Take any prices whose sum, weighted by
 * entitlement, is 0 in each dimension. At those prices the bundles are worth at least what c items are worth at the
 * negative ones. So the moves are at least that amount plus, for each lot, the least over the agents of its moves less
 * its worth. Subgradient ascent finds good prices.
 *
 * Undefined if the instance is too large for enough steps.
 */
export function movePrices(lots: Lots, c: number): MovePrices | undefined {
  const { problem, all, values } = lots;
  const { agentCount: n, dimensionCount: l, itemCount, totals, weights, weightSum } = problem;
  const steps = Math.min(TUNING.maxPriceSteps, Math.floor(TUNING.maxPriceWork / (all.length * n * (l + 2))));
  if (steps < TUNING.maxPriceSteps / 10) return undefined;
  const slack = Array.from({ length: l }, (_, k) => largestSums(columnAt(problem, k))[c]);
  const costs = new Float64Array(all.length * n).map((_, at) => {
    const [lot, agent] = [all[Math.floor(at / n)], at % n];
    return lots.allows(lot, agent) ? lots.movesTo(lot, agent) : Infinity;
  });
  const [prices, held, momentum] = [0, 1, 2].map(() => new Float64Array(n * l));
  const best: MovePrices = { prices: prices.slice(), fewest: 0, owners: new Int32Array(itemCount) };
  for (let step = 0; step < steps; step++) {
    let [bound, size] = [0, 0];
    held.fill(0);
    for (let index = 0; index < all.length; index++) {
      const at = all[index] * l;
      let [chosen, least] = [0, Infinity];
      for (let agent = 0; agent < n; agent++) {
        let cost = costs[index * n + agent];
        for (let k = 0; k < l; k++) cost -= prices[agent * l + k] * values[at + k];
        if (cost < least) {
          chosen = agent;
          least = cost;
        }
      }
      for (let k = 0; k < l; k++) held[chosen * l + k] += values[at + k];
      bound += least;
      // Each lot takes its choice from another of the later steps, whose average solves the relaxation.
      if (step === steps - 1 - (index % (steps >> 2))) best.owners[all[index]] = chosen;
    }
    for (let cell = 0; cell < prices.length; cell++) {
      bound += Math.min(0, prices[cell]) * slack[cell % l];
      size += Math.abs(prices[cell]) * totals[cell];
    }
    bound -= MARGIN * (size + itemCount);
    if (bound > best.fewest) Object.assign(best, { prices: prices.slice(), fewest: bound });
    const rate = TUNING.priceStepSize * 0.01 ** (step / steps);
    for (let k = 0; k < l && step < steps - 1; k++) {
      if (totals[k] === 0) continue;
      const gaps = weights.map((_, agent) => (prices[agent * l + k] < 0 ? slack[k] : 0) - held[agent * l + k]);
      const level = gaps.reduce((sum, gap) => sum + gap) / weightSum;
      for (const [agent, gap] of gaps.entries()) {
        const cell = agent * l + k;
        momentum[cell] = 0.9 * momentum[cell] + (gap / weights[agent] - level) * (weightSum / totals[k]);
        prices[cell] += (rate * momentum[cell] * itemCount) / totals[k];
      }
      // Rounding must not let the weighted sum drift from 0.
      const mean = weights.reduce((sum, weight, agent) => sum + weight * prices[agent * l + k], 0) / weightSum;
      for (let cell = k; cell < prices.length; cell += l) prices[cell] -= mean;
    }
  }
  return { ...best, fewest: Math.ceil(best.fewest), owners: lots.lotOf.map((lot) => best.owners[lot]) };
}
