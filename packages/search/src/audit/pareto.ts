import { type Limits, type Problem, type Restriction, withRestrictions } from "@fairdim/model/internal";
import { ObjectiveSearch } from "../improve/objective-search.js";
import type { ObjectiveKind } from "../objectives/kind.js";
import { linearBound } from "../objectives/linear-bound.js";
import { ownLimitsBound } from "../objectives/own-limits.js";
import { ownCells, ownScoringCost, ownSharePricer } from "../objectives/own-shares.js";
import { Lots } from "../state/lots.js";
import { sumsAt, Worth } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { bidder, supportingPrices } from "./prices.js";
import { findTrade } from "./trades.js";

/** Scores −1 for an allocation that is better than the given values for one agent and worse for none, and otherwise 0. */
function dominating(problem: Problem, given: Float64Array, prices: Float64Array): ObjectiveKind {
  const { dimensionCount: l, totals, weights, weightSum, chores } = problem;
  const sign = chores ? -1 : 1;
  const cells = ownCells(problem);
  const limits = totals.map(
    (_, cell) => given[sumsAt(problem, Math.floor(cell / l), Math.floor(cell / l)) + (cell % l)],
  );
  const dominates = (sums: Float64Array): boolean =>
    cells.every(({ at }) => sign * (sums[at] - given[at]) >= 0) && cells.some(({ at }) => sums[at] !== given[at]);
  const priceOf = new Map(cells.map((cell, index) => [cell, sign * prices[index]]));
  return {
    symmetric: false,
    scoringCost: ownScoringCost(problem),
    exactKeys: Infinity,
    keysOf: (_, sums) => Float64Array.of(dominates(sums) ? -1 : 0),
    figureOf: ({ keys }) => -keys[0],
    isIdeal: ({ keys }) => keys[0] < 0,
    pricer(live, _, sharpness) {
      const levels = limits.map((limit, cell) => (limit * weightSum) / (totals[cell] * weights[Math.floor(cell / l)]));
      const costOf = (gain: number): number => -gain * (gain < 0 ? 1 + sharpness * TUNING.lossPenalty : 1);
      return ownSharePricer(
        live,
        (before, after, due, cell) =>
          due * (costOf(sign * (after - levels[cell])) - costOf(sign * (before - levels[cell]))),
      );
    },
    bound(best, partial, floors) {
      const within = ownLimitsBound(limits, partial, floors);
      const { at } = cells[prices.reduce((lowest, price, cell) => (price < prices[lowest] ? cell : lowest), 0)];
      // Values are whole, so an improvement raises the priced sum by at least the lowest price.
      const sums = given.with(at, given[at] + sign);
      const mayRise = linearBound(cells, (cell) => priceOf.get(cell) as number, { ...best, sums }, partial);
      return () => within() && mayRise();
    },
  };
}

/**
 * Sets up the search, or gives nothing if prices alone rule out an improvement. An improvement has a higher priced sum
 * than the given allocation, so it cannot afford to move a lot that would lose more than the gap with any other holder.
 */
function startSearch(lots: Lots, owners: Int32Array, { seed, deadline }: Limits): ObjectiveSearch | undefined {
  const { problem } = lots;
  const cells = ownCells(problem);
  const { sums } = new Worth(lots, owners);
  const { prices, gap } = supportingPrices(lots, cells, sums);
  const size = cells.reduce((sum, { total }, cell) => sum + prices[cell] * total, 0);
  const mostGap = gap + 8 * (cells.length + 1) * Number.EPSILON * size;
  if (prices.every((price) => price > mostGap)) return undefined;
  const bidsFor = bidder(lots, cells, prices);
  const settled = lots.all.filter((lot) =>
    bidsFor(lot).every((bid, holder, bids) => holder === owners[lot] || bid + mostGap < bids[owners[lot]]),
  );
  const fixed = Array.from(settled, (item): Restriction => ({ kind: "fixed", item, agent: owners[item] }));
  const core: Problem = withRestrictions({ ...problem, criterion: "proportional" }, fixed);
  return new ObjectiveSearch(Lots.of(core), dominating(core, sums, prices), { owners }, core.itemCount, seed, deadline);
}

/** Looks for an allocation that keeps the rules, is better for one agent in one dimension, and is worse in none. */
export class ParetoSearch {
  /** The better allocation, once one is found. */
  improvement: Int32Array | undefined;
  /** Proven: there is none. */
  optimal: boolean;
  finished: boolean;
  private readonly lots: Lots;
  private readonly owners: Int32Array;
  private readonly limits: Limits;
  private readonly trades: ReturnType<typeof findTrade>;
  private search: ObjectiveSearch | undefined;

  /** `owners` must keep the rules. */
  constructor(problem: Problem, owners: Int32Array, limits: Limits) {
    this.lots = Lots.of(problem);
    this.owners = owners;
    this.limits = limits;
    this.trades = findTrade(this.lots, owners);
    // Among agents who value alike and take everything, one's gain is another's loss.
    this.optimal = this.finished = problem.identical && !problem.leftover;
  }

  step(): void {
    if (this.finished) return;
    const { lots, owners, limits } = this;
    for (let work = 0; work < TUNING.turnWork && !this.improvement; work += 20 * lots.all.length) {
      const { done, value } = this.trades.next();
      if (!done) continue;
      this.improvement = value;
      break;
    }
    this.finished = this.improvement !== undefined;
    if (this.finished) return;
    this.search ??= startSearch(lots, owners, limits);
    if (!this.search) {
      this.optimal = this.finished = true;
      return;
    }
    this.search.step();
    const { best, value, proven, finished } = this.search.incumbent;
    if (value > 0) this.improvement = best.owners;
    else this.optimal = proven;
    this.finished = finished;
  }
}
