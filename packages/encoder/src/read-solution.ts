import { type Answer, createInstance, type Instance, type InstanceInput } from "@fairdim/model";
import {
  checkOptions,
  compile,
  confirm,
  deadlineAfter,
  nameAnswer,
  type OptionTable,
  quote,
  refusal,
  undecided,
  withNotes,
} from "@fairdim/model/internal";
import { parseSolverOutput } from "./solver-output.js";
import { checkMap, interpret, type VariableMap } from "./variable-map.js";

export interface ReadSolutionOptions {
  /** The map that `exportQuestion` returned. It holds the question, rules included. */
  map: VariableMap;
  /** What the solver printed, or its solution file. */
  solution: string;
  /** Seconds for the checker, by default 10. It needs them only if the solver's removal sets do not hold. */
  timeLimit?: number;
}

/** Never `refuted`: that another solver found no solution is its claim, which nothing here can check. */
export type SolutionReading =
  Exclude<Answer, { status: "refuted" }> | { status: "claimed-infeasible"; reason: string; notes?: string[] };

const READ_SOLUTION_OPTIONS: OptionTable<ReadSolutionOptions> = { map: "any", solution: "any", timeLimit: "any" };

/** Far above any solver's integrality tolerance, and far below a real fraction. */
const WHOLE_WITHIN = 1e-3;
/** No export has more; a map that says so is damaged. */
const MOST_VARIABLES = 1e8;

/**
 * Reads another solver's answer to an exported question. A `found` allocation has passed the rules and the exact
 * checker; one that fails them is undecided, for `error`.
 *
 * @throws InputError if the map is for another instance, or the text is not a solution of the exported file.
 */
export function readSolution(input: Instance | InstanceInput, options: ReadSolutionOptions): SolutionReading {
  const slips = checkOptions(options, READ_SOLUTION_OPTIONS);
  const instance = createInstance(input);
  return withNotes(read(instance, options), slips, instance.notes);
}

function read(instance: Instance, options: ReadSolutionOptions): SolutionReading {
  const deadline = deadlineAfter(options?.timeLimit);
  const { map, solution } = options ?? {};
  checkMap(map, instance);
  if (typeof solution !== "string")
    throw refusal.invalidValue`solution: ${quote(solution)} is not text. Give the file's text.`;
  const problem = compile(instance, map);
  const output = parseSolverOutput(solution, Math.min(map.variableCount, MOST_VARIABLES));
  if (output.says !== "solution") {
    const reported = `The solver reported ${quote(output.line)}`;
    if (output.says === "unknown") return undecided("incomplete", `${reported}, and no solution.`);
    return { status: "claimed-infeasible", reason: `${reported}. That is its claim, which fairdim has not checked.` };
  }
  const values = new Uint8Array(Math.min(map.variableCount, MOST_VARIABLES) + 1);
  for (const [variable, value] of output.values) {
    if (Math.abs(value - 1) <= WHOLE_WITHIN) values[variable] = 1;
    else if (Math.abs(value) > WHOLE_WITHIN) {
      return undecided("incomplete", `The solver gave x${variable} the value ${value}, which is neither 0 nor 1.`);
    }
  }
  const [holders, removals] = interpret(map, instance, values);
  const odd = holders.findIndex((agents) => agents.length > 1 || (agents.length === 0 && !problem.leftover));
  if (odd >= 0) {
    const cause = `${quote(instance.items[odd])} goes to ${holders[odd].length === 0 ? "nobody" : "several agents"}`;
    throw refusal.invalidSolution`solution: ${cause}. Give the whole output, with the map of the file that was solved.`;
  }
  const owners = Int32Array.from(holders, ([agent = problem.agentCount]) => agent);
  const confirmed = confirm(problem, map.c, { status: "found", owners, removals }, deadline);
  const answer = nameAnswer(instance, problem, confirmed);
  if (answer.status === "found" || (answer.status === "undecided" && answer.why === "time")) return answer;
  const causes = "The output may be cut short or for another export, or the solver's tolerances may have misled it.";
  return undecided("error", `The solver's allocation breaks a rule or is not fair up to ${map.c}. ${causes}`);
}
