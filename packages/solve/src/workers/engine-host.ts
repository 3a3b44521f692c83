import type { Minimum } from "@fairdim/encoder/internal";
import {
  type Confirmed,
  confirm,
  type Engine,
  type Goal,
  type Limits,
  type Problem,
  type Statistics,
} from "@fairdim/model/internal";
import {
  branchEngine,
  type Candidate,
  ChosenSearch,
  type ExactOptions,
  FairnessSearch,
  firstStage,
  Lots,
  type Method,
  ObjectiveSearch,
  SEARCH_TUNING,
} from "@fairdim/search/internal";

/** Engines that answer in one call, which only ending their worker can interrupt. */
export type BlockingEngine = "branch" | "sat" | "ilp" | "dp" | "polynomial";

/** What one call of an engine achieved, and what it added to the engine's counts. */
export interface Attempt {
  outcome?: Confirmed;
  statistics?: Statistics;
  /** For depth-first search, the method that worked last. */
  method?: Method;
}

export interface SearchResult extends Attempt {
  /** Operations spent. */
  work: number;
  /** For depth-first search, a rough share of its tree that is done. */
  progress?: number;
  /** For depth-first search, the operations that the rest would take at this rate. */
  workLeft?: number;
}

export interface Improvement {
  /** Present if it is new, or proven. */
  best?: Candidate;
  /** There is nothing left to search. */
  finished: boolean;
  proven: boolean;
}

function gainedSince(before: Statistics, now: Statistics): Statistics {
  return Object.fromEntries(Object.entries(now).map(([name, count]) => [name, count - (before[name] ?? 0)]));
}

async function loadEngine(name: BlockingEngine): Promise<Engine> {
  if (name === "branch") return branchEngine;
  if (name === "dp") return (await import("@fairdim/dp/internal")).dpEngine;
  if (name === "polynomial")
    return (problem, _, limits) =>
      import("@fairdim/polynomial/internal").then((module) => module.allocateWithGuarantee(problem, limits));
  const { satEngine, ilpEngine } = await import("@fairdim/encoder/internal");
  return name === "sat" ? satEngine : ilpEngine;
}

/**
 * The engines at work on one problem, on whichever thread this object lives. The searches keep their state between
 * calls. Each call does `work` operations, and then goes on until the time `until`, if that is still ahead.
 */
export class EngineHost {
  private problem!: Problem;
  private limits!: Limits;
  private fairnessSearch: FairnessSearch | undefined;
  private objectiveSearch: ObjectiveSearch | undefined;
  private readonly exactSearches = new Map<number, ChosenSearch>();

  load(problem: Problem, limits: Limits): void {
    this.problem = problem;
    this.limits = limits;
  }

  /** The greedy allocation, if it keeps the rules. */
  start(): Confirmed | undefined {
    const first = this.getFairnessSearch().first();
    return first && this.check(this.problem.itemCount, first);
  }

  /** Local search for c ≤ `target`, from `start` if one is given. */
  find(target: number, start: Int32Array | undefined, work: number, until = 0): SearchResult {
    const fairnessSearch = this.getFairnessSearch();
    if (start) fairnessSearch.adopt(start);
    const [before, counts] = [fairnessSearch.work, { ...fairnessSearch.statistics }];
    let found = fairnessSearch.run(target, work);
    while (!found && Date.now() < until) found = fairnessSearch.run(target, SEARCH_TUNING.sliceWork);
    return {
      outcome: found && this.check(target, found),
      work: fairnessSearch.work - before,
      statistics: gainedSince(counts, fairnessSearch.statistics),
    };
  }

  /** Depth-first search at c. Searches at any c outside `keep` are forgotten. */
  prove(c: number, keep: number[], part: ExactOptions["part"], work: number, until = 0): SearchResult {
    for (const other of this.exactSearches.keys())
      if (other !== c && !keep.includes(other)) this.exactSearches.delete(other);
    const known = this.exactSearches.get(c);
    const search = known ?? new ChosenSearch(Lots.of(this.problem), c, { deadline: this.limits.deadline, part });
    this.exactSearches.set(c, search);
    const before = known ? search.work : -10 * this.problem.values.length;
    const counts = { ...search.statistics };
    let outcome = search.run(work);
    while (!outcome && Date.now() < until) outcome = search.run(SEARCH_TUNING.sliceWork);
    return {
      outcome: outcome && confirm(this.problem, c, outcome, this.limits.deadline),
      work: search.work - before,
      statistics: gainedSince(counts, search.statistics),
      method: search.method,
      progress: search.progress,
      workLeft: search.work / search.progress - search.work,
    };
  }

  async decide(name: BlockingEngine, c: number, deadline: number): Promise<Attempt & { outcome: Confirmed }> {
    const [engine, statistics] = [await loadEngine(name), {}];
    const outcome = await engine(this.problem, c, { ...this.limits, deadline, statistics });
    return { outcome: confirm(this.problem, c, outcome, deadline), statistics };
  }

  /** Minimises the linear form of a stage's goals with HiGHS. */
  async minimise(goals: readonly Goal[], c: number, start: Candidate, deadline: number): Promise<Minimum> {
    const { minimiseByIlp } = await import("@fairdim/encoder/internal");
    const linear = firstStage(this.problem, goals, c).objective.linear?.() ?? [];
    return minimiseByIlp(this.problem, c, linear, start, { ...this.limits, deadline });
  }

  /** Pursues the goals of one stage. The first call must give a `start`; a later one may give a better allocation. */
  improve(goals: readonly Goal[], c: number, start: Candidate | undefined, until: number): Improvement {
    const { seed, deadline } = this.limits;
    if (start) this.objectiveSearch?.incumbent.adopt(start);
    this.objectiveSearch ??= new ObjectiveSearch(
      Lots.of(this.problem),
      firstStage(this.problem, goals, c).objective,
      start as Candidate,
      c,
      seed,
      deadline,
    ).persist(seed);
    const { incumbent } = this.objectiveSearch;
    const before = incumbent.best;
    do this.objectiveSearch.step();
    while (!incumbent.finished && Date.now() < until);
    const { best, finished, proven } = incumbent;
    return { best: best === before && !proven ? undefined : best, finished, proven };
  }

  private getFairnessSearch(): FairnessSearch {
    this.fairnessSearch ??= new FairnessSearch(Lots.of(this.problem), this.limits.seed, this.limits.deadline);
    return this.fairnessSearch;
  }

  private check(c: number, candidate: Candidate): Confirmed {
    return confirm(this.problem, c, { status: "found", ...candidate }, this.limits.deadline);
  }
}
