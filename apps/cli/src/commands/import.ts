import type { SolutionReading, VariableMap } from "@fairdim/encoder";
import { check, type Instance, type Result, type ResultBasis } from "@fairdim/model";
import { printable, refusal } from "@fairdim/model/internal";
import { secondsLeft } from "../clock.js";
import { flag } from "../flag-values.js";
import { addInputFlags, addOutputFlags, type InputFlags, type OutputFlags, timeLimitFlag } from "../flags.js";
import { loadReading, readText } from "../input.js";
import { announce, checkOutputs, deliver, outputSeconds } from "../output.js";
import type { Subcommand } from "../program.js";

interface Flags extends InputFlags, OutputFlags {
  map: string;
  timeLimit: number;
}

/** `readSolution` checks what is in it. */
async function readMap(path: string): Promise<VariableMap> {
  const text = await readText(path);
  try {
    return JSON.parse(text);
  } catch {
    throw refusal.malformedFile`${printable(path)}: it is not JSON. Give the file that export wrote for --map.`;
  }
}

/** Only an allocation can be checked, so whatever else the solver said is `unknown`, with a note. */
function resultOf(instance: Instance, map: VariableMap, answer: SolutionReading): Result {
  const { notion, criterion, chores, rules } = map;
  const definition = { notion, criterion, chores, ...(rules && { rules }) };
  const basis: ResultBasis = {
    version: 1,
    ...definition,
    requestedC: map.c,
    lowerBound: 0,
    lowerBoundProof: { by: "trivial", reason: "No c is below 0." },
    notes: [],
  };
  if (answer.status !== "found") return { ...basis, status: "unknown", notes: [answer.reason] };
  const { c, allocation, certificate } = answer;
  const { worstEnvy, moves, moved, leftover } = check(instance, allocation, { ...definition, timeLimit: 0 });
  const status = c === 0 ? "optimal" : "feasible";
  return { ...basis, status, c, allocation, moves, moved, leftover, certificate, worstEnvy };
}

export const importCommand: Subcommand<Flags> = {
  name: "import",
  help: {
    docs: "solvers",
    examples: ["import table.csv answer.txt --agents 2 --map map.json"],
    common: "map agents out json",
  },
  define(command) {
    command
      .summary("check another solver's answer to an export")
      .description(
        "Read a solver's solution back as a division, and check it exactly. The map brings c, the notion and the rules. A solver's \"unsatisfiable\" is reported as its claim, with exit code 3.",
      )
      .argument("<file>", "the table or JSON instance that was exported; - is standard input")
      .argument("<solution>", "what the solver printed, or its solution file; - is standard input")
      .addOption(flag("--map <file>", "the map of variables that export wrote").makeOptionMandatory());
    addInputFlags(command);
    command.addOption(timeLimitFlag());
    addOutputFlags(command);
  },

  async run([file, solutionFile], flags) {
    checkOutputs(flags, [file, solutionFile, flags.map]);
    const map = await readMap(flags.map);
    const chores = map?.chores === true;
    // A question about goods in which nothing may be left over has no use for a fairpyx file's seats.
    const options = { eachItemOnce: !chores && !map?.rules?.leftover };
    const reading = await loadReading(file, { ...flags, chores }, { options });
    const solution = await readText(solutionFile);
    const { readSolution } = await import("@fairdim/encoder");
    const timeLimit = secondsLeft(flags.timeLimit, outputSeconds(reading, flags));
    const answer = readSolution(reading.instance, { map, solution, timeLimit });
    announce(reading, flags);
    return deliver(reading, resultOf(reading.instance, map, answer), flags);
  },
};
