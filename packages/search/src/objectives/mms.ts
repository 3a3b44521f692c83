import type { Problem } from "@fairdim/model/internal";
import type { Fraction } from "./fractions.js";
import { MARGIN, type ObjectiveKind } from "./kind.js";
import { worstRatioFirst } from "./maximin.js";
import { ownLimitsBound } from "./own-limits.js";
import { ownCells } from "./own-shares.js";

/** A problem with its maximin shares, laid out like its totals. */
export interface ProblemWithShares extends Problem {
  readonly maximinShares?: readonly Fraction[];
}

/**
 * Raises the smallest ratio of a bundle's value to its holder's maximin share, then the next. For chores it lowers the
 * largest. A share of 0 is met by any bundle, and does not count.
 */
export function mms(problem: ProblemWithShares): ObjectiveKind {
  const { dimensionCount: l, totals, weights, weightSum, chores, maximinShares } = problem;
  if (!maximinShares) throw new TypeError("The maximin shares must be worked out first.");
  const shares = Float64Array.from(maximinShares, ([top, bottom]) => Number(top) / Number(bottom));
  const kind = worstRatioFirst(problem, {
    ratios: ownCells(problem)
      .map(({ agent, at }) => ({ at, unit: maximinShares[agent * l + (at % l)] }))
      .filter(({ unit: [top] }) => top > 0n),
    scale: 1,
    factors: shares.map((share, cell) => share && (totals[cell] * weights[Math.floor(cell / l)]) / (weightSum * share)),
    bound(worst, partial, floors) {
      const level = worst * (1 + (chores ? MARGIN : -MARGIN));
      const limits = shares.map((share) => Math.floor(share * level));
      return ownLimitsBound(limits, partial, floors);
    },
  });
  return { ...kind, figureOf: (score) => (score.keys.length > 0 ? kind.figureOf(score) : 1) };
}
