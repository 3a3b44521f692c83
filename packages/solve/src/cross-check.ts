import { type Answer, createInstance, type Instance, type InstanceInput, type Question } from "@fairdim/model";
import { compile, nameAnswer, undecided, wholeNumber } from "@fairdim/model/internal";
import type { SolveOptions } from "./options.js";
import { startRun } from "./settings.js";

export type ExactEngine = "branch" | "dp" | "sat" | "ilp";

export interface CrossCheckOptions extends Question, Pick<SolveOptions, "threads" | "signal"> {
  /** Called as each engine finishes. */
  onAnswer?: (engine: ExactEngine, answer: Answer, seconds: number) => void;
}

export interface CrossCheck {
  /** Every engine that applies reached a verdict, and the same one. */
  agree: boolean;
  /** The verdict of each engine that applies. One that cannot honour the definition or a rule is left out. */
  engines: Partial<Record<ExactEngine, "feasible" | "infeasible" | "undecided">>;
  /** Every engine's full answer: its allocation, or why it gave no verdict. */
  answers: Record<ExactEngine, Answer>;
  /** Anything else worth knowing, such as a worker that could not start. */
  notes: string[];
}

/** Usually the quickest first, so that the time they leave goes to the others. */
const ENGINES: readonly ExactEngine[] = ["branch", "dp", "sat", "ilp"];
const VERDICTS = { found: "feasible", refuted: "infeasible", undecided: "undecided" } as const;

/**
 * Puts one question to every exact engine, each on its own worker. They share the time limit.
 *
 * @throws InputError (as a rejection) if the instance, a rule or an option is malformed.
 */
export async function crossCheck(input: Instance | InstanceInput, options: CrossCheckOptions): Promise<CrossCheck> {
  const c = wholeNumber(options?.c, "c");
  const run = startRun(options);
  const instance = createInstance(input);
  const problem = compile(instance, options);
  const [{ askWorker }, { causeOf, WorkerHandle }, platform] = await Promise.all([
    import("./bounds/solver-jobs.js"),
    import("./workers/handle.js"),
    run.platform(),
  ]);
  const threads = run.threads ?? platform.cores();
  const waiting = [...ENGINES];
  const answered = new Map<ExactEngine, Answer>();
  const work = async (): Promise<void> => {
    for (let engine = waiting.shift(); engine; engine = waiting.shift()) {
      const started = Date.now();
      const deadline = started + (run.deadline - started) / Math.ceil((waiting.length + threads) / threads);
      const worker = new WorkerHandle(problem, run, platform);
      const outcome = await askWorker(worker, engine, Math.min(c, problem.itemCount), run, deadline).catch((error) =>
        undecided("error", `The engine failed: ${causeOf(error)}`),
      );
      await worker.close();
      answered.set(engine, nameAnswer(instance, outcome));
      options.onAnswer?.(engine, answered.get(engine) as Answer, (Date.now() - started) / 1000);
    }
  };
  await Promise.all(ENGINES.slice(0, threads).map(work));
  const answers = ENGINES.map((engine) => [engine, answered.get(engine) as Answer] as const);
  const verdicts = answers
    .filter(([, answer]) => answer.status !== "undecided" || answer.why !== "unsupported")
    .map(([engine, answer]) => [engine, VERDICTS[answer.status]] as const);
  return {
    agree: verdicts.every(([, verdict]) => verdict !== "undecided" && verdict === verdicts[0][1]),
    engines: Object.fromEntries(verdicts),
    answers: Object.fromEntries(answers) as CrossCheck["answers"],
    notes: [...run.notes],
  };
}
