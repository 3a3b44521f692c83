import type { GroupResult } from "@fairdim/model";
import { type GroupSubject, rosterReadingOf, type Subject } from "../read/subject.js";
import { explainWith } from "../report/division/explain.js";
import type { ExplainOptions, Explanation } from "../report/division/explanation.js";
import type { Outcome } from "../report/division/verdict.js";
import { type JobExplanation, plainExplanation } from "../report/plain.js";
import { checkedOutput } from "./files.js";
import type { JobResult } from "./output.js";

/** The report of `group`, as sentences and tables. */
export function explain(subject: GroupSubject, result: GroupResult): JobExplanation;
/** The report of `rebalance` or `settle`, as sentences and tables. */
export function explain(subject: Subject, result: Extract<JobResult, { job: string }>): JobExplanation;
/**
 * Turns a result of `solve` or `check` into sentences and figures. It searches for nothing: the verdict and the items
 * that end each envy are the result's own.
 *
 * @throws InputError if the result names an item or agent that the instance lacks.
 */
export function explain(subject: Subject, result: Outcome, options?: ExplainOptions): Explanation;
export function explain(
  subject: Subject | GroupSubject,
  result: JobResult,
  options?: ExplainOptions,
): Explanation | JobExplanation {
  // Only a division has a notion, whatever fields its owner has added.
  const { notion, job, averageGap } = Object(result);
  if ((job && !notion) || averageGap !== undefined || rosterReadingOf(subject))
    return plainExplanation(checkedOutput(subject, result).report);
  return explainWith({}, subject as Subject, result as Outcome, options);
}
