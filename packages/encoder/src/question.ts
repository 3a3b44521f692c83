import type { Allocation, Instance, Question } from "@fairdim/model";
import { type OptionTable, ownersOf, type Problem, pinnedTo, QUESTION_OPTIONS } from "@fairdim/model/internal";

/** The existence question, or the same question about one allocation. */
export interface EncoderQuestion extends Question {
  /** Ask only whether this allocation keeps the rules and is fair up to c items (NP-complete, by Theorem 15). */
  allocation?: Allocation;
}

export const ENCODER_OPTIONS: OptionTable<EncoderQuestion> = { ...QUESTION_OPTIONS, allocation: "any" };

/** Pins every item to its owner. What is left of the model is the choice of the items to remove. */
export function narrowedTo(allocation: Allocation | undefined, instance: Instance, problem: Problem): Problem {
  return allocation === undefined ? problem : pinnedTo(problem, ownersOf(instance, allocation, problem.leftover));
}
