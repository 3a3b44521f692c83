import { createInstance, type Instance, type InstanceInput, type Result, type Solved } from "@fairdim/model";
import {
  checkOptions,
  compile,
  mergeKeepingGetters,
  OBJECTIVE_NAMES,
  oneOf,
  refusal,
  wholeNumber,
  withMoney,
} from "@fairdim/model/internal";
import { autoObjective, GOALS } from "@fairdim/search/internal";
import { Bounds } from "./bounds/bounds.js";
import { closeBounds } from "./bounds/close.js";
import { explainNo } from "./bounds/explain-no.js";
import { improve, PREPARATIONS } from "./objective.js";
import { type Progress, SOLVE_OPTIONS, type SolveOptions } from "./options.js";
import { basisOf, closingTime, solutionOf } from "./result.js";
import { isOver, type Run, startRun } from "./run.js";
import { TUNING } from "./tuning.js";
import { EngineHost } from "./workers/engine-host.js";

/** The options with `maxMoves` among the rules. One that cannot apply gets a note, as an unknown option does. */
function withMoveLimit(options: SolveOptions, input: Instance | InstanceInput, notes: Set<string>): SolveOptions {
  const { maxMoves, rules } = options;
  if (maxMoves === undefined || maxMoves === null) return options;
  if ((rules?.from ?? input?.rules?.from) && Number.isSafeInteger(maxMoves) && maxMoves >= 0)
    return { ...options, rules: { ...rules, maxMoves } };
  notes.add('The option "maxMoves" was ignored. It needs a whole number, 0 or more, and the rule "from".');
  return options;
}

/** `solve` with its limits already set. */
export async function solveWithin(input: Instance | InstanceInput, given: SolveOptions, whole: Run): Promise<Result> {
  const options = withMoveLimit(given, input, whole.notes);
  const started = Date.now();
  const anyC = options.c === "any";
  const asked = options.c === undefined ? undefined : anyC ? Infinity : wholeNumber(options.c, "c");
  const choice = oneOf(options.objective, ["auto", ...OBJECTIVE_NAMES, "none"], "objective");
  const instance = createInstance(input);
  const problem = withMoney(instance, compile(instance, options), options);
  const name = choice === "auto" || choice === "none" ? autoObjective(problem, anyC) : choice;
  // An objective that cannot be used says so now, before any time is spent.
  if (name === choice && !PREPARATIONS[name]) GOALS[name](problem, problem.itemCount);
  const run = { ...whole, deadline: whole.deadline - closingTime(problem) };
  for (const note of problem.notes ?? []) run.notes.add(note);
  const bounds = new Bounds(problem, asked, run.notes);
  const report = (phase: Progress["phase"], by: string, worstEnvy = bounds.best?.worstEnvy): void =>
    options.onProgress?.({
      phase,
      c: bounds.best?.c,
      lowerBound: bounds.lower,
      worstEnvy,
      by,
      seconds: (Date.now() - started) / 1000,
    });
  bounds.listeners.add((by) => report("bounds", by));

  // The polynomial engine's own allocation is the point of naming it.
  const wanted = choice !== "none" && !(choice === "auto" && run.engine === "polynomial");
  const time = Math.max(0, run.deadline - started);
  const reserve =
    choice === "auto"
      ? Math.min(TUNING.autoObjectiveTime, TUNING.autoObjectiveShare * time)
      : TUNING.namedObjectiveShare * time;
  const first = wanted && asked === undefined && time < Infinity ? { ...run, deadline: run.deadline - reserve } : run;
  await closeBounds(bounds, first);
  // With no allocation yet, there is nothing to keep time for.
  if (!bounds.best && first !== run && isOver(first) && !isOver(run)) await closeBounds(bounds, run);
  let finished = bounds.closed || !isOver(first);

  if (bounds.reported.c > (bounds.asked ?? problem.itemCount)) {
    const why = await explainNo(instance, bounds, run);
    return { version: 1, status: "infeasible", ...basisOf(instance, options, bounds, run, finished), ...why };
  }
  if (!bounds.best && asked === undefined && problem.restrictions.length === 0) {
    const host = new EngineHost();
    host.load(problem, run);
    bounds.record({ outcome: host.start() }, problem.itemCount, "search");
    run.notes.add(`The ${run.engine} engine gave no allocation, so a greedy one stands in.`);
  }
  if (!bounds.best || bounds.best.c > (asked ?? Infinity)) {
    const closest = bounds.best && { closest: solutionOf(instance, problem, bounds.best) };
    return { version: 1, status: "unknown", ...basisOf(instance, options, bounds, run, finished), ...closest };
  }

  let improved: Pick<Solved, "objective" | "evener" | "alternatives"> = {};
  if (wanted) {
    report("objective", "search");
    const onProgress = options.onProgress && ((worstEnvy: number) => report("objective", "search", worstEnvy));
    const c = anyC ? problem.itemCount : bounds.best.c;
    const { finished: ended, ...fields } = await improve(
      bounds,
      { name, c, exhaustive: choice !== "auto", onProgress },
      run,
    );
    improved = fields;
    finished &&= ended;
  }
  const solution = solutionOf(instance, problem, bounds.best);
  const { c } = solution;
  const status = c === bounds.reported.c ? "optimal" : "feasible";
  return mergeKeepingGetters(
    { version: 1, status, c, ...basisOf(instance, options, bounds, run, finished), ...improved },
    solution,
  );
}

/**
 * Finds the allocation with the least c, or with `options.c` decides whether one with at most that c exists, and then
 * improves an objective without raising c. Every allocation that it returns has passed the exact checker.
 *
 * Easy instances are settled on the calling thread, in short turns. Harder ones go to worker threads.
 *
 * @throws InputError (as a rejection) if the instance, a rule or an option is malformed.
 * @example
 * const { status, c } = await solve({ agents: 2, values: [[1, 1], [2, 0], [0, 2]] });
 * console.log(status, c); // → optimal 2
 */
export async function solve(instance: Instance | InstanceInput, options: SolveOptions = {}): Promise<Result> {
  const slips = checkOptions(options, SOLVE_OPTIONS);
  if (Array.isArray(instance))
    throw refusal.invalidValue`instance: expected an object, found a list. For a list of objects, call divide or group.`;
  return solveWithin(instance, options, startRun(options, slips));
}
