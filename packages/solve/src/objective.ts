import type { Objective, Solved } from "@fairdim/model";
import { confirm, type Problem } from "@fairdim/model/internal";
import {
  compareFractions,
  MaximinShares,
  type ProblemWithShares,
  shedWorthless,
  solveGoals,
} from "@fairdim/search/internal";
import type { Bounds, Found } from "./bounds/bounds.js";
import { isOver, type Run, runInTurns } from "./run.js";
import { runGoals } from "./run-goals.js";
import { TUNING } from "./tuning.js";

export interface ObjectiveRequest {
  name: Objective;
  /** The allocation stays fair up to this. */
  c: number;
  /** Go on, on workers, until the result is proven best or the time is up, instead of until progress stops. */
  exhaustive: boolean;
  onProgress?: (worstEnvy: number) => void;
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
  const goals = solveGoals(problem, request.name);
  const [incumbent] = (await runGoals(problem, best, { goals, work: TUNING.evenerWork }, run)).stages;
  if (incumbent.value > best.worstEnvy / 2) return undefined;
  const checked = confirm(problem, itemCount, { status: "found", ...incumbent.best }, run.deadline);
  return checked.status === "found" && checked.atLeast > best.c
    ? { c: checked.c, worstEnvy: checked.worstEnvy }
    : undefined;
}

/** The problem with its maximin shares, and whether all are proven. One that is not counts as the best that was reached. */
async function withShares(problem: Problem, start: Found, run: Run): Promise<[ProblemWithShares, boolean]> {
  const search = new MaximinShares(problem, start.owners, run);
  const deadline = Date.now() + TUNING.preparationShare * (run.deadline - Date.now());
  await runInTurns([search], { ...run, deadline });
  const { shares } = search;
  const exact = shares.every(({ reached, limit }) => compareFractions(reached, limit) === 0);
  if (!exact)
    run.notes.add("Not every maximin share was proven. The best found were used, so the true ratio may be worse.");
  return [{ ...problem, maximinShares: shares.map(({ reached }) => reached) }, exact];
}

/** For the objectives that need work done first. */
export const PREPARATIONS: Partial<Record<Objective, typeof withShares>> = { mms: withShares };

/** Improves the best allocation for an objective. */
export async function improve(
  bounds: Bounds,
  request: ObjectiveRequest,
  run: Run,
): Promise<Pick<Solved, "objective" | "evener"> & { finished: boolean }> {
  const { name, c, onProgress } = request;
  const start = bounds.best as Found;
  const [problem, exact] = (await PREPARATIONS[name]?.(bounds.problem, start, run)) ?? [bounds.problem, true];
  const goals = solveGoals(problem, name);
  const reached = await runGoals(
    problem,
    start,
    {
      goals,
      c,
      exhaustive: request.exhaustive ? goals.find(({ kind }) => kind === name) : undefined,
      // An allocation that was chosen for its c alone can be lopsided.
      timeIfAborted: TUNING.abortedObjectiveTime,
      onGain: onProgress && (({ worstEnvy }) => onProgress(worstEnvy)),
    },
    run,
  );
  const [incumbent] = reached.stages;
  const { objective: kind } = incumbent;
  let [best, proven] = [reached.best, incumbent.proven];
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
  const bound = !proven && incumbent.bestPossible;
  const value = kind.figureOf(incumbent.scoreOf(result));
  const objective = {
    name,
    value,
    proven,
    ...(bound && { bound }),
    ...((proven || bound) && !incumbent.exact && { exact: false }),
  };
  return { objective, ...(evener && { evener }), finished: reached.ended && exact };
}
