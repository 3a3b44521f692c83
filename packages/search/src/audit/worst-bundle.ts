// One agent's maximin share in one dimension: a problem in which everybody has that agent's values.
import { hasEqualWeights, type Problem } from "@fairdim/model/internal";
import { compareFractions, type Fraction } from "../objectives/fractions.js";
import type { ObjectiveKind } from "../objectives/kind.js";
import { maximin } from "../objectives/maximin.js";
import { ownLimitsBound } from "../objectives/own-limits.js";
import type { Lots } from "../state/lots.js";

/** The worst bundle's value over its holder's weight: the smallest for goods, and the largest for chores. */
export function levelOf({ weights, chores }: Problem, sums: Float64Array): Fraction {
  return weights
    .map((weight, agent): Fraction => [BigInt(sums[agent]), BigInt(weight)])
    .reduce((worst, level) => (compareFractions(level, worst) === (chores ? 1 : -1) ? level : worst));
}

/** For goods: the t largest lots serve at most t bundles, so the other bundles share what is left. */
function levelsForGoods({ weights, weightSum, totals }: Problem, largest: Float64Array): Fraction[] {
  let [value, weight] = [totals[0], weightSum];
  return weights
    .toSorted((a, b) => b - a)
    .map((heaviest, t) => {
      const level: Fraction = [BigInt(value), BigInt(weight)];
      value -= largest[t] ?? 0;
      weight -= heaviest;
      return level;
    });
}

/** For chores: some bundle has its due of the total, and some bundle has t + 1 of the tn + 1 largest lots. */
function levelsForChores({ agentCount, weights, weightSum, totals }: Problem, largest: Float64Array): Fraction[] {
  const heaviest = BigInt(Math.max(...weights));
  const levels: Fraction[] = [[BigInt(totals[0]), BigInt(weightSum)]];
  const running = new Float64Array(largest.length + 1);
  for (const [at, value] of largest.entries()) running[at + 1] = running[at] + value;
  for (let t = 0, end = 1; end <= largest.length; t++, end += agentCount) {
    levels.push([BigInt(running[end] - running[end - t - 1]), heaviest]);
  }
  return levels;
}

/** A level that no partition betters. */
export function levelLimit({ problem, values, all }: Lots): Fraction {
  const { chores } = problem;
  const largest = new Float64Array(all.length).map((_, at) => values[all[at]]);
  const [top, bottom] = (chores ? levelsForChores : levelsForGoods)(problem, largest.sort().reverse()).reduce(
    (tightest, level) => (compareFractions(level, tightest) === (chores ? 1 : -1) ? level : tightest),
  );
  if (!hasEqualWeights(problem)) return [top, bottom];
  return [(chores ? top + bottom - 1n : top) / bottom, 1n];
}

/** What each bundle must reach, or for chores stay within, for a better level than this. */
export function targetsBeyond({ weights, totals, chores }: Problem, [top, bottom]: Fraction): Float64Array {
  return Float64Array.from(weights, (weight) => {
    const scaled = top * BigInt(weight);
    // No bundle holds more than the total, and larger numbers might not be exact.
    if (chores) return Math.min(totals[0], Number((scaled + bottom - 1n) / bottom - 1n));
    return Number(scaled / bottom + 1n);
  });
}

/** Searches as `maximin` does, but is finished as soon as the worst bundle alone cannot be bettered. */
export function worstBundle(problem: Problem, limit: Fraction): ObjectiveKind {
  const { totals, chores } = problem;
  return {
    ...maximin(problem),
    isIdeal({ sums }) {
      const level = levelOf(problem, sums);
      const needed = targetsBeyond(problem, level).reduce((sum, target) => sum + target);
      return compareFractions(level, limit) === 0 || (chores ? needed < totals[0] : needed > totals[0]);
    },
    bound: ({ sums }, partial, floors) =>
      ownLimitsBound(targetsBeyond(problem, levelOf(problem, sums)), partial, floors),
  };
}
