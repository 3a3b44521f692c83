import type { Answer, Instance, InstanceInput, Question } from "@fairdim/model";
import {
  ask,
  type Engine,
  type Limits,
  type Outcome,
  outOfTime,
  type Problem,
  paced,
  QUESTION_OPTIONS,
  type Steps,
  undecided,
} from "@fairdim/model/internal";
import { arithmeticBound } from "./bounds/arithmetic.js";
import { exactSearchFits } from "./exact/by-item.js";
import { ChosenSearch } from "./exact/choose-search.js";
import { FairnessSearch, localSearchFits } from "./fairness-search.js";
import { ifFair } from "./state/candidate.js";
import { Lots } from "./state/lots.js";
import { TUNING } from "./tuning.js";

function* branching(problem: Problem, c: number, { deadline, statistics = {} }: Limits): Steps<Outcome> {
  if (!exactSearchFits(problem, c)) return undecided("memory", "The instance is too large for depth-first search.");
  const search = new ChosenSearch(Lots.of(problem), c, { deadline });
  for (;;) {
    const outcome = search.run(TUNING.sliceWork);
    Object.assign(statistics, search.statistics);
    if (outcome) return outcome;
    if (Date.now() >= deadline) return outOfTime();
    yield;
  }
}

function* localSearch(problem: Problem, c: number, { deadline, seed, statistics = {} }: Limits): Steps<Outcome> {
  if (arithmeticBound(problem).c > c) return { status: "refuted" };
  const search = new FairnessSearch(Lots.of(problem), seed, deadline);
  const first = search.first();
  let found = first && ifFair(problem, first.owners, c, deadline);
  while (!found) {
    if (!localSearchFits(problem, c))
      return undecided("incomplete", "Local search found no allocation, and cannot prove that there is none.");
    if (Date.now() >= deadline) return outOfTime();
    yield;
    found = search.run(c, TUNING.sliceWork);
    Object.assign(statistics, search.statistics);
  }
  return { status: "found", ...found };
}

export const branchEngine: Engine = (problem, c, limits) =>
  paced(branching(problem, c, limits), limits.signal, outOfTime);

export const searchEngine: Engine = (problem, c, limits) =>
  paced(localSearch(problem, c, limits), limits.signal, outOfTime);

/**
 * Decides exactly, by depth-first branch and bound, whether an allocation is fair up to c. It honours every definition
 * and rule. It runs on the calling thread until it has an answer or the time limit is reached.
 */
export function decideByBranching(instance: Instance | InstanceInput, question: Question): Promise<Answer> {
  return ask(branchEngine, instance, question, QUESTION_OPTIONS);
}

/**
 * Looks for an allocation that is fair up to c by local search. It honours every definition and rule, and refutes only
 * what arithmetic does. It runs on the calling thread until it has an answer or the time limit is reached.
 */
export function decideByLocalSearch(instance: Instance | InstanceInput, question: Question): Promise<Answer> {
  return ask(searchEngine, instance, question, QUESTION_OPTIONS);
}
