import type { ExportFormat } from "@fairdim/encoder";
import { printable, refusal } from "@fairdim/model/internal";
import { checkWritable, save } from "../atomic-file.js";
import { EXIT } from "../exit-codes.js";
import { choice, flag } from "../flag-values.js";
import { addGroup, addQuestionFlags, cFlag, definitionOf, type QuestionFlags } from "../flags.js";
import { loadReading } from "../input.js";
import { announce } from "../output.js";
import type { Subcommand } from "../program.js";
import { filesInFlags } from "../rule-flags.js";
import { print, warn } from "../streams.js";

interface Flags extends QuestionFlags {
  c: number;
  to: ExportFormat;
  map?: string;
  out?: string;
}

function checkDestinations(flags: Flags, file: string): void {
  const { map, out } = flags;
  const { resolve } = process.getBuiltinModule("node:path");
  if (map === "-") throw refusal.invalidValue`--map: standard output is for the solver's file. Give the map a path.`;
  if (map !== undefined && out !== undefined && resolve(map) === resolve(out)) {
    throw refusal.conflict`${printable(out)}: it is named for both --out and --map. Give each a file of its own.`;
  }
  for (const path of [out, map])
    if (path !== undefined && path !== "-") checkWritable(path, [file, ...filesInFlags(flags)]);
}

export const exportCommand: Subcommand<Flags> = {
  name: "export",
  help: {
    docs: "solvers",
    examples: ["export table.csv --agents 2 --c 1 --to dimacs --map map.json > question.cnf"],
    common: "c to map agents notion out",
  },
  define(command) {
    command
      .summary("write the question for another solver")
      .description(
        "Print a file that is satisfiable exactly if some division is fair up to k items. With --map, import can read the solver's answer back.",
      )
      .argument("<file>", "a table (CSV, TSV or xlsx) or a JSON instance; - is standard input");
    addQuestionFlags(command, cFlag("ask whether a division with c ≤ k exists").makeOptionMandatory());
    addGroup(command, "Output:", [
      flag("--to <dimacs|opb|lp|mps>", "the format", choice("dimacs", "opb", "lp", "mps")).makeOptionMandatory(),
      flag("--map <file>", "also write what the variables mean, as JSON"),
      flag("--out <file>", "write the solver's file here instead of printing it"),
    ]);
  },

  async run([file], flags) {
    checkDestinations(flags, file);
    const reading = await loadReading(file, flags);
    const { exportQuestion } = await import("@fairdim/encoder");
    const question = { ...definitionOf(flags), c: flags.c, format: flags.to };
    const { text, map, warnings } = exportQuestion(reading.instance, question);
    announce(reading);
    for (const warning of warnings) warn(`Warning: ${warning}`);
    if (flags.map !== undefined) save(flags.map, `${JSON.stringify(map)}\n`);
    if (flags.out === undefined || flags.out === "-") print(text);
    else save(flags.out, text);
    return EXIT.yes;
  },
};
