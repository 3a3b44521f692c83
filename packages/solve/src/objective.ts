import type { Objective, Solved } from "@fairdim/model";
import { confirm, type Problem } from "@fairdim/model/internal";
import {
  compareFractions,
  MaximinShares,
  type ProblemWithShares,
  shedWorthless,
  solveGoals,
} from "@fairdim/search/internal";
import { findAlternatives } from "./alternatives.js";
import type { Bounds, Found } from "./bounds/bounds.js";
import { type Run, runInTurns } from "./run.js";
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
): Promise<Pick<Solved, "objective" | "evener" | "alternatives"> & { finished: boolean }> {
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
  const spent = reached.stages.reduce((sum, { work }) => sum + work, 0);
  const work = Math.max(TUNING.minAlternativeWork, TUNING.alternativeShare * spent);
  const isIdeal = kind.isIdeal(incumbent.score);
  const answered = { problem, objective: name, result, value, isIdeal, first: bounds.first ?? start, work };
  const alternatives = c < problem.itemCount ? await findAlternatives(answered, run) : [];
  const [evener] = alternatives.flatMap(({ c = 0, worstEnvy }) => (worstEnvy === undefined ? [] : { c, worstEnvy }));
  const finished = reached.ended && exact;
  return { objective, ...(evener && { evener }), ...(alternatives.length > 0 && { alternatives }), finished };
}
