import { type Answer, type Instance, instanceToJson } from "@fairdim/model";
import { counted, printable } from "@fairdim/model/internal";
import type { CrossCheck, ExactEngine } from "@fairdim/solve";
import { EXIT } from "../exit-codes.js";
import { flag } from "../flag-values.js";
import {
  addEffortFlags,
  addGroup,
  addQuestionFlags,
  cFlag,
  definitionOf,
  type EffortFlags,
  type QuestionFlags,
} from "../flags.js";
import { loadReading } from "../input.js";
import { announce } from "../output.js";
import type { Subcommand } from "../program.js";
import { runSearch } from "../run-job.js";
import { print, warn } from "../streams.js";

interface Flags extends QuestionFlags, EffortFlags {
  c: number;
  json?: boolean;
  exitUndecided?: boolean;
}

type Question = Required<ReturnType<typeof definitionOf>> & { c: number };
type ByEngine<Value> = Partial<Record<ExactEngine, Value>>;

interface Report extends Question, Pick<CrossCheck, "agree" | "engines"> {
  version: 1;
  /** Why an engine is undecided, or does not apply. */
  reasons: ByEngine<string>;
  seconds: ByEngine<number>;
  /** Only if two engines contradict each other: all that is needed to see it again, and who is right. */
  instance?: object;
  witness?: Answer;
}

const ILP_CAVEAT = "ilp works in floating point and on the same model as sat, so its no is not a proof of its own.";

function reportOf(instance: Instance, question: Question, check: CrossCheck, seconds: ByEngine<number>): Report {
  const answers = Object.entries(check.answers);
  const witness = answers.find(([, answer]) => answer.status === "found")?.[1];
  const contradicted = witness && answers.some(([, answer]) => answer.status === "refuted");
  const reasons = answers.flatMap(([engine, answer]) =>
    answer.status === "undecided" ? [[engine, answer.reason]] : [],
  );
  return {
    version: 1,
    agree: check.agree,
    engines: check.engines,
    reasons: Object.fromEntries(reasons),
    seconds,
    ...question,
    ...(contradicted && { instance: instanceToJson(instance), witness }),
  };
}

function conclusionOf({ agree, engines, instance, witness, c }: Report): string[] {
  const verdicts = Object.values(engines);
  if (instance) {
    return [
      "The engines DISAGREE. The allocation passed the exact checker, so an engine that says infeasible has a bug.",
      `Allocation: ${JSON.stringify(witness)}`,
      "Instance:",
      JSON.stringify(instance),
    ];
  }
  const decided = verdicts.filter((verdict) => verdict !== "undecided");
  const finding = `${decided[0] === "feasible" ? "some" : "no"} allocation is fair up to ${counted(c, "item")}`;
  if (agree) return [`All ${verdicts.length} engines that apply agree: ${finding}.`];
  const open = `No agreement: ${verdicts.length - decided.length} of ${verdicts.length} engines could not decide.`;
  return [decided.length > 0 ? `${open} The rest found that ${finding}.` : open];
}

function linesOf(report: Report, engines: ExactEngine[]): string[] {
  const rows = engines.map((engine) => {
    const verdict = report.engines[engine] ?? "does not apply";
    const time = `${report.seconds[engine]?.toFixed(2)} s`;
    return `${engine.padEnd(8)}${verdict.padEnd(15)}${time.padStart(8)}  ${report.reasons[engine] ?? ""}`.trimEnd();
  });
  const caveat = report.engines.ilp === "infeasible" ? [ILP_CAVEAT] : [];
  return [...rows, ...caveat, "", ...conclusionOf(report)];
}

export const crossCheckCommand: Subcommand<Flags> = {
  name: "cross-check",
  help: {
    docs: "research",
    examples: ["cross-check instance.json --c 1 --exit-undecided"],
    common: "c agents notion criterion time-limit exit-undecided json",
  },
  define(command) {
    command
      .summary("put one question to every engine that can say no")
      .description(
        "Ask depth-first search, the dynamic program, SAT and ILP whether a division is fair up to --c items. SAT and ILP solve the same model, and ILP works in floating point. Exit 0 if all that apply give the same verdict, else 1.",
      )
      .argument("<file>", "a table or a JSON instance; - is standard input");
    addQuestionFlags(command, cFlag("is some division fair up to k items? (required)").makeOptionMandatory());
    addEffortFlags(command);
    addGroup(command, "Output:", [
      flag("--json", "print JSON instead of the report"),
      flag("--exit-undecided", "exit with 3 if an engine reached a limit, so that 1 means a contradiction or a fault"),
    ]);
  },

  async run([file], flags) {
    const reading = await loadReading(file, flags);
    announce(reading);
    const { c, seed, threads } = flags;
    const question: Question = { c, notion: "strong", criterion: "envy", chores: false, ...definitionOf(flags) };
    const seconds: ByEngine<number> = {};
    const describe = (done: number): string => `${counted(done, "engine")} done`;
    const check = await runSearch(flags, describe, ({ crossCheck }, { onProgress, ...limits }) =>
      crossCheck(reading.instance, {
        ...{ ...question, ...limits, seed, threads },
        onAnswer(engine, _, took) {
          seconds[engine] = took;
          onProgress(Object.keys(seconds).length);
        },
      }),
    );
    for (const note of check.notes) warn(`Note: ${printable(note)}`);
    const report = reportOf(reading.instance, question, check, seconds);
    const lines = flags.json ? [JSON.stringify(report)] : linesOf(report, Object.keys(check.answers) as ExactEngine[]);
    print(`${lines.map(printable).join("\n")}\n`);
    if (check.agree) return EXIT.yes;
    const hasFault = Object.values(check.answers).some((answer) => "why" in answer && answer.why === "error");
    return flags.exitUndecided && !report.witness && !hasFault ? EXIT.undecided : EXIT.no;
  },
};
