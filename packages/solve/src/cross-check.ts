import { type Answer, createInstance, type Instance, type InstanceInput, type Question } from "@fairdim/model";
import {
  type Confirmed,
  checkOptions,
  compile,
  listOf,
  nameAnswer,
  type OptionTable,
  oneOf,
  QUESTION_OPTIONS,
  refusal,
  stoppedBy,
  undecided,
  wholeNumber,
} from "@fairdim/model/internal";
import type { SolveOptions } from "./options.js";
import { startRun } from "./run.js";
import type { Attempt } from "./workers/engine-host.js";

export type ExactEngine = "branch" | "dp" | "sat" | "ilp";

export interface CrossCheckOptions extends Question, Pick<SolveOptions, "threads" | "signal"> {
  /** The engines to ask, at least two. By default, all four. */
  engines?: readonly ExactEngine[];
  /** Called as each engine finishes. */
  onAnswer?: (engine: ExactEngine, answer: Answer, seconds: number) => void;
}

export interface CrossCheck {
  /** Two engines or more apply, and each of them reached a verdict, the same one. */
  agree: boolean;
  /** The verdict of each engine that applies. One that cannot honour the definition or a rule is left out. */
  engines: Partial<Record<ExactEngine, "feasible" | "infeasible" | "undecided">>;
  /** Every engine's full answer: its allocation, or why it gave no verdict. One that was not asked is `unsupported`. */
  answers: Record<ExactEngine, Answer>;
  /** Anything else worth knowing, such as a worker that could not start. */
  notes: string[];
}

/** Usually the quickest first, so that the time they leave goes to the others. */
const ENGINES: readonly ExactEngine[] = ["branch", "dp", "sat", "ilp"];
const VERDICTS = { found: "feasible", refuted: "infeasible", undecided: "undecided" } as const;

const CROSS_CHECK_OPTIONS: OptionTable<CrossCheckOptions> = {
  ...QUESTION_OPTIONS,
  engines: "any",
  threads: "any",
  onAnswer: "function",
};

function enginesOf({ engines }: CrossCheckOptions): ExactEngine[] {
  if (engines === undefined || engines === null) return [...ENGINES];
  const named = listOf(engines, "engines", '["dp", "sat"]').map((name, at) =>
    oneOf(name ?? "", ENGINES, `engines[${at}]`),
  );
  if (new Set(named).size < 2)
    throw refusal.invalidValue`engines: it takes two to agree. Name two or more, like ["dp", "sat"].`;
  return ENGINES.filter((engine) => named.includes(engine));
}

/**
 * Puts one question to every exact engine, or to those in `engines`, each on a worker. They share the time limit.
 *
 * @throws InputError (as a rejection) if the instance, a rule or an option is malformed.
 * @example
 * const instance = { agents: 2, values: [[1, 1], [2, 0], [0, 2]] };
 * const { agree, engines } = await crossCheck(instance, { c: 1, engines: ["dp", "sat"], timeLimit: 60 });
 * console.log(agree, engines.dp); // → true infeasible
 */
export async function crossCheck(input: Instance | InstanceInput, options: CrossCheckOptions): Promise<CrossCheck> {
  const slips = checkOptions(options, CROSS_CHECK_OPTIONS);
  const c = wholeNumber(options?.c, "c");
  const waiting = enginesOf(options);
  const run = startRun(options, slips);
  const instance = createInstance(input);
  const problem = compile(instance, options);
  const [{ causeOf, WorkerHandle }, platform] = await Promise.all([import("./workers/handle.js"), run.platform()]);
  const threads = run.threads ?? platform.cores();
  const answered = new Map<ExactEngine, Answer>();
  const work = async (): Promise<void> => {
    for (let engine = waiting.shift(); engine; engine = waiting.shift()) {
      const started = Date.now();
      const deadline = started + (run.deadline - started) / Math.ceil((waiting.length + threads) / threads);
      const { outcome, statistics }: Attempt & { outcome: Confirmed } = run.signal?.aborted
        ? { outcome: stoppedBy(run.signal) }
        : await new WorkerHandle(problem, run, platform)
            .decide(engine, Math.min(c, problem.itemCount), run, deadline)
            .catch((error) => ({ outcome: undecided("error", `The engine failed: ${causeOf(error)}`) }));
      answered.set(engine, nameAnswer(instance, problem, outcome, statistics));
      options.onAnswer?.(engine, answered.get(engine) as Answer, (Date.now() - started) / 1000);
    }
  };
  await Promise.all(waiting.slice(0, threads).map(work));
  const answers = ENGINES.map(
    (engine) => [engine, answered.get(engine) ?? undecided("unsupported", "It was not asked.")] as const,
  );
  const verdicts = answers
    .filter(([, answer]) => answer.status !== "undecided" || answer.why !== "unsupported")
    .map(([engine, answer]) => [engine, VERDICTS[answer.status]] as const);
  return {
    agree:
      verdicts.length > 1 && verdicts.every(([, verdict]) => verdict !== "undecided" && verdict === verdicts[0][1]),
    engines: Object.fromEntries(verdicts),
    answers: Object.fromEntries(answers) as CrossCheck["answers"],
    notes: [...(problem.notes ?? []), ...run.notes],
  };
}
