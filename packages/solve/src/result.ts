import type { Definition, Instance, ResultBasis, Solution } from "@fairdim/model";
import {
  brokenConstraints,
  certify,
  isCrowd,
  mergeKeepingGetters,
  nameAllocation,
  nameChanges,
  type Problem,
  provesFair,
  rulesInForce,
  settlementOf,
} from "@fairdim/model/internal";
import type { Bounds, Found } from "./bounds/bounds.js";
import { reasonFor } from "./bounds/reasons.js";
import { arithmeticOfClash } from "./bounds/size-reason.js";
import { cutShort, type Run } from "./run.js";

/** Milliseconds to keep back for checking and naming a result, which cannot be cut short. */
export function closingTime(problem: Problem): number {
  const { agentCount: n, itemCount, dimensionCount: l, criterion, notion, values } = problem;
  const entries = (criterion === "envy" ? n * n : n) * (notion === "weak" ? l : 1 + l / 10);
  const payments = problem.money ? (n * n) / 5000 : 0;
  return entries / (isCrowd(problem) ? 20_000 : 200) + payments + values.length / 50_000 + itemCount / 2000;
}

/** The last gate: whichever thread found and checked an allocation, its certificate is verified again here. */
export function solutionOf(instance: Instance, problem: Problem, { c, owners, removals, worstEnvy }: Found): Solution {
  if (brokenConstraints(problem, owners).length > 0 || !provesFair(problem, owners, removals, c)) {
    throw new Error("An allocation failed its final check. This is a bug in fairdim.");
  }
  const named = {
    c,
    allocation: nameAllocation(instance, owners),
    ...nameChanges(instance, problem, owners),
    ...settlementOf(instance, problem, owners),
  };
  return mergeKeepingGetters(named, certify(instance, problem, { owners, removals }), { worstEnvy });
}

/** The fields that every result has. `finished` says that the work came to its own end. */
export function basisOf(
  instance: Instance,
  request: Definition & { c?: number | "any" },
  bounds: Bounds,
  run: Run,
  finished: boolean,
): Omit<ResultBasis, "version"> {
  const { problem, reported, statistics } = bounds;
  const method = "method" in reported && reported.method;
  const exact = reported === bounds.bound;
  const arithmetic = reported.c > problem.itemCount ? arithmeticOfClash(instance, problem) : undefined;
  const rules = rulesInForce(instance, request);
  return {
    notion: problem.notion,
    criterion: problem.criterion,
    chores: problem.chores,
    ...(rules && { rules }),
    ...(typeof request.c === "number" && { requestedC: request.c }),
    ...(request.c === "any" && { anyC: true }),
    lowerBound: reported.c,
    lowerBoundProof: arithmetic
      ? { ...arithmetic, exact: true }
      : { by: reported.by, ...(method && { method }), reason: reasonFor(instance, problem, reported, exact), exact },
    ...(Object.keys(statistics).length > 0 && { statistics }),
    ...(!finished && cutShort(run)),
    notes: [...run.notes],
  };
}
