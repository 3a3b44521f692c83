import type { Definition, MoneyOptions, Objective } from "@fairdim/model";
import { type OptionTable, QUESTION_OPTIONS } from "@fairdim/model/internal";

/** `search` is local search and `branch` is depth-first branch and bound. */
export type EngineName = "search" | "branch" | "ilp" | "sat" | "dp" | "polynomial";

export interface Progress {
  /** `bounds` while c is being narrowed, then `objective`. */
  phase: "bounds" | "objective";
  /** The c of the best allocation so far, if there is one. */
  c?: number;
  lowerBound: number;
  worstEnvy?: number;
  /** The engine or argument that made the latest step. */
  by: string;
  /** Since the start of the run. */
  seconds: number;
}

export interface SolveOptions extends Definition, MoneyOptions {
  /** Decide whether an allocation with at most this c exists, instead of finding the least. With `any`, the objective comes first, and the result has whatever c it has. */
  c?: number | "any";
  /**
   * What to improve without raising c. The default, `auto`, is `moves` under the rule `from`, else `balance` for
   * agents who value alike and leave nothing over, else `nash`. It stops when progress stops. A named objective may use the whole time limit.
   */
  objective?: Objective | "auto" | "none";
  /** Short for the rule of this name, so that the `options` of an alternative can be added to those of a call. */
  maxMoves?: number;
  /** One engine alone, instead of all that suit the instance. */
  engine?: EngineName | "auto";
  /** Seconds of wall time for the whole run, by default 10. */
  timeLimit?: number;
  /** By default 0. */
  seed?: number;
  /** How many threads may compute at once. By default, the machine's cores. */
  threads?: number;
  /** Aborting resolves with the best so far. It does not reject. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export const SOLVE_OPTIONS: OptionTable<SolveOptions> = {
  ...QUESTION_OPTIONS,
  objective: "any",
  maxMoves: "any",
  engine: "any",
  settle: "any",
  cash: "any",
  threads: "any",
  onProgress: "function",
};
