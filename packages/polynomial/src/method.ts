import type { Criterion, Notion } from "@fairdim/model";
import type { Problem } from "@fairdim/model/internal";
import type { VertexSolver } from "./polytope.js";

/** What a method may use. */
export interface Tools {
  readonly solver: VertexSolver;
  /** In `Date.now()` time. */
  readonly deadline: number;
}

export interface Division {
  owners: Int32Array;
  /**
   * From a method for the strong notion, by agent. Under envy: the items of its bundle that end every claim on that
   * bundle. Under proportionality: the items that end its own claim.
   */
  removable?: number[][];
}

/** An algorithm with a proven bound. */
export interface Method {
  /** Whose result this is, for messages and reports. */
  readonly source: string;
  /** The definition that `bound` is for. */
  readonly notion: Notion;
  readonly criterion: Criterion;
  /** Whether the bound also holds when entitlements differ. */
  readonly entitlements: boolean;
  /** The bound holds for chores only among agents who value alike. The other methods serve all chores. */
  readonly choresOnlyAlike?: true;
  /** What the instance must have, if this one does not. */
  unmet(problem: Problem): string | undefined;
  bound(problem: Problem): number;
  run(problem: Problem, tools: Tools): Division | Promise<Division>;
}
