import type { Outcome } from "@fairdim/model/internal";

/** An exact search at one c that can be paused. */
export interface ExactSearch {
  /** Operations so far. */
  readonly work: number;
  /** A rough share of the tree that has been searched. */
  readonly progress: number;
  /** Searches for about this many operations; undefined if there is more to do. */
  run(work: number): Outcome | undefined;
}

export interface ExactOptions {
  /** For the checker, in `Date.now()` time. */
  deadline: number;
  /** Search only the `index`-th of `count` parts of the tree. A "no" needs all of them. */
  part?: { index: number; count: number };
}
