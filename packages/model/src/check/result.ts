import type { Allocation, Changes } from "../instance/allocation.js";
import type { Objective } from "../instance/objectives.js";
import type { Criterion, Notion } from "../instance/problem.js";
import type { Settled } from "../money/settlement.js";
import type { Rules } from "../rules/rules.js";
import type { Certificate } from "./certificate.js";
import type { Statistics } from "./engine.js";

/** An allocation with its proof. */
export interface Solution extends Changes, Settled {
  /** The certificate proves the allocation fair up to c items. */
  c: number;
  allocation: Allocation;
  certificate: Certificate;
  /** The largest envy before any removal, as a share of the envier's total for that dimension. */
  worstEnvy: number;
}

/** Another answer, which gives up a little of an earlier goal for much of a later one. */
export interface Alternative {
  c?: number;
  worstEnvy?: number;
  moves?: number;
  /** With `moveCost`: what the moves cost in all. */
  cost?: number;
  deviation?: number;
  /** With `settle`: how much more the items are worth in total, or for chores how much less they cost. */
  gain?: number;
  /** Added to the call's own options, these produce it. */
  options: { c?: number | "any"; within?: number; maxMoves?: number; objective?: Objective };
}

/** What every result says, with or without an allocation. */
export interface ResultBasis {
  version: 1;
  notion: Notion;
  criterion: Criterion;
  chores: boolean;
  /** All the rules that were in force. */
  rules?: Rules;
  /** The c that was asked for, if any. */
  requestedC?: number;
  /** `c: "any"` was asked for, so the least c was not sought. */
  anyC?: true;
  /** No allocation has a smaller c. */
  lowerBound: number;
  /**
   * The argument or engine that proved the lower bound, and its reason in plain words. `exact` is false if the bound,
   * and with it a status of `optimal` or `infeasible`, rests on a floating-point solver alone. If the engine is
   * `branch`, `method` says which of its searches it was, such as `by-item` or `by-bundle`.
   */
  lowerBoundProof: { by: string; method?: string; reason: string; exact?: boolean };
  /** The operations of each method that worked on the bounds, and the engines' other counts. Absent if none worked. */
  statistics?: Statistics;
  /** Why the run ended before its work was done. */
  stopped?: "time-limit" | "aborted";
  /** Options that were ignored, values that were rounded, and engines that refused or failed, in plain words. */
  notes: string[];
}

/** `optimal`: c is proven least. `feasible`: the allocation meets the request, with no such proof. */
export interface Solved extends ResultBasis, Solution {
  status: "optimal" | "feasible";
  /**
   * `proven`: no allocation with this c or less does better, of those that payments settle as well. Otherwise none does
   * better than `bound`, if that is given. `exact` is false if that proof or bound rests on floating point alone.
   */
  objective?: { name: Objective; value: number; proven: boolean; bound?: number; exact?: boolean };
  /** Present if an allocation was found that has a larger c, but at most half the worst envy. `c: "any"` seeks it. */
  evener?: { c: number; worstEnvy: number };
  /** Present if a short search found other answers with a larger c. A run with their options may do better still. */
  alternatives?: Alternative[];
}

/** Proven: no allocation meets the request. */
export interface Infeasible extends ResultBasis {
  status: "infeasible";
  /** If the rules cannot all hold, whatever c is: a few that clash, a sentence for each. */
  clash?: string[];
  /** A few dimensions for which the request is already impossible. */
  impossibleDimensions?: string[];
}

/** Undecided within the limits. Never a "no". */
export interface Unknown extends ResultBasis {
  status: "unknown";
  /** The best allocation found. It keeps the rules, but its c is above the requested one. */
  closest?: Solution;
}

export type Result = Solved | Infeasible | Unknown;
