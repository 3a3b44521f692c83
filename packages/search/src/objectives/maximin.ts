import type { Problem } from "@fairdim/model/internal";
import { compareLargestFirst, type Fraction } from "./fractions.js";
import { keyFell, type ObjectiveKind } from "./kind.js";
import { isLevel, ownCells, ownScoringCost, ownSharePricer } from "./own-shares.js";
import { exactFractions, hopefulBound, shareBound, worstFirst } from "./worst-first.js";

/** Raises the smallest share for the entitlement, then the next. For chores it lowers the largest. */
export function maximin(problem: Problem): ObjectiveKind {
  const { agentCount, itemCount, weights, weightSum, chores } = problem;
  const cells = ownCells(problem);
  const sign = chores ? 1 : -1;
  const keysOf = (sums: Float64Array): Float64Array =>
    worstFirst(cells.map(({ at, total, weight }) => (sign * sums[at]) / (total * weight)));
  const worstOf = (keys: Float64Array): number => Math.abs(keys[0] ?? 0);
  return {
    symmetric: true,
    methods: ["levelling"],
    scoringCost: ownScoringCost(problem),
    exactKeys: exactFractions(problem),
    keysOf: (_, sums) => keysOf(sums),
    compareExactly(a, b) {
      const changed = cells.filter(({ at }) => a.sums[at] !== b.sums[at]);
      const [ours, theirs] = [a, b].map(({ sums }) =>
        changed.map(({ at, total, weight }): Fraction => [BigInt(sign * sums[at]), BigInt(total) * BigInt(weight)]),
      );
      return compareLargestFirst(ours, theirs);
    },
    figureOf: ({ keys }) => worstOf(keys) * (weightSum / agentCount),
    isIdeal: (score) => isLevel(problem, score),
    hasGained: (earlier, later) => keyFell(earlier, later, 1, 1e-5),
    pricer(live, best, sharpness) {
      const level = worstOf(best.keys) * weightSum;
      const slope = (sign * sharpness * Math.max(2, Math.min(200, itemCount / agentCount))) / Math.max(0.5, level);
      const term = (share: number): number => Math.exp(Math.min(200, slope * (share - level)));
      return ownSharePricer(live, (before, after) => term(after) - term(before));
    },
    bound(best, partial, floors) {
      const within = shareBound((agent) => worstOf(best.keys) * weights[agent], partial, floors);
      const mayFall = hopefulBound((sums, hoped) => keysOf(chores ? sums : hoped), best, partial);
      return () => within() && mayFall();
    },
  };
}
