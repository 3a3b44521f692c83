import { createInstance, type Instance, type InstanceInput } from "@fairdim/model";
import {
  checkOptions,
  compile,
  counted,
  DEFINITION_OPTIONS,
  type OptionTable,
  oneOf,
  type Problem,
  refusal,
  rulesInForce,
  sumOf,
  wholeNumber,
  withNotes,
} from "@fairdim/model/internal";
import { toClauses } from "./cnf.js";
import { type Encoding, encode } from "./encode.js";
import { mpsLines, withShortNumbers } from "./mps-file.js";
import { type EncoderQuestion, narrowedTo } from "./question.js";
import { SAFE_SUM } from "./safe-rows.js";
import { ilpSize, satSize } from "./size.js";
import { dimacsLines, lpLines, opbLines } from "./solver-files.js";
import { type ExportFormat, fingerprintOf, nameVariables, type VariableMap } from "./variable-map.js";
import { Overrun, type ZeroOneModel } from "./zero-one.js";

export interface ExportOptions extends Omit<EncoderQuestion, "timeLimit" | "seed" | "signal"> {
  format: ExportFormat;
}

export interface ExportedQuestion {
  /** The file for the solver. It holds no name from the instance. */
  text: string;
  /** Plain JSON. `readSolution` needs it. */
  map: VariableMap;
  /** Why some solvers may get this file wrong. Each is also a comment in the file. */
  warnings: string[];
  /** Options that were ignored and values that were rounded. Absent if there are none. */
  notes?: string[];
}

const EXPORT_OPTIONS: OptionTable<ExportOptions> = {
  c: "any",
  format: "any",
  ...DEFINITION_OPTIONS,
  allocation: "any",
};
const FORMATS: readonly ExportFormat[] = ["dimacs", "opb", "lp", "mps"];
/** These keep the text within a few hundred megabytes, which is what one string can hold. */
const MOST_TERMS = 4_000_000;
const MOST_CLAUSES = 10_000_000;

/** Every number is written exactly. This says when that is not enough for the programs that read the format. */
function precisionWarnings({ rows }: ZeroOneModel, format: ExportFormat): string[] {
  if (format === "dimacs") return [];
  let largest = 0n;
  for (const { coefficients } of rows) {
    const sum = sumOf(coefficients);
    if (sum > largest) largest = sum;
  }
  const cause = `The coefficients of a row add up to ${largest}`;
  if (format === "opb") {
    const bits = largest >= 2n ** 63n ? 64 : 32;
    return largest < 2n ** 31n ? [] : [`${cause}. Use a solver whose integers have more than ${bits} bits.`];
  }
  if (largest > 2n ** 53n) {
    const limit = `${format.toUpperCase()} files are read as floating point, which rounds above 2^53`;
    throw refusal.unsupported`format: ${limit}. ${cause}. Export to opb or dimacs, which are exact.`;
  }
  const remedy = "Do not rely on a floating-point solver's infeasible: export to opb or dimacs for that.";
  return largest <= SAFE_SUM ? [] : [`${cause}, enough for tolerances to change the answer. ${remedy}`];
}

type Written = Pick<ExportedQuestion, "text" | "warnings"> & { encoding: Encoding; variableCount: number };

function write(problem: Problem, c: number, format: ExportFormat, heading: string): Written {
  if (ilpSize(problem, c) > 2 * MOST_TERMS) throw new Overrun("memory");
  if (format === "dimacs" && satSize(problem, c) > 2 * MOST_CLAUSES) throw new Overrun("memory");
  const encoding = encode(problem, c, { size: MOST_TERMS, deadline: Infinity });
  const { model } = encoding;
  // Many readers refuse a model with no rows.
  if (model.rows.length === 0) model.clause([model.newVariable()]);
  const warnings = precisionWarnings(model, format);
  const file = <Content extends { variableCount: number }>(
    content: Content,
    linesOf: (content: Content, comments: readonly string[]) => Iterable<string>,
  ): Written => {
    const text = joinLines(linesOf(content, [heading, ...warnings]));
    return { encoding, text, warnings, variableCount: content.variableCount };
  };
  if (format === "dimacs") return file(toClauses(model, { size: MOST_CLAUSES, deadline: Infinity }), dimacsLines);
  if (format === "mps") return file(withShortNumbers(model), mpsLines);
  return file(model, format === "opb" ? opbLines : lpLines);
}

/** Joins in blocks, since millions of short strings take several times the memory of their text. */
function joinLines(lines: Iterable<string>): string {
  let text = "";
  const block: string[] = [];
  for (const line of lines) if (block.push(line, "\n") >= 65536) text += block.splice(0).join("");
  return text + block.join("");
}

/**
 * Writes the question for another solver. The file is satisfiable (or feasible) exactly if some allocation keeps the
 * rules and is fair up to c items. The same input gives the same file.
 *
 * @throws InputError if the input is malformed, the file would be too large, or the format cannot hold its numbers.
 */
export function exportQuestion(input: Instance | InstanceInput, options: ExportOptions): ExportedQuestion {
  const slips = checkOptions(options, EXPORT_OPTIONS);
  const c = wholeNumber(options?.c, "c");
  const format = oneOf(options.format ?? "", FORMATS, "format");
  const instance = createInstance(input);
  const problem = narrowedTo(options.allocation, instance, compile(instance, options));
  const { notion, criterion, chores } = problem;
  const fingerprint = fingerprintOf(instance);
  const rules = rulesInForce(instance, options);
  const oneAllocation = options.allocation !== undefined;
  const heading = `fairdim ${fingerprint}: ${notion}, ${criterion}, ${chores ? "chores" : "goods"}, c = ${c}`;
  try {
    const { encoding, text, warnings, variableCount } = write(problem, c, format, heading);
    const asked = { c, notion, criterion, chores, ...(rules && { rules }), oneAllocation };
    const variables = nameVariables(instance, encoding);
    const map: VariableMap = { version: 1, format, fingerprint, ...asked, variableCount, ...variables };
    return withNotes<ExportedQuestion>({ text, warnings, map }, slips, problem.notes);
  } catch (error) {
    if (!(error instanceof Overrun)) throw error;
    const terms = counted(MOST_TERMS, "term");
    const limit = format === "dimacs" ? `${counted(MOST_CLAUSES, "clause")} or ${terms}` : terms;
    const remedy = `Use fewer agents, items or dimensions${format === "dimacs" ? ", or opb, which is smaller" : ""}.`;
    throw refusal.tooLarge`The export would have more than ${limit}, which is the limit. ${remedy}`;
  }
}
