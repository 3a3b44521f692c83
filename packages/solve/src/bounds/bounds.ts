import type { Assessment, Problem, Statistics } from "@fairdim/model/internal";
import type { ArithmeticBound, Method } from "@fairdim/search/internal";
import type { EngineName } from "../options.js";
import type { Attempt } from "../workers/engine-host.js";

export type Found = { owners: Int32Array } & Assessment;

export type LowerBound = ArithmeticBound | { c: number; by: EngineName; method?: Method };

const TRIVIAL: LowerBound = { c: 0, by: "trivial" };

/** What is known of the least c: a checked allocation from above, and a proof from below. */
export class Bounds {
  readonly problem: Problem;
  /** The c that was asked for, cut to the number of items, at which every allocation is fair. */
  readonly asked: number | undefined;
  best: Found | undefined;
  /** The allocation that was the best first. */
  first: Found | undefined;
  /** Proven exactly. */
  bound: LowerBound = TRIVIAL;
  /** What a floating-point solver claims. It settles nothing, so the exact engines go on until they confirm it. */
  private unconfirmed: LowerBound = TRIVIAL;
  /** The counts of all the engines, added up. */
  readonly statistics: Statistics = {};
  /** Called after each step. */
  readonly listeners = new Set<(by: string) => void>();
  private readonly notes: Set<string>;

  constructor(problem: Problem, asked: number | undefined, notes: Set<string>) {
    this.problem = problem;
    this.asked = asked === undefined ? undefined : Math.min(asked, problem.itemCount);
    this.notes = notes;
  }

  get lower(): number {
    return this.bound.c;
  }

  /** The highest lower bound, exact or not. */
  get reported(): LowerBound {
    return this.unconfirmed.c > this.bound.c ? this.unconfirmed : this.bound;
  }

  /** The largest c at which an allocation would be an improvement. */
  get upper(): number {
    return this.best ? this.best.c - 1 : this.problem.itemCount;
  }

  /** Whether it is proven that nothing meets the request. */
  get impossible(): boolean {
    return this.lower > (this.asked ?? this.problem.itemCount);
  }

  get closed(): boolean {
    return this.impossible || this.upper < (this.asked ?? this.lower);
  }

  /** The values of c that an exact engine should try: the one whose "no" is easiest first. */
  get questions(): number[] {
    const ends = this.asked !== undefined ? [this.asked] : this.best ? [this.lower, this.upper] : [];
    return [...new Set(this.best ? ends : [this.upper, ...ends])];
  }

  raise(bound: LowerBound): void {
    if (bound.c <= this.lower) return;
    if (this.best && bound.c > this.best.c) this.distrust(bound);
    else {
      this.bound = bound;
      this.announce(bound.by);
    }
  }

  /** Takes in what an engine answered at c. */
  record({ outcome, statistics = {}, method }: Attempt, c: number, by: EngineName): void {
    for (const [name, count] of Object.entries(statistics))
      if (count > 0) this.statistics[name] = (this.statistics[name] ?? 0) + Math.round(count);
    if (outcome?.status === "refuted") {
      if (outcome.exact !== false) this.raise({ c: c + 1, by, method });
      else if (c >= this.unconfirmed.c && c <= this.upper) this.unconfirmed = { c: c + 1, by };
    }
    if (outcome?.status !== "found" || outcome.c > this.upper) return;
    this.replace(outcome);
    this.announce(by);
  }

  /** Keeps a checked allocation in place of the best. */
  replace(found: Found): void {
    this.best = found;
    this.first ??= found;
    if (found.c < this.unconfirmed.c) this.unconfirmed = TRIVIAL;
    if (found.c >= this.lower) return;
    this.distrust(this.bound);
    this.bound = TRIVIAL;
  }

  /** A checked allocation outranks any proof. */
  private distrust({ c, by }: LowerBound): void {
    this.notes.add(
      `"${by}" ruled out c = ${c - 1}, but an allocation disproves that, so it was ignored. This is a bug.`,
    );
  }

  private announce(by: string): void {
    for (const listener of this.listeners) listener(by);
  }
}
