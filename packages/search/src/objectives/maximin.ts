import type { Problem } from "@fairdim/model/internal";
import type { PartialAllocation } from "../exact/partial-allocation.js";
import { compareLargestFirst, type Fraction } from "./fractions.js";
import { keyFell, type ObjectiveBound, type ObjectiveKind, type Score } from "./kind.js";
import { isLevel, ownCells, ownScoringCost, ownSharePricer } from "./own-shares.js";
import { exactFractions, optimisticBound, shareBound, worstFirst } from "./worst-first.js";

/** What the agents' values of their own bundles are measured against. */
export interface Yardstick {
  /** The ratios that count. Each is the sum in place `at` of a `Worth`, divided by `unit`. */
  readonly ratios: readonly { at: number; unit: Fraction }[];
  /** Moves are priced by ratios that are multiplied by this, so that a fair bundle's is about 1. */
  readonly scale: number;
  /** By cell: what turns a bundle's share of its due into such a scaled ratio. It is 0 if the cell does not count. */
  readonly factors: Float64Array;
  /** Keeps every ratio at least as good as `worst`. */
  bound(worst: number, partial: PartialAllocation, floors: Float64Array): ObjectiveBound;
}

/** Raises the smallest ratio, which is the figure, then the next. For chores it lowers the largest. */
export function worstRatioFirst(problem: Problem, { ratios, scale, factors, bound }: Yardstick): ObjectiveKind {
  const { agentCount, itemCount, chores } = problem;
  const sign = chores ? 1 : -1;
  const rough = ratios.map(({ at, unit: [top, bottom] }) => ({ at, times: Number(bottom), over: Number(top) }));
  const keysOf = (sums: Float64Array): Float64Array =>
    worstFirst(rough.map(({ at, times, over }) => (sign * sums[at] * times) / over));
  const worstOf = ({ keys }: Score): number => Math.abs(keys[0] ?? 0);
  return {
    symmetric: true,
    methods: ["levelling"],
    scoringCost: ownScoringCost(problem),
    exactKeys: exactFractions(problem),
    keysOf: (_, sums) => keysOf(sums),
    compareExactly(a, b) {
      const changed = ratios.filter(({ at }) => a.sums[at] !== b.sums[at]);
      const [ours, theirs] = [a, b].map(({ sums }) =>
        changed.map(({ at, unit: [top, bottom] }): Fraction => [BigInt(sign * sums[at]) * bottom, top]),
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
      const within = bound(worstOf(best), partial, floors);
      const mayFall = optimisticBound((sums, hoped) => keysOf(chores ? sums : hoped), best, partial);
      return () => within() && mayFall();
    },
  };
}

/** Raises the smallest share for the entitlement, then the next. For chores it lowers the largest. */
export function maximin(problem: Problem): ObjectiveKind {
  const { agentCount, totals, weights, weightSum } = problem;
  const kind = worstRatioFirst(problem, {
    ratios: ownCells(problem).map(({ at, total, weight }) => ({ at, unit: [BigInt(total) * BigInt(weight), 1n] })),
    scale: weightSum,
    factors: totals.map(() => 1),
    bound: (worst, partial, floors) => shareBound((agent) => worst * weights[agent], partial, floors),
  });
  return { ...kind, figureOf: (score) => kind.figureOf(score) * (weightSum / agentCount) };
}
