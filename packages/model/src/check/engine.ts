import { type Allocation, nameAllocation } from "../instance/allocation.js";
import { createInstance, type Instance, type InstanceInput } from "../instance/instance.js";
import { checkOptions, DEFINITION_OPTIONS, type OptionTable, signalOf } from "../instance/options.js";
import { compile, type Definition, type Problem } from "../instance/problem.js";
import { unusable } from "../messages/errors.js";
import { setting } from "../messages/message.js";
import { wholeNumber } from "../messages/names.js";
import { withNotes } from "../messages/notes.js";
import { brokenConstraints } from "../rules/constraints.js";
import { mergeKeepingGetters } from "../runtime/lazy.js";
import { TUNING } from "../tuning.js";
import { type Assessment, assess } from "./assess.js";
import type { Certificate } from "./certificate.js";
import { certify } from "./certify.js";
import type { Removal } from "./removals.js";

/** Does an allocation exist that keeps the rules and is fair up to c items? */
export interface Question extends Definition {
  c: number;
  /** Seconds, by default 10. `Infinity` for none. */
  timeLimit?: number;
  /** By default 0. */
  seed?: number;
  /**
   * With one, the engine works in short turns, between which other events are served. Aborting resolves with
   * `undecided` and `why: "time"`. It does not reject.
   */
  signal?: AbortSignal;
}

export const QUESTION_OPTIONS: OptionTable<Question> = {
  c: "any",
  ...DEFINITION_OPTIONS,
  timeLimit: "any",
  seed: "any",
  signal: "signal",
};

/** Counts of an engine's work, by name, such as `states`, `clauses` or `nodes`. The names may change between releases. */
export type Statistics = Record<string, number>;

/** No verdict. Never a "no". */
export interface Undecided {
  status: "undecided";
  /**
   * `unsupported`: the engine cannot honour the definition or a rule. `precision`: its floating-point answer cannot be
   * trusted. `incomplete`: it finished, but is not an exact method. `error`: it crashed or gave a wrong allocation.
   */
  why: "time" | "memory" | "unsupported" | "precision" | "incomplete" | "error";
  /** The same, as a sentence. */
  reason: string;
  /** Options that were ignored and values that were rounded. Absent if there are none. */
  notes?: string[];
}

/** What every engine answers. An allocation has passed the exact checker, and `c` is at most the one asked for. */
export type Answer = (
  | { status: "found"; c: number; allocation: Allocation; certificate: Certificate; notes?: string[] }
  | { status: "refuted"; notes?: string[] }
  | Undecided
) & { statistics?: Statistics };

/** A "no". `exact` is there, and false, if it rests on a floating-point solver. */
interface Refuted {
  status: "refuted";
  exact?: false;
}

/** An engine's answer by position, not yet checked. With `removals`, the checker need not search for them. */
export type Outcome = { status: "found"; owners: Int32Array; removals?: Removal[] } | Refuted | Undecided;

export interface Limits {
  /** In `Date.now()` time, which all threads share. */
  deadline: number;
  seed: number;
  /** Only on the calling thread. An engine that has one pauses often, and is out of time once it is aborted. */
  signal?: AbortSignal;
  /** The engine writes its counts here as it goes, so that they are known however it ends. */
  statistics?: Statistics;
}

/** The one signature of all engines. A c of `itemCount` or more asks only whether the rules can hold. */
export type Engine = (problem: Problem, c: number, limits: Limits) => Outcome | Promise<Outcome>;

/** An outcome whose allocation has passed the checker. */
export type Confirmed = ({ status: "found"; owners: Int32Array } & Assessment) | Refuted | Undecided;

const DEFAULT_SECONDS = 10;

export function undecided(why: Undecided["why"], reason: string): Undecided {
  return { status: "undecided", why, reason };
}

/** Thrown from deep inside an engine, to end it with this answer. */
export class Interrupted extends Error {
  readonly outcome: Undecided;

  constructor(outcome: Undecided) {
    super(outcome.reason);
    this.outcome = outcome;
  }
}

export function outOfTime(): Undecided {
  return undecided("time", "The time limit was reached.");
}

/** Why an engine was stopped: by this signal, or else by the clock. */
export function stoppedBy(signal: AbortSignal | undefined): Undecided {
  return signal?.aborted ? undecided("time", "The call was aborted.") : outOfTime();
}

export function deadlineAfter(seconds: number = DEFAULT_SECONDS): number {
  if (typeof seconds === "number" && seconds >= 0) return Date.now() + seconds * 1000;
  throw unusable(setting("timeLimit"), seconds, "Give a number of seconds, 0 or more.");
}

export function limitsOf(options: Pick<Question, "timeLimit" | "seed" | "signal">): Limits {
  const { timeLimit, seed = 0 } = options;
  return { deadline: deadlineAfter(timeLimit), seed: wholeNumber(seed, "seed"), signal: signalOf(options) };
}

/** No engine's "yes" is trusted: this puts its allocation through the rules and the exact checker. */
export function confirm(problem: Problem, c: number, outcome: Outcome, deadline: number): Confirmed {
  if (outcome.status !== "found") return outcome;
  const { owners, removals: hints } = outcome;
  if (brokenConstraints(problem, owners).length > 0)
    return undecided("error", "The engine's allocation breaks a rule.");
  const until = Math.max(deadline, Date.now()) + TUNING.checkerGrace;
  let assessment = assess(problem, owners, { deadline: until, hints, work: TUNING.tighteningWork, shareSets: true });
  if (assessment.c > c && assessment.atLeast <= c) {
    assessment = assess(problem, owners, { deadline: until, hints: assessment.removals, target: c, shareSets: true });
  }
  if (assessment.c <= c) return { status: "found", owners, ...assessment };
  if (assessment.atLeast > c) return undecided("error", `The engine's allocation is not fair up to ${c}.`);
  return undecided("time", "The time limit was reached while an allocation was being checked.");
}

export function nameAnswer(
  instance: Instance,
  problem: Problem,
  confirmed: Confirmed,
  statistics: Statistics = {},
): Answer {
  const counts = Object.keys(statistics).length > 0 && { statistics };
  if (confirmed.status === "undecided") return { ...confirmed, ...counts };
  if (confirmed.status === "refuted") return { status: "refuted", ...counts };
  const allocation = nameAllocation(instance, confirmed.owners);
  return mergeKeepingGetters(
    { status: "found", c: confirmed.c, allocation, ...counts },
    certify(instance, problem, confirmed),
  );
}

/** Runs an engine for a caller who speaks in names: validates the question, and checks the answer. */
export async function ask<Asked extends Question>(
  engine: Engine,
  input: Instance | InstanceInput,
  question: Asked,
  known: OptionTable<Asked>,
): Promise<Answer> {
  const slips = checkOptions(question, known);
  const c = wholeNumber(question?.c, "c");
  const limits = { ...limitsOf(question), statistics: {} };
  const { signal, deadline } = limits;
  const instance = createInstance(input);
  const problem = compile(instance, question);
  const outcome = signal?.aborted ? outOfTime() : await engine(problem, Math.min(c, problem.itemCount), limits);
  const aborted = signal?.aborted && outcome.status === "undecided" && outcome.why === "time";
  const confirmed = aborted ? stoppedBy(signal) : confirm(problem, c, outcome, deadline);
  return withNotes(nameAnswer(instance, problem, confirmed, limits.statistics), slips, problem.notes);
}
