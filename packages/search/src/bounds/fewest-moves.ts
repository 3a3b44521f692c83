import { NO_HOME, type Problem } from "@fairdim/model/internal";
import { largestSums } from "../math/sums.js";
import type { Lots } from "../state/lots.js";
import { columnAt } from "../state/worth.js";
import type { Bands } from "./bands.js";

/** Binary search for the least whole number from `low` on that passes a monotone test. It gives `high` at most. */
export function firstWhere(low: number, high: number, passes: (value: number) => boolean): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = from + Math.floor((to - from) / 2);
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** The fewest values that reach `wanted`, given their `largestSums`. If all fall short, it is their number plus one. */
function fewestFor(sums: Float64Array, wanted: number): number {
  return firstWhere(0, sums.length, (count) => sums[count] >= wanted);
}

/** For each agent, the `largestSums` of the items whose home it is. */
function sumsAtHome({ weights }: Problem, homes: Int32Array, column: Float64Array): Float64Array[] {
  const atHome = weights.map((): number[] => []);
  for (let item = 0; item < homes.length; item++) atHome[homes[item]]?.push(column[item]);
  return atHome.map(largestSums);
}

/**
 * A lower bound on the moves from one dimension, for agents who value alike and must not envy. Take any level, in value
 * for each unit of entitlement. Either every bundle reaches it, so that the agents below it must gain items. Or some
 * bundle does not, so that every bundle is below it once c items are removed, and the agents above it must lose items.
 * The cheaper of the two cases is a bound, at every level.
 */
function levelBound(problem: Problem, homes: Int32Array, dimension: number): (c: number) => number {
  const { totals, agentCount, weights, weightSum } = problem;
  const total = totals[dimension];
  const column = columnAt(problem, dimension);
  const [everything, own] = [largestSums(column), sumsAtHome(problem, homes, column)];
  const homeless = homes.filter((home) => home === NO_HOME).length;
  const gains = (level: number): number => {
    if (level * weightSum > total) return Infinity;
    const needs = own.map((sums, agent) => Math.max(0, level * weights[agent] - sums[sums.length - 1]));
    const separately = needs.reduce((count, need) => count + fewestFor(everything, need), 0);
    const needed = needs.reduce((sum, need) => sum + need);
    return Math.max(separately, fewestFor(everything, needed)) - homeless;
  };
  const losses = (level: number, c: number): number => {
    const removed = everything[Math.min(column.length, agentCount * c)];
    if (level === 0 || level * weightSum - agentCount < total - removed) return Infinity;
    const lost = own.map((sums, agent) => fewestFor(sums, sums[sums.length - 1] - level * weights[agent] + 1) - c);
    return lost.reduce((count, items) => count + Math.max(0, items), 0);
  };
  return (c) => {
    const level = firstWhere(1, Math.floor(total / weightSum) + 1, (level) => gains(level) >= losses(level, c));
    return Math.max(...[level - 1, level].map((each) => Math.min(gains(each), losses(each, c))));
  };
}

/** Whether a fair allocation has a common level that every bundle is near, which the bounds on moves rest on. */
export function isLevelled({ problem }: Lots): boolean {
  return problem.identical && problem.criterion === "envy" && !problem.leftover && !problem.moveCosts;
}

/** If `isLevelled`, each bundle that is fair up to c lies between a common level and that plus the c largest items. */
export function levelBands(lots: Lots, c: number): Bands {
  const { problem, values: amounts } = lots;
  const { dimensionCount: width, totals } = problem;
  const removable = Array.from({ length: width }, (_, k) => largestSums(columnAt(problem, k))[c]);
  const high = totals.map((_, cell) => removable[cell % width]);
  return { lots, width, amounts, totals, low: new Float64Array(high.length), high, floats: true };
}

/**
 * A lower bound on the moves into bands, in whole items. Each move leaves one agent and reaches one. An agent must lose
 * at least as many of its largest items, or gain as many of the largest of all, as its worst quantity takes.
 */
export function countedMoves({ lots, width, amounts, low, high }: Bands): number {
  const { homes, moveCosts, weights, itemCount } = lots.problem;
  if (!homes || moveCosts || lots.all.length < itemCount) return 0;
  const [losses, gains] = [weights.map(() => 0), weights.map(() => 0)];
  for (let k = 0; k < width; k++) {
    const column = new Float64Array(itemCount).map((_, item) => amounts[item * width + k]);
    const everything = largestSums(column);
    for (const [agent, own] of sumsAtHome(lots.problem, homes, column).entries()) {
      const [cell, held] = [agent * width + k, own[own.length - 1]];
      losses[agent] = Math.max(losses[agent], fewestFor(own, held - high[cell]));
      gains[agent] = Math.max(gains[agent], fewestFor(everything, low[cell] - held));
    }
  }
  const [lost, gained] = [losses, gains].map((counts) => counts.reduce((sum, count) => sum + count));
  return Math.max(lost, gained - homes.filter((home) => home === NO_HOME).length);
}

/** Gives, for each c, a lower bound on the moves of any allocation that keeps the rules and is fair up to c. */
export function movesBound(lots: Lots): (c: number) => number {
  const { problem } = lots;
  const { homes = new Int32Array(0), dimensionCount, itemCount, moveCosts } = problem;
  const barred = homes.reduce(
    (sum, home, item) =>
      sum + (home !== NO_HOME && !lots.allows(lots.lotOf[item], home) ? (moveCosts?.[item] ?? 1) : 0),
    0,
  );
  const bounds = Array.from({ length: isLevelled(lots) ? dimensionCount : 0 }, (_, k) => levelBound(problem, homes, k));
  return (c) => (c >= itemCount ? barred : bounds.reduce((most, bound) => Math.max(most, bound(c)), barred));
}
