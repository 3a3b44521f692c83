import { createYielder, type Goal, type Problem } from "@fairdim/model/internal";
import {
  type Candidate,
  firstStage,
  type Incumbent,
  Lots,
  ObjectiveSearch,
  type Stage,
} from "@fairdim/search/internal";
import { LinearMethods } from "./linear.js";
import { isOver, type Run } from "./run.js";
import { TUNING } from "./tuning.js";
import type { Runner } from "./workers/scheduler.js";

/** What a job asks of the search. Unless it says otherwise, each goal is pursued until progress stops. */
export interface GoalRequest {
  readonly goals: readonly Goal[];
  /** The allocation stays fair up to this. By default c is free. */
  readonly c?: number;
  /** One of the goals, whose search goes on, on workers, until it is proven best or the time is up. */
  readonly exhaustive?: Goal;
  /** The most work for each stage. */
  readonly work?: number;
  /** Milliseconds for which a stage still runs if the call was aborted before it began. */
  readonly timeIfAborted?: number;
  /** Called each time that the best allocation changes. */
  readonly onGain?: (search: ObjectiveSearch) => void;
}

export interface Reached {
  readonly best: Candidate;
  /** What each stage reached and proved. A proof holds among the allocations that tie on the stages before. */
  readonly stages: readonly Incumbent[];
  /** Every stage came to its own end, so that another run would repeat this one. */
  readonly ended: boolean;
}

/** Keeps workers improving on one another's best, beside an integer program, until the time is up or it is proven. */
async function improveOnWorkers(
  incumbent: Incumbent,
  goals: readonly Goal[],
  linear: LinearMethods,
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
  const runners = Array.from({ length: threads }, (_, index): Runner => {
    const worker = new WorkerHandle(lots.problem, run, platform, run.seed + 1 + index);
    let known = incumbent.best;
    const step = async (): Promise<void> => {
      const { best, finished, proven } = await worker.call((host, fresh) => {
        const start = incumbent.best === known && !fresh ? undefined : incumbent.best;
        known = incumbent.best;
        return host.improve(goals, c, start, stretchEnd(run));
      });
      if (linear.solved) return;
      if (best && proven) incumbent.adoptProven(best);
      else if (best) incumbent.adopt(best);
      if (finished) incumbent.finish(proven);
      else if (best) linear.compareWithFlow();
      onStep();
    };
    return { name: "search", worker, delay: 0, weight: () => 1, step };
  });
  const share = threads > 1 ? TUNING.ilpShare : TUNING.ilpShare / 2;
  if (linear.suitsIlp)
    runners.push(linear.ilpRunner(goals, new WorkerHandle(lots.problem, run, platform), share, run, onStep));
  await schedule(runners, threads, run, () => incumbent.finished);
}

/** Tries a flow, and then steps one search, on the calling thread and perhaps on workers. */
async function runStage(
  problem: Problem,
  { goals, objective }: Stage,
  start: Candidate,
  request: GoalRequest,
  run: Run,
): Promise<{ incumbent: Incumbent; ended: boolean }> {
  const { c = problem.itemCount, exhaustive, work = Infinity, timeIfAborted = 0, onGain } = request;
  const isExhaustive = exhaustive === goals.at(-1);
  const search = new ObjectiveSearch(Lots.of(problem), objective, start, c, run.seed, run.deadline);
  const { incumbent } = search;
  let reported = incumbent.best;
  const report = (): void => {
    if (incumbent.best !== reported) onGain?.(search);
    reported = incumbent.best;
  };
  const linear = new LinearMethods(incumbent);
  // A flow knows nothing of c. It is seldom fair by chance unless the bundles are so small that they can be removed whole.
  const room = Math.min(
    problem.itemCount,
    incumbent.lots.maxSize.reduce((sum, size) => sum + size, 0),
  );
  if (isExhaustive || room <= c * problem.agentCount) await linear.tryFlow(run);
  report();
  const ownWork = isExhaustive && linear.suitsIlp && !search.small ? Math.min(work, TUNING.workBeforeIlp) : work;
  const yieldTurn = createYielder();
  const graceEnd = run.signal?.aborted ? Math.min(run.deadline, Date.now() + timeIfAborted) : 0;
  while (incumbent.wants(ownWork) && !search.stalled) {
    await yieldTurn();
    if (isOver(run) && Date.now() >= graceEnd) return { incumbent, ended: false };
    search.step(work);
    report();
  }
  if (!incumbent.finished) linear.compareWithFlow();
  if (isExhaustive && !incumbent.finished && !isOver(run))
    await improveOnWorkers(incumbent, goals, linear, run, report);
  const rest = linear.solved && !incumbent.proven && objective.afterLinear?.(incumbent.score);
  if (!rest) return { incumbent, ended: !isExhaustive || incumbent.finished };
  const then = await runStage(problem, { goals, objective: rest }, incumbent.best, request, run);
  Object.assign(then.incumbent, { provenFirst: true, exact: incumbent.exact });
  return then;
}

/** The run for a search that others follow, which ends early enough for them to have a turn. */
export function leavingTimeForLater(run: Run): Run {
  return { ...run, deadline: run.deadline - Math.min(TUNING.autoObjectiveTime, (run.deadline - Date.now()) / 4) };
}

/**
 * Pursues a list of goals from a `start` that keeps the rules and is fair up to c. The list is cut into stages, with
 * one search each, and what a stage reaches becomes a restriction for those after it.
 */
export async function runGoals(problem: Problem, start: Candidate, request: GoalRequest, run: Run): Promise<Reached> {
  const stage = firstStage(problem, request.goals, request.c ?? problem.itemCount);
  const { objective, later } = stage;
  const own = later ? leavingTimeForLater(run) : run;
  const { incumbent, ended } = await runStage(problem, stage, start, request, own);
  const { best, score, proven } = incumbent;
  if (later && objective.hold) {
    const rest = await runGoals(objective.hold(score), best, { ...request, goals: later }, run);
    return { best: rest.best, stages: [incumbent, ...rest.stages], ended: ended && rest.ended };
  }
  const conceding = ended && !proven && objective.conceding?.(score);
  if (!conceding) return { best, stages: [incumbent], ended };
  const second = await runStage(problem, { ...stage, objective: conceding }, best, request, run);
  const isWorthIt = conceding.hasGained?.(second.incumbent.scoreOf(incumbent.best), second.incumbent.score);
  return { best: isWorthIt ? second.incumbent.best : best, stages: [incumbent], ended: second.ended };
}
