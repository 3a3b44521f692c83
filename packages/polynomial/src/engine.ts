import type { Answer, Instance, InstanceInput, Question, Undecided } from "@fairdim/model";
import {
  ask,
  confirm,
  type Engine,
  type Limits,
  type Outcome,
  type Problem,
  QUESTION_OPTIONS,
  undecided,
} from "@fairdim/model/internal";
import { allocate } from "./allocate.js";
import { evenDeal } from "./even-deal.js";
import { bestGuarantee, guaranteeOf, METHODS } from "./guarantee.js";

/** The least c that an algorithm here guarantees, or a refusal that names the rule. It solves and loads nothing. */
export function guaranteeFor(problem: Problem): { c: number; source: string } | Undecided {
  const guarantee = bestGuarantee(problem);
  return "method" in guarantee ? { c: guarantee.c, source: guarantee.method.source } : guarantee;
}

/** Every algorithm by its source, with the c that it guarantees here if it applies. */
export function guaranteesFor(problem: Problem): { source: string; c?: number }[] {
  return METHODS.map((method) => {
    const guarantee = guaranteeOf(method, problem);
    return { source: method.source, ...("method" in guarantee && { c: guarantee.c }) };
  });
}

/** `decideByPolynomial` with the algorithm from this source, in place of the best. */
export function decideByAlgorithm(source: string, instance: Instance, question: Question): Promise<Answer> {
  const method = METHODS.find((each) => each.source === source);
  const engine: Engine = (problem, _, { deadline }) => {
    const guarantee = method ? guaranteeOf(method, problem) : bestGuarantee(problem);
    return "method" in guarantee ? allocate(problem, guarantee, deadline) : guarantee;
  };
  return ask(engine, instance, question, QUESTION_OPTIONS);
}

/** Runs the algorithm that `guaranteeFor` names. Its `removals` are verified, and none is longer than that c. */
export async function allocateWithGuarantee(problem: Problem, { deadline }: Limits): Promise<Outcome> {
  const guarantee = bestGuarantee(problem);
  return "method" in guarantee ? allocate(problem, guarantee, deadline) : guarantee;
}

/** Finds an allocation whenever c is at least the guarantee, and often below it. It never refutes. */
export const polynomialEngine: Engine = async (problem, c, { deadline, signal }) => {
  const guarantee = bestGuarantee(problem);
  if (!("method" in guarantee)) return guarantee;
  const allocated = await allocate(problem, guarantee, deadline, signal);
  // Among many agents the best guarantee can take too long, while an even deal takes no time and may be enough.
  const dealt = guaranteeOf(evenDeal, problem);
  const late = allocated.status === "undecided" && allocated.why === "time";
  if (late && "method" in dealt && dealt.c <= c) return allocate(problem, dealt, Infinity);
  if (allocated.status !== "found" || guarantee.c <= c) return allocated;
  const confirmed = confirm(problem, c, allocated, deadline);
  if (confirmed.status !== "undecided" || confirmed.why !== "error") return confirmed;
  const promise = `The best guarantee here is c = ${guarantee.c}, from ${guarantee.method.source}`;
  return undecided("incomplete", `${promise}, and its allocation is not fair up to ${c}. Another may be.`);
};

/**
 * Runs the algorithm with the best guarantee for the instance and the definition, and answers `found` if its allocation
 * is fair up to `question.c`. That is certain when c is at least the guarantee. It never answers `refuted`: a miss is
 * `undecided` with `why: "incomplete"`, and a rule that no algorithm can honour is `unsupported`, and named.
 *
 * @throws InputError if the instance or the question is malformed.
 */
export function decideByPolynomial(instance: Instance | InstanceInput, question: Question): Promise<Answer> {
  return ask(polynomialEngine, instance, question, QUESTION_OPTIONS);
}
