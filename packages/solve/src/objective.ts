import type { Objective, Solved } from "@fairdim/model";
import { confirm, createYielder, type Problem } from "@fairdim/model/internal";
import {
  type Candidate,
  Lots,
  ObjectiveSearch,
  objectiveFor,
  PREPARATIONS,
  shedWorthless,
  usualObjective,
} from "@fairdim/search/internal";
import type { Bounds, Found } from "./bounds/bounds.js";
import { isOver, type Run, runInTurns } from "./run.js";
import { TUNING } from "./tuning.js";

export interface ObjectiveRequest {
  name: Objective;
  /** The allocation stays fair up to this. */
  c: number;
  /** Go on, on workers, until the result is proven best or the time is up, instead of until progress stops. */
  exhaustive: boolean;
  onProgress?: (worstEnvy: number) => void;
}

function startSearch(problem: Problem, { name, c }: ObjectiveRequest, start: Candidate, run: Run): ObjectiveSearch {
  return new ObjectiveSearch(Lots.of(problem), objectiveFor(name, problem, c), start, c, run.seed, run.deadline);
}

/** Keeps workers improving on one another's best until the time is up or one of them proves it. */
async function improveOnWorkers(
  { incumbent }: ObjectiveSearch,
  name: Objective,
  run: Run,
  onStep: () => void,
): Promise<void> {
  const [{ schedule }, { stretchEnd, workersPerSearch }, { WorkerHandle }, platform] = await Promise.all([
    import("./workers/scheduler.js"),
    import("./bounds/search-runners.js"),
    import("./workers/handle.js"),
    run.platform(),
  ]);
  const { c, lots } = incumbent;
  const threads = workersPerSearch(lots.problem, run.threads ?? platform.cores());
  const jobs = Array.from({ length: threads }, (_, index) => {
    const worker = new WorkerHandle(lots.problem, run, platform, run.seed + 1 + index);
    let known = incumbent.best;
    const step = async (): Promise<void> => {
      const { best, finished, proven } = await worker.call((host, fresh) => {
        const start = incumbent.best === known && !fresh ? undefined : incumbent.best;
        known = incumbent.best;
        return host.improve(name, c, start, stretchEnd(run));
      });
      if (best && proven) incumbent.adoptProven(best);
      else if (best) incumbent.adopt(best);
      if (finished) incumbent.finish(proven);
      onStep();
    };
    return { name: "search", worker, delay: 0, weight: () => 1, step };
  });
  await schedule(jobs, threads, run, () => incumbent.finished);
}

/** True if the search came to its own end. */
async function runSearch(search: ObjectiveSearch, request: ObjectiveRequest, run: Run): Promise<boolean> {
  const { incumbent } = search;
  let reported = incumbent.best;
  const report = (): void => {
    if (incumbent.best !== reported) request.onProgress?.(search.worstEnvy);
    reported = incumbent.best;
  };
  const yieldTurn = createYielder();
  // Stopped before its turn, the objective still gets a moment: an allocation chosen for its c alone can be lopsided.
  const moment = run.signal?.aborted ? Math.min(run.deadline, Date.now() + TUNING.abortedObjectiveTime) : 0;
  while (!incumbent.finished && !search.stalled && (!isOver(run) || Date.now() < moment)) {
    await yieldTurn();
    search.step();
    report();
  }
  if (request.exhaustive && !incumbent.finished && !isOver(run))
    await improveOnWorkers(search, request.name, run, report);
  return incumbent.finished || (!request.exhaustive && search.stalled);
}

/** A short look, with c free, for an allocation with at most half the worst envy. */
async function findEvener(
  problem: Problem,
  request: ObjectiveRequest,
  best: Found,
  run: Run,
): Promise<Solved["evener"]> {
  const { itemCount } = problem;
  if (request.c >= itemCount || best.worstEnvy < TUNING.noticeableEnvy || isOver(run)) return undefined;
  const search = startSearch(problem, { ...request, c: itemCount }, best, run);
  const { incumbent } = search;
  const yieldTurn = createYielder();
  while (incumbent.wants(TUNING.evenerWork)) {
    await yieldTurn();
    search.step();
  }
  if (incumbent.value > best.worstEnvy / 2) return undefined;
  const checked = confirm(problem, itemCount, { status: "found", ...incumbent.best }, run.deadline);
  return checked.status === "found" && checked.atLeast > best.c
    ? { c: checked.c, worstEnvy: checked.worstEnvy }
    : undefined;
}

/** The problem as the objective needs it, and whether what was worked out for it is exact. */
async function prepare(problem: Problem, name: Objective, start: Found, run: Run): Promise<[Problem, boolean]> {
  const preparation = PREPARATIONS[name]?.(problem, start.owners, run);
  if (!preparation) return [problem, true];
  const deadline = Date.now() + TUNING.preparationShare * (run.deadline - Date.now());
  await runInTurns([preparation], { ...run, deadline });
  const { problem: prepared, caveat } = preparation.result();
  if (caveat) run.notes.add(caveat);
  return [prepared, !caveat];
}

/** Improves the best allocation for an objective. */
export async function improve(
  bounds: Bounds,
  request: ObjectiveRequest,
  run: Run,
): Promise<Pick<Solved, "objective" | "evener"> & { finished: boolean }> {
  const { name, c } = request;
  const start = bounds.best as Found;
  const [problem, exact] = await prepare(bounds.problem, name, start, run);
  const search = startSearch(problem, request, start, run);
  const { incumbent } = search;
  const { objective: kind } = incumbent.scorer;
  const tiesTime = kind.holding ? Math.min(TUNING.autoObjectiveTime, (run.deadline - Date.now()) / 4) : 0;
  let finished = await runSearch(search, request, { ...run, deadline: run.deadline - tiesTime });
  let { best, proven } = incumbent;
  if (kind.holding) {
    const usual = { ...request, name: usualObjective(problem), exhaustive: false };
    const amongTies = startSearch(kind.holding(incumbent.score), usual, best, run);
    finished = (await runSearch(amongTies, usual, run)) && finished;
    ({ best } = amongTies.incumbent);
  }
  if (problem.leftover) best = shedWorthless(incumbent.lots, best);
  if (best !== start) {
    const checked = confirm(problem, c, { status: "found", ...best }, run.deadline);
    if (checked.status === "found") bounds.replace(checked);
    else {
      run.notes.add("The improved allocation could not be checked, so the first one is given.");
      proven = false;
    }
  }
  const result = bounds.best as Found;
  const evener = kind.isWorstEnvy && (await findEvener(problem, request, result, run));
  proven &&= exact;
  const bound = !proven && kind.bestPossible;
  const objective = { name, value: kind.figureOf(incumbent.scoreOf(result)), proven, ...(bound && { bound }) };
  return { objective, ...(evener && { evener }), finished: finished && exact };
}
