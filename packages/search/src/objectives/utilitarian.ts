import type { Problem } from "@fairdim/model/internal";
import { type Fraction, signOfSum } from "./fractions.js";
import { keyFell, type ObjectiveKind } from "./kind.js";
import { linearBound } from "./linear-bound.js";
import { ownCells, ownScoringCost, ownSharePricer, ownWeight } from "./own-shares.js";

/** Raises the sum of the shares. For chores it lowers it. */
export function utilitarian(problem: Problem): ObjectiveKind {
  const cells = ownCells(problem);
  const sign = problem.chores ? 1 : -1;
  return {
    symmetric: true,
    scoringCost: ownScoringCost(problem),
    exactKeys: 0,
    keysOf: (_, sums) => Float64Array.of(cells.reduce((sum, { at, total }) => sum + (sign * sums[at]) / total, 0)),
    compareExactly: (a, b) =>
      signOfSum(
        cells
          .filter(({ at }) => a.sums[at] !== b.sums[at])
          .map(({ at, total }): Fraction => [BigInt(sign * (a.sums[at] - b.sums[at])), BigInt(total)]),
      ),
    figureOf: ({ keys }) => Math.abs(keys[0]),
    isIdeal: () => problem.identical && !problem.leftover,
    hasGained: (earlier, later) => keyFell(earlier, later, 1, 1e-5),
    pricer: (live) => ownSharePricer(live, (before, after, due) => sign * due * (after - before)),
    linear: () => [
      { costs: cells.map((cell) => ({ ...ownWeight(problem, cell), rate: [BigInt(sign), BigInt(cell.total)] })) },
    ],
    figureOfBound: (bound) => Math.max(0, sign * bound),
    bound: (best, partial) => linearBound(cells, ({ total }) => -sign / total, best, partial),
  };
}
