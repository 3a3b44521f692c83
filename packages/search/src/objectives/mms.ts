import type { Limits, Problem } from "@fairdim/model/internal";
import { MaximinShares } from "../audit/maximin-shares.js";
import { compareFractions, compareLargestFirst, type Fraction } from "./fractions.js";
import { MARGIN, type ObjectiveKind, type Preparation } from "./kind.js";
import { maximin } from "./maximin.js";
import { ownLimitsBound } from "./own-limits.js";
import { isLevel, ownCells, ownSharePricer } from "./own-shares.js";
import { hopefulBound, worstFirst } from "./worst-first.js";

/** A problem with its maximin shares, laid out like its totals. */
interface ProblemWithShares extends Problem {
  readonly maximinShares?: readonly Fraction[];
}

/** Works the shares out. One that is not proven in time counts as the best that a partition has reached. */
export function prepareMms(problem: Problem, start: Int32Array, limits: Limits): Preparation {
  const search = new MaximinShares(problem, start, limits);
  return {
    get finished() {
      return search.finished;
    },
    step: () => search.step(),
    result() {
      const { shares } = search;
      const prepared: ProblemWithShares = { ...problem, maximinShares: shares.map(({ reached }) => reached) };
      if (shares.every(({ reached, limit }) => compareFractions(reached, limit) === 0)) return { problem: prepared };
      const caveat = "Not every maximin share was proven. The best found were used, so the true ratio may be worse.";
      return { problem: prepared, caveat };
    },
  };
}

/**
 * Raises the smallest ratio of a bundle's value to its holder's maximin share, then the next. For chores it lowers the
 * largest. A share of 0 is met by any bundle, and does not count.
 */
export function mms(problem: ProblemWithShares): ObjectiveKind {
  const { agentCount, itemCount, dimensionCount: l, totals, weights, weightSum, chores, maximinShares } = problem;
  if (!maximinShares) throw new TypeError("The maximin shares must be worked out first.");
  const cells = ownCells(problem).flatMap(({ agent, at }) => {
    const [top, bottom] = maximinShares[agent * l + (at % l)];
    return top > 0n ? [{ at, top, bottom, times: Number(bottom), over: Number(top) }] : [];
  });
  const shares = Float64Array.from(maximinShares, ([top, bottom]) => Number(top) / Number(bottom));
  const sign = chores ? 1 : -1;
  const keysOf = (sums: Float64Array): Float64Array =>
    worstFirst(cells.map(({ at, times, over }) => (sign * sums[at] * times) / over));
  const worstOf = (keys: Float64Array): number => Math.abs(keys[0] ?? 1);
  return {
    // It is `maximin` with another yardstick, and is searched for in the same ways.
    ...maximin(problem),
    keysOf: (_, sums) => keysOf(sums),
    compareExactly(a, b) {
      const changed = cells.filter(({ at }) => a.sums[at] !== b.sums[at]);
      const [ours, theirs] = [a, b].map(({ sums }) =>
        changed.map(({ at, top, bottom }): Fraction => [BigInt(sign * sums[at]) * bottom, top]),
      );
      return compareLargestFirst(ours, theirs);
    },
    figureOf: ({ keys }) => worstOf(keys),
    isIdeal: (score) => cells.length === 0 || isLevel(problem, score),
    pricer(live, best, sharpness) {
      const level = worstOf(best.keys);
      const slope = (sign * sharpness * Math.max(2, Math.min(200, itemCount / agentCount))) / Math.max(0.5, level);
      const scales = shares.map((share, cell) => (totals[cell] * weights[Math.floor(cell / l)]) / (weightSum * share));
      const term = (ratio: number): number => Math.exp(Math.min(200, slope * (ratio - level)));
      return ownSharePricer(live, (before, after, _, cell) =>
        shares[cell] > 0 ? term(after * scales[cell]) - term(before * scales[cell]) : 0,
      );
    },
    bound(best, partial, floors) {
      const level = worstOf(best.keys) * (1 + sign * MARGIN);
      const within = ownLimitsBound(
        shares.map((share) => Math.floor(share * level)),
        partial,
        floors,
      );
      const mayFall = hopefulBound((sums, hoped) => keysOf(chores ? sums : hoped), best, partial);
      return () => within() && mayFall();
    },
  };
}
