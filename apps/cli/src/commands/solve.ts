import { percent } from "@fairdim/io/internal";
import { OBJECTIVE_NAMES } from "@fairdim/model/internal";
import type { Progress, SolveOptions } from "@fairdim/solve";
import { choice, cOrAny, flag } from "../flag-values.js";
import {
  addEffortFlags,
  addOutputFlags,
  addQuestionFlags,
  cFlag,
  definitionOf,
  type EffortFlags,
  type OutputFlags,
  type QuestionFlags,
} from "../flags.js";
import { loadReading } from "../input.js";
import { addMoneyFlags, moneyOf } from "../money-flags.js";
import { checkOutputs } from "../output.js";
import type { Subcommand } from "../program.js";

import { runJob } from "../run-job.js";

export type SolveFlags = QuestionFlags &
  EffortFlags &
  OutputFlags &
  Pick<SolveOptions, "c" | "objective" | "engine" | "settle" | "cash">;

/** Shows both bounds closing. */
function describeProgress({ phase, c, lowerBound, worstEnvy }: Progress): string {
  if (c === undefined) return `no division yet, c ≥ ${lowerBound}`;
  const bounds = c === lowerBound ? `c = ${c}, proven least` : `${lowerBound} ≤ c ≤ ${c}`;
  return phase === "objective" && worstEnvy !== undefined
    ? `${bounds}; improving, envy ${percent(worstEnvy, 2)}`
    : bounds;
}

export const solveCommand: Subcommand<SolveFlags> = {
  name: "solve",
  help: {
    docs: "solve",
    examples: [
      "solve machines.csv --agents 4",
      "solve shifts.csv --agents north,south --chores --equal-sizes --out rota.xlsx",
    ],
    common: "agents columns chores equal-sizes entitlements pin-column c time-limit out json full",
  },
  define(command) {
    command
      .summary("find the fairest division")
      .description(
        "Find the division with the least c: every envy ends once c items are taken out of the envied bundle.",
      )
      .argument("<file>", "a table (CSV, TSV, xlsx, ods or aligned text) or a JSON instance; - is standard input");
    const c = cFlag(
      "only decide whether a division with c ≤ k exists; with any, put the objective first, whatever c it has",
    );
    const objective = flag(
      "--objective <name>",
      `what to improve without raising c: auto (default), ${OBJECTIVE_NAMES.join(", ")} or none; a named one may use the whole time limit`,
      choice("auto", ...OBJECTIVE_NAMES, "none"),
    );
    addQuestionFlags(command, c.argParser(cOrAny), objective);
    addMoneyFlags(command);
    addEffortFlags(command);
    command.addOption(
      flag(
        "--engine <name>",
        "one engine alone: search, branch, ilp, sat, dp or polynomial (default: auto)",
        choice("auto", "search", "branch", "ilp", "sat", "dp", "polynomial"),
      ).helpGroup("Effort:"),
    );
    addOutputFlags(command);
  },

  async run([file], flags) {
    checkOutputs(flags, [file]);
    const reading = await loadReading(file, flags);
    const money = moneyOf(reading.instance, flags);
    const { c, objective, engine, seed, threads } = flags;
    const options = { ...definitionOf(flags), ...money, c, objective, engine, seed, threads };
    return runJob(reading, flags, describeProgress, ({ solve }, controls) =>
      solve(reading.instance, { ...options, ...controls }),
    );
  },
};
