import type { Problem, Random } from "@fairdim/model/internal";
import type { PartialAllocation } from "../exact/partial-allocation.js";
import type { Gaps } from "../lattice/narrowing.js";
import type { Guide } from "../local/guided-annealing.js";
import type { Bundles } from "../state/bundles.js";
import type { Lots } from "../state/lots.js";
import type { Move } from "../state/move.js";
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

/** A smooth stand-in for an objective, which guides annealing and decides nothing. Lower is better. */
export interface Pricer {
  /** Operations that `change` costs. */
  readonly cost: number;
  change(move: Move): number;
  /** Fills in a permitted move that is likelier to help than a random one. False if it found none. */
  propose?(move: Move, random: Random): boolean;
}

/** False only if no completion of the partial allocation, as it stands at the call, beats the score. */
export type ObjectiveBound = () => boolean;

/** Floating-point bounds prune only beyond this gap, so that ties and near ties reach the exact comparison. */
export const MARGIN = 1e-9;

/** Everything that a search knows of one objective on one problem. */
export interface ObjectiveKind {
  /** Whether swapping interchangeable agents, or interchangeable items, never changes a score. */
  readonly symmetric: boolean;
  /** Whether its figure is the worst envy. */
  readonly isWorstEnvy?: true;
  /** The methods for agents who value alike that are likely to help, besides annealing. */
  readonly methods: readonly ("levelling" | "tabu")[];
  /** Operations that `keysOf` costs. */
  readonly scoringCost: number;
  /** How many of the first keys are free of rounding, so that they order two scores rightly. */
  readonly exactKeys: number;
  keysOf(owners: Int32Array, sums: Float64Array): Float64Array;
  /**
   * For two scores that tie in the exact keys: negative if `a` is better, and 0 if as good. Undefined if that cannot be
   * worked out, and then no proof is claimed.
   */
  compareExactly(a: Score, b: Score): number | undefined;
  /** The figure that a result reports. */
  figureOf(score: Score): number;
  /** A figure that no allocation betters, if one is known. */
  readonly bestPossible?: number;
  /** Whether the score meets a bound that needs no search. */
  isIdeal(score: Score): boolean;
  /** Whether `later` is better by enough that the search counts as making progress. */
  hasGained(earlier: Score, later: Score): boolean;
  /** The larger `sharpness` is, from 1 to 16, the more the worst terms should count. */
  pricer?(live: LiveAllocation, best: Score, sharpness: number): Pricer;
  /** An allocation near the best, which need not be fair, for some rounds of annealing to start from. */
  readonly sketch?: Int32Array;
  /** Roughly how many allocations an exhaustive search must consider, if the objective rules most of them out. */
  readonly allocations?: number;
  /** In place of a pricer, where c is free: rounds of annealing from the best so far. The search stalls when they end. */
  guides?(best: () => Score, random: Random): Iterator<Guide>;
  /** For agents who value alike, sums whose gaps between bundles it wants narrow, if lattices are worth a try on them. */
  gaps?(lots: Lots, best: Score): Gaps | undefined;
  /** It may also raise the `floors` of the slots, and lower the envy that `partial` tolerates. */
  bound?(best: Score, partial: PartialAllocation, floors: Float64Array): ObjectiveBound;
  /** For an objective that leaves many ties: the problem restricted to what is as good, for the usual one to go on in. */
  holding?(best: Score): Problem;
}

/** Work that an objective needs done once, before it can score, and that may have to be cut short. */
export interface Preparation {
  readonly finished: boolean;
  step(): void;
  /** The problem with what has been worked out, as plain data. A caveat rules out a proof. */
  result(): { problem: Problem; caveat?: string };
}

/** Whether one of the first `count` keys fell by more than this share of itself. */
export function keyFell({ keys }: Score, later: Score, count: number, share: number): boolean {
  return keys.subarray(0, count).some((key, at) => (later.keys[at] ?? 0) < key - share * Math.abs(key));
}
