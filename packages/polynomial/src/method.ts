import type { Definition } from "@fairdim/model";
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

/** An algorithm with a proven bound. It is for strong envy-freeness, unless `notion` or `criterion` says otherwise. */
export interface Method extends Pick<Definition, "notion" | "criterion"> {
  /** Whose result this is, for messages and reports. */
  readonly source: string;
  /** Whether the bound also holds when entitlements differ. */
  readonly entitlements?: true;
  /** The bound holds for chores only among agents who value alike. The other methods serve all chores. */
  readonly choresOnlyAlike?: true;
  /** What the instance must have, if this one does not. */
  unmet?(problem: Problem): string | undefined;
  bound(problem: Problem): number;
  run(problem: Problem, tools: Tools): Division | Promise<Division>;
}
