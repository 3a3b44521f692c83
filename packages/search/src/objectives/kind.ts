import type { LinearGoal, Problem } from "@fairdim/model/internal";
import type { PartialAllocation } from "../exact/partial-allocation.js";
import type { Gaps } from "../lattice/narrowing.js";
import type { Pricer } from "../local/objective-annealing.js";
import type { Bundles } from "../state/bundles.js";
import type { Lots } from "../state/lots.js";
import type { Worth } from "../state/worth.js";

/** An allocation, and how good it is. */
export interface Score {
  /** Compared in order, lower being better; a missing key is 0. */
  readonly keys: Float64Array;
  readonly owners: Int32Array;
  /** What every bundle is worth, laid out as in `Worth`. */
  readonly sums: Float64Array;
}

/** The allocation that a local search is changing. */
export interface LiveAllocation {
  readonly bundles: Bundles;
  readonly worth: Worth;
}

/** False only if no completion of the partial allocation, as it stands at the call, beats the score. */
export type ObjectiveBound = () => boolean;

/** Floating-point bounds prune only beyond this gap, so that ties and near ties reach the exact comparison. */
export const MARGIN = 1e-9;

/** Everything that a search knows of one objective on one problem. */
export interface ObjectiveKind {
  /** Whether swapping interchangeable agents, or interchangeable items, never changes a score. */
  readonly symmetric: boolean;
  /** Whether its bound sets no floor under the bundles' values, and no limit on their envy. */
  readonly ignoresClaims?: boolean;
  /** The methods besides annealing that are likely to help, if the agents value alike. */
  readonly methods?: readonly ("levelling" | "tabu")[];
  /** Operations that `keysOf` costs. */
  readonly scoringCost: number;
  /** How many of the first keys are free of rounding, so that they order two scores rightly. */
  readonly exactKeys: number;
  keysOf(owners: Int32Array, sums: Float64Array): Float64Array;
  /**
   * For two scores that tie in the exact keys: negative if `a` is better, and 0 if as good. Undefined if that cannot be
   * worked out, and then no proof is claimed.
   */
  compareExactly?(a: Score, b: Score): number | undefined;
  /** The figure that a result reports. */
  figureOf(score: Score): number;
  /** A figure that no allocation betters, if one is known. */
  readonly bestPossible?: number;
  /** Whether the score meets a bound that needs no search. */
  isIdeal(score: Score): boolean;
  /** Whether `later` is better by enough that the search counts as making progress. By default any gain is. */
  hasGained?(earlier: Score, later: Score): boolean;
  /** The larger `sharpness` is, from 1 to 16, the more the worst keys should count. */
  pricer?(live: LiveAllocation, best: Score, sharpness: number): Pricer;
  /** For a min-cost flow or an integer program: ranked goals that order allocations as the keys do, or else none. */
  linear?(): LinearGoal[];
  /** A figure that no allocation betters, given a lower bound on the first of those goals. */
  figureOfBound?(bound: number): number;
  /** If `linear` covers only the first key: the same objective, given that no allocation beats `best` in that key. */
  afterLinear?(best: Score): ObjectiveKind;
  /** An allocation near the best, which need not be fair, for some rounds of annealing to start from. */
  readonly relaxedStart?: Int32Array;
  /** Roughly how many allocations an exhaustive search must consider, if the objective rules most of them out. */
  readonly allocations?: number;
  /** For lattices, if they are worth a try: the sums that should be nearly equal in all bundles. */
  gaps?(lots: Lots, best: Score): Gaps | undefined;
  /** Prunes a depth-first search. It may also raise `floors`, the least values of bundles, and tighten `partial`. */
  bound?(best: Score, partial: PartialAllocation, floors: Float64Array): ObjectiveBound;
  /** The problem restricted to the allocations that are as good as the best, in which later goals can be pursued. */
  hold?(best: Score): Problem;
  /** An objective that concedes a little of what the best has reached, if that may free the other keys. */
  conceding?(best: Score): ObjectiveKind | undefined;
}

/** Whether one of the first `count` keys fell by more than this share of itself. */
export function keyFell({ keys }: Score, later: Score, count: number, share: number): boolean {
  return keys.subarray(0, count).some((key, at) => (later.keys[at] ?? 0) < key - share * Math.abs(key));
}
