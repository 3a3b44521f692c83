import { OBJECTIVE_NAMES } from "@fairdim/model/internal";
import type { SolveOptions } from "@fairdim/solve";
import { secondsLeft } from "../clock.js";
import { exitCodeOf } from "../exit-codes.js";
import { choice, cOrAny, flag } from "../flag-values.js";
import {
  addDefinitionFlags,
  addEffortFlags,
  addInputFlags,
  addOutputFlags,
  cFlag,
  type DefinitionFlags,
  definitionOf,
  type EffortFlags,
  type InputFlags,
  type OutputFlags,
} from "../flags.js";
import { loadReading } from "../input.js";
import { interruptSignal } from "../interrupt.js";
import { addMoneyFlags, moneyOf } from "../money-flags.js";
import { announce, checkOutputs, deliver, outputSeconds } from "../output.js";
import type { Subcommand } from "../program.js";
import { liveBounds } from "../progress.js";
import { withFromFlag } from "../rule-flags.js";

type Flags = InputFlags &
  DefinitionFlags &
  EffortFlags &
  OutputFlags &
  Pick<SolveOptions, "c" | "objective" | "engine" | "settle" | "cash">;

export const solveCommand: Subcommand<Flags> = {
  name: "solve",
  define(command) {
    command
      .summary("find the fairest division")
      .description(
        "Find the division with the least c: every envy ends once c items are taken out of the envied bundle.",
      )
      .argument("<file>", "a table (CSV, TSV, xlsx, ods or aligned text) or a JSON instance; - is standard input");
    addInputFlags(command);
    addDefinitionFlags(command);
    command.addOption(
      cFlag(
        "only decide whether a division with c ≤ k exists; with any, put the objective first, whatever c it has",
      ).argParser(cOrAny),
    );
    command.addOption(
      flag(
        "--objective <name>",
        `what to improve without raising c: auto (default), ${OBJECTIVE_NAMES.join(", ")} or none; a named one may use the whole time limit`,
        choice("auto", ...OBJECTIVE_NAMES, "none"),
      ).helpGroup("What fair means:"),
    );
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
    checkOutputs(flags, [file, flags.rules]);
    const reading = await loadReading(file, flags);
    const money = moneyOf(reading.instance, flags);
    const reserve = outputSeconds(reading, flags);
    const signal = interruptSignal();
    announce(reading, flags);
    const { solve } = await import("@fairdim/solve");
    const { c, objective, engine, seed, threads } = flags;
    const { onProgress, stop } = liveBounds();
    const result = await solve(reading.instance, {
      ...definitionOf(flags),
      ...money,
      c,
      objective,
      engine,
      seed,
      threads,
      onProgress,
      signal,

      timeLimit: secondsLeft(flags.timeLimit, reserve),
    })
      .catch(withFromFlag)
      .finally(stop);
    await deliver(reading, result, flags);
    return exitCodeOf(result);
  },
};
