import type { Answer, Instance, InstanceInput, Question } from "@fairdim/model";
import {
  ask,
  type OptionTable,
  type Outcome,
  type Problem,
  QUESTION_OPTIONS,
  wholeNumber,
} from "@fairdim/model/internal";
import type { StateBudget } from "./budget.js";
import { decideStrong } from "./strong.js";
import type { TableLimits } from "./table.js";
import { decideWeak } from "./weak.js";

export interface DpQuestion extends Question, StateBudget {}

const DP_OPTIONS: OptionTable<DpQuestion> = { ...QUESTION_OPTIONS, maxStates: "any", maxMegabytes: "any" };

/** Theorem 10 or Theorem 11, as the problem's notion asks. */
export function decide(problem: Problem, c: number, limits: TableLimits): Outcome | Promise<Outcome> {
  const { agentCount, itemCount, chores, criterion, restrictions } = problem;
  // Both proofs set this case aside: with at most c items each, a whole bundle can be removed.
  if (itemCount <= agentCount * c && restrictions.length === 0 && (chores || criterion === "envy")) {
    return { status: "found", owners: Int32Array.from({ length: itemCount }, (_, item) => item % agentCount) };
  }
  return (problem.notion === "weak" ? decideWeak : decideStrong)(problem, c, limits);
}

/**
 * Decides by dynamic programming whether an allocation exists that is fair up to `question.c` items: Theorem 10 of
 * Kawase, Roy and Sanpui for the weak notion, Theorem 11 for the strong. All arithmetic is exact, so `refuted` is a
 * proof. It honours entitlements, pins and bans, and answers `undecided` for any other rule, naming it.
 *
 * @throws InputError if the instance or the question is malformed.
 */
export async function decideByDp(instance: Instance | InstanceInput, question: DpQuestion): Promise<Answer> {
  const budget: StateBudget = {};
  for (const field of ["maxStates", "maxMegabytes"] as const) {
    const given = question?.[field];
    budget[field] = given === undefined || given === Infinity ? given : wholeNumber(given, field, 1);
  }
  return ask((problem, c, limits) => decide(problem, c, { ...limits, ...budget }), instance, question, DP_OPTIONS);
}
