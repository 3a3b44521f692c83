import { NO_HOME, type Problem } from "@fairdim/model/internal";
import { largestSums } from "../math/sums.js";
import type { Lots } from "../state/lots.js";
import { columnAt } from "../state/worth.js";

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
  const atHome = weights.map((): number[] => []);
  for (const [item, home] of homes.entries()) atHome[home]?.push(column[item]);
  const [everything, own] = [largestSums(column), atHome.map(largestSums)];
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
  return problem.identical && problem.criterion === "envy" && !problem.leftover;
}

/** Gives, for each c, a lower bound on the moves of any allocation that keeps the rules and is fair up to c. */
export function movesBound(lots: Lots): (c: number) => number {
  const { problem } = lots;
  const { homes = new Int32Array(0), dimensionCount, itemCount } = problem;
  const barred = homes.filter((home, item) => home !== NO_HOME && !lots.allows(lots.lotOf[item], home)).length;
  const bounds = Array.from({ length: isLevelled(lots) ? dimensionCount : 0 }, (_, k) => levelBound(problem, homes, k));
  return (c) => (c >= itemCount ? barred : bounds.reduce((most, bound) => Math.max(most, bound(c)), barred));
}
