import type { Objective, Solved } from "@fairdim/model";
import { confirm } from "@fairdim/model/internal";
import { type Candidate, Lots, OBJECTIVES, ObjectiveSearch } from "@fairdim/search/internal";
import type { Bounds, Found } from "./bounds/bounds.js";
import { breather, isOver, type Run } from "./run.js";
import { TUNING } from "./tuning.js";

/** Keeps workers improving on one another's best until the time is up or one of them proves it. */
async function improveOnWorkers(
  { incumbent }: ObjectiveSearch,
  name: Objective,
  bounds: Bounds,
  c: number,
  run: Run,
  onStep: () => void,
): Promise<void> {
  const [{ schedule }, { stretchEnd, workersPerSearch }, { WorkerHandle }, platform] = await Promise.all([
    import("./workers/scheduler.js"),
    import("./bounds/search-jobs.js"),
    import("./workers/handle.js"),
    run.platform(),
  ]);
  const threads = workersPerSearch(bounds.problem, run.threads ?? platform.cores());
  const jobs = Array.from({ length: threads }, (_, index) => {
    const worker = new WorkerHandle(bounds.problem, run, platform, run.seed + 1 + index);
    let known: Candidate | undefined;
    const step = async (): Promise<void> => {
      const start = incumbent.best === known ? undefined : incumbent.best;
      known = incumbent.best;
      const { best, finished, proven } = await worker.call((host) => host.improve(name, c, start, stretchEnd(run)));
      if (best && proven) incumbent.adoptProven(best);
      else if (best) incumbent.adopt(best);
      if (finished) incumbent.finish(proven);
      onStep();
    };
    return { name: "search", worker, delay: 0, weight: () => 1, step };
  });
  await schedule(jobs, threads, run, () => incumbent.finished);
}

/**
 * Improves the best allocation without raising its c, until progress stops. With `exhaustive`, it then goes on, on
 * workers, until the result is proven best or the time is up.
 */
export async function improve(
  bounds: Bounds,
  name: Objective,
  exhaustive: boolean,
  run: Run,
  onProgress?: (worstEnvy: number) => void,
): Promise<{ objective: NonNullable<Solved["objective"]>; finished: boolean }> {
  const { problem } = bounds;
  const start = bounds.best as Found;
  const search = new ObjectiveSearch(
    Lots.of(problem),
    OBJECTIVES[name](problem),
    start,
    start.c,
    run.seed,
    run.deadline,
  );
  const { incumbent } = search;
  const startValue = incumbent.value;
  let reported = incumbent.best;
  const report = (): void => {
    if (incumbent.best !== reported) onProgress?.(search.worstEnvy);
    reported = incumbent.best;
  };
  const breathe = breather();
  // Stopped before its turn, the objective still gets a moment: an allocation chosen for its c alone can be lopsided.
  const moment = run.signal?.aborted ? Math.min(run.deadline, Date.now() + TUNING.abortedObjectiveTime) : 0;
  while (!incumbent.finished && !search.stalled && (!isOver(run) || Date.now() < moment)) {
    search.step();
    report();
    await breathe();
  }
  if (exhaustive && !incumbent.finished && !isOver(run))
    await improveOnWorkers(search, name, bounds, start.c, run, report);
  const finished = incumbent.finished || (!exhaustive && search.stalled);
  if (incumbent.best !== start) {
    const checked = confirm(problem, start.c, { status: "found", ...incumbent.best }, run.deadline);
    if (checked.status !== "found") {
      run.notes.add("The improved allocation could not be checked, so the first one is given.");
      return { objective: { name, value: startValue, proven: false }, finished };
    }
    bounds.replace(checked);
  }
  return { objective: { name, value: incumbent.value, proven: incumbent.proven }, finished };
}
