import { ilpSize, satSize } from "@fairdim/encoder/internal";
import type { Problem } from "@fairdim/model/internal";
import { guaranteeFor } from "@fairdim/polynomial/internal";
import { isOn } from "@fairdim/search/internal";
import type { Run } from "../run.js";
import { TUNING } from "../tuning.js";
import { WorkerHandle } from "../workers/handle.js";
import { type Runner, schedule } from "../workers/scheduler.js";
import type { Bounds } from "./bounds.js";
import { hasSmallValues } from "./calling-thread.js";
import { exactSearchRunners, localSearchRunner, workersPerSearch } from "./search-runners.js";
import { guaranteeRunner, type SolverPlan, solverRunner } from "./solver-runners.js";

/** How many different sets of bundle values there can be, at most. */
function profileCount({ totals, identical, agentCount, dimensionCount }: Problem): number {
  const perBundle = totals
    .subarray(0, identical ? dimensionCount : undefined)
    .reduce((count, total) => count * (total + 1), 1);
  return perBundle ** (agentCount - 1);
}

/**
 * SAT wins on small counts, on dimensions that are about few items, and on rules, where clauses propagate. ILP wins where a fractional argument refutes. The DP
 * wins where many items can add up in only a few ways.
 */
function plansFor(bounds: Bounds): SolverPlan[] {
  const { problem } = bounds;
  const smallValues = hasSmallValues(problem);
  const satWeight = (c: number): number => {
    const clauses = satSize(problem, c);
    if (clauses > TUNING.satClauses) return 0;
    if (smallValues || c === problem.itemCount || clauses <= TUNING.fewSatClauses) return 2;
    return problem.restrictions.length > 0 ? 0.2 : 0;
  };
  const ilpWeight = (c: number): number => (ilpSize(problem, c) > TUNING.ilpNonZeros ? 0 : smallValues ? 0.5 : 0.15);
  const dpWeight = profileCount(problem) <= TUNING.dpProfiles ? 1 : 0;
  return [
    { name: "dp", weightAt: () => dpWeight, delay: 0.5, firstTry: 1500 },
    {
      name: "sat",
      weightAt: satWeight,
      delay: satWeight(bounds.upper) > 1 || smallValues ? 0.5 : 1000,
      firstTry: 1500,
    },
    { name: "ilp", weightAt: ilpWeight, delay: smallValues ? 200 : 1200, firstTry: 1000 },
  ];
}

function guaranteeOf(problem: Problem, run: Run): number | undefined {
  const guarantee = guaranteeFor(problem);
  if ("c" in guarantee) return guarantee.c;
  if (run.engine === "polynomial") run.notes.add(`The polynomial engine does not apply. ${guarantee.reason}`);
  return undefined;
}

/** The second stage: the engines that suit the problem, or the one that was named, each on a worker. */
export async function runPortfolio(bounds: Bounds, run: Run): Promise<void> {
  const { problem } = bounds;
  const { engine } = run;
  const platform = await run.platform();
  const threads = run.threads ?? platform.cores();
  const worker = (seed?: number): WorkerHandle => new WorkerHandle(problem, run, platform, seed);
  const uses = (name: string): boolean => engine === "auto" || engine === name;
  const copies = workersPerSearch(problem, threads);
  const runners: Runner[] = [];
  for (let index = 0; uses("search") && index < copies; index++) {
    // Half the threads start on local search. More join in if the exact engines get nowhere.
    runners.push(localSearchRunner(bounds, run, worker(run.seed + 1 + index), 2 * index < threads ? 0 : 1500));
  }
  const branchWorkers = Array.from({ length: uses("branch") ? copies : 0 }, () => worker());
  runners.push(...exactSearchRunners(bounds, run, branchWorkers));
  const guarantee = uses("polynomial") && isOn("polynomial") ? guaranteeOf(problem, run) : undefined;
  if (guarantee !== undefined) runners.push(guaranteeRunner(bounds, run, worker(), guarantee));
  if (engine === "auto")
    runners.push(
      ...plansFor(bounds)
        .filter(({ name }) => isOn(name))
        .map((plan) => solverRunner(bounds, run, worker(), plan)),
    );
  if (engine === "sat" || engine === "ilp" || engine === "dp") {
    runners.push(
      solverRunner(bounds, run, worker(), { name: engine, weightAt: () => 1, delay: 0, firstTry: Infinity }),
    );
  }
  await schedule(runners, threads, run, () => bounds.closed);
}
