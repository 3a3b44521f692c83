import type { Problem } from "@fairdim/model/internal";
import { compareLargestFirst, type Fraction } from "./fractions.js";
import { keyFell, MARGIN, type ObjectiveKind, type Score } from "./kind.js";
import { ownLimitsBound } from "./own-limits.js";
import { isLevel, ownCells, ownScoringCost, ownSharePricer } from "./own-shares.js";
import { exactFractions, optimisticBound, worstFirst } from "./worst-first.js";

/**
 * Raises the smallest ratio of an agent's own value to its unit, then the next. For chores it lowers the largest. The
 * units are laid out like the problem's totals, and one of 0 does not count. A fair ratio is about 1 / `scale`.
 */
function worstRatioFirst(problem: Problem, units: readonly Fraction[], scale: number): ObjectiveKind {
  const { agentCount, itemCount, dimensionCount: l, totals, weights, weightSum, chores } = problem;
  const sign = chores ? 1 : -1;
  const ratios = ownCells(problem).flatMap(({ agent, at }) => {
    const [top, bottom] = units[agent * l + (at % l)];
    return top > 0n ? [{ at, top, bottom, times: Number(bottom), over: Number(top) }] : [];
  });
  const rough = Float64Array.from(units, ([top, bottom]) => Number(top) / Number(bottom));
  /** These turn a share of the due into a ratio times the scale. */
  const factors = rough.map(
    (unit, at) => unit && (totals[at] * weights[Math.floor(at / l)] * scale) / (weightSum * unit),
  );
  const keysOf = (sums: Float64Array): Float64Array =>
    worstFirst(ratios.map(({ at, times, over }) => (sign * sums[at] * times) / over));
  const worstOf = ({ keys }: Score): number => Math.abs(keys[0] ?? 1);
  return {
    symmetric: true,
    methods: ["levelling"],
    scoringCost: ownScoringCost(problem),
    exactKeys: exactFractions(problem),
    keysOf: (_, sums) => keysOf(sums),
    compareExactly(a, b) {
      const changed = ratios.filter(({ at }) => a.sums[at] !== b.sums[at]);
      const [ours, theirs] = [a, b].map(({ sums }) =>
        changed.map(({ at, top, bottom }): Fraction => [BigInt(sign * sums[at]) * bottom, top]),
      );
      return compareLargestFirst(ours, theirs);
    },
    figureOf: worstOf,
    isIdeal: (score) => ratios.length === 0 || isLevel(problem, score),
    hasGained: (earlier, later) => keyFell(earlier, later, 1, 1e-5),
    pricer(live, best, sharpness) {
      const level = worstOf(best) * scale;
      const slope = (sign * sharpness * Math.max(2, Math.min(200, itemCount / agentCount))) / Math.max(0.5, level);
      const costOf = (ratio: number): number => Math.exp(Math.min(200, slope * (ratio - level)));
      return ownSharePricer(
        live,
        (before, after, _, cell) => costOf(after * factors[cell]) - costOf(before * factors[cell]),
      );
    },
    bound(best, partial, floors) {
      const limits = rough.map((unit) => Math.floor(unit * worstOf(best) * (1 + sign * MARGIN)));
      const within = ownLimitsBound(limits, partial, floors);
      const mayFall = optimisticBound((sums, hoped) => keysOf(chores ? sums : hoped), best, partial);
      return () => within() && mayFall();
    },
  };
}

/** Raises the smallest share for the entitlement, then the next. For chores it lowers the largest. */
export function maximin(problem: Problem): ObjectiveKind {
  const { agentCount, dimensionCount: l, totals, weights, weightSum } = problem;
  const units = Array.from(totals, (total, at): Fraction => [BigInt(total) * BigInt(weights[Math.floor(at / l)]), 1n]);
  return {
    ...worstRatioFirst(problem, units, weightSum),
    figureOf: ({ keys }) => Math.abs(keys[0] ?? 0) * (weightSum / agentCount),
  };
}

/** A problem with its maximin shares, laid out like its totals. */
export interface ProblemWithShares extends Problem {
  readonly maximinShares?: readonly Fraction[];
}

/** The same for the ratio of a bundle's value to its holder's maximin share. */
export function mms(problem: ProblemWithShares): ObjectiveKind {
  if (!problem.maximinShares) throw new TypeError("The maximin shares must be worked out first.");
  return worstRatioFirst(problem, problem.maximinShares, 1);
}
