import { assess, type Outcome, outOfTime } from "@fairdim/model/internal";
import type { Bundles } from "../state/bundles.js";

/** An exact search at one c that can be paused. */
export interface ExactSearch {
  /** Operations so far, and the nodes of the tree that they have visited. */
  readonly work: number;
  readonly nodes: number;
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

/** Gives a search's whole allocations to the checker, and remembers whether it left any of them undecided. */
export class LeafChecker {
  work = 0;
  /** What the search may say once its tree has ended. */
  verdict: Outcome = { status: "refuted" };
  private readonly c: number;
  private readonly deadline: number;

  constructor(c: number, deadline: number) {
    this.c = c;
    this.deadline = deadline;
  }

  /** The outcome, if the allocation keeps the rules and is fair. */
  check({ lots: { problem }, owners, rules }: Bundles): Outcome | undefined {
    if (rules.breaches > 0) return undefined;
    if (this.c >= problem.itemCount) return { status: "found", owners: owners.slice() };
    const { c, atLeast, removals } = assess(problem, owners, { target: this.c, deadline: this.deadline });
    this.work += 20_000;
    if (c <= this.c) return { status: "found", owners: owners.slice(), removals };
    if (atLeast <= this.c) this.verdict = outOfTime();
    return undefined;
  }
}
