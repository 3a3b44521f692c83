import { quote, refusal } from "@fairdim/model/internal";

/** What a solver's output says. `values` has the variables that are not 0. */
export type SolverOutput =
  { says: "solution"; values: Map<number, number> } | { says: "infeasible" | "unknown"; line: string };

type Status = "infeasible" | "unknown" | "solved";

/** Whole status lines, by the programs that write them. */
const STATUS_LINES: readonly [Status, RegExp][] = [
  // The competitions and MiniSat.
  ["infeasible", /^(s )?UNSAT(ISFIABLE)?$/],
  ["unknown", /^([sc] UNKNOWN|s UNSUPPORTED|INDET(ERMINATE)?)$/],
  ["solved", /^((s )?SAT(ISFIABLE)?|s OPTIMUM FOUND)$/],
  // cbc.
  ["infeasible", /^(Integer i|I)nfeasible - objective value/],
  ["unknown", /^Stopped on .*\(no integer solution/],
  ["solved", /^Optimal - objective value/],
  // HiGHS.
  ["infeasible", /^Model status\s*: Infeasible$/],
  ["solved", /^Model status\s*: Optimal$/],
  ["unknown", /^Model status\s*:/],
  // SCIP.
  ["infeasible", /^solution status: infeasible$/],
  ["unknown", /^no solution available$/],
  ["solved", /^objective value:/],
  // glpsol's two solution files, which list values under every status, and its log.
  ["infeasible", /^(c )?Status: +(INTEGER EMPTY|INFEASIBLE \(FINAL\))$/],
  ["unknown", /^(c )?Status: +((INTEGER )?UNDEFINED|INFEASIBLE \(INTERMEDIATE\))$/],
  ["infeasible", /^(LP|PROBLEM) HAS NO (PRIMAL|INTEGER) FEASIBLE SOLUTION$/],
  ["unknown", /^TIME LIMIT EXCEEDED; SEARCH TERMINATED$/],
  ["solved", /^((c )?Status: +INTEGER (NON-)?OPTIMAL|INTEGER OPTIMAL SOLUTION FOUND.*)$/],
  // lp_solve.
  ["infeasible", /^This problem is infeasible$/],
  ["unknown", /^(Timeout|User aborted|Accuracy error|The B&B routine failed|lp_solve failed)$/],
  ["solved", /^Value of objective function:/],
];
/** Headings of the parts that repeat the variables' names with other numbers: HiGHS's, then lp_solve's. */
const OTHER_PARTS = [
  /^(# Rows\b|Rows$|# Dual solution values|# Basis)/,
  /^(Model name:|Scale factors:|Objective function limits:|Dual values? with from)/,
];
/** lp_solve can list several solutions, each under this heading. */
const NEW_SOLUTION = /^Actual values of the variables/;

const LITERALS = /^v(\s|$)|^-?\d[-\d\s]*$/;
const LITERAL = /^([-~]?)x?(\d+)$/;
/** The lines that give one variable its value. The first that fits counts. */
const VALUE_LINES = [
  // HiGHS's table: index, bounds, value, type, name.
  /^\d+\s+0\s+1\s+(?<text>\S+)\s+Integer\s+x(?<variable>\d+)$/,
  // glpsol's report: index, name, a mark for an integer or for its place in the basis, value.
  /^\d+\s+x(?<variable>\d+)\s+(?:\*|B|N[LUFS])\s+(?<text>\S+)/,
  // glpsol's plain file goes by position, and an export has its columns in order.
  /^j (?<variable>\d+) (?:[blufs] )?(?<text>\S+)/,
  // `x1 1` (Gurobi, SCIP, HiGHS, lp_solve), or `0 x1 1 0` after an optional `**` (cbc).
  /^(?:(?:\*\*\s*)?\d+\s+)?x(?<variable>\d+)\s+(?<text>\S+)/,
];

/** The variables that one line sets. */
function settingsOf(line: string, place: string): [variable: number, value: number][] {
  if (LITERALS.test(line)) {
    const words = line.split(/\s+/).filter((word) => word !== "v" && word !== "0");
    return words.map((word) => {
      const [, negated, variable] = LITERAL.exec(word) ?? [];
      if (variable !== undefined) return [Number(variable), negated ? 0 : 1];
      throw refusal.malformedFile`${place}: ${quote(word)} is not a literal. Give the solver's output as it wrote it.`;
    });
  }
  const { variable, text } = VALUE_LINES.find((pattern) => pattern.test(line))?.exec(line)?.groups ?? {};
  if (variable === undefined) return [];
  if (Number.isFinite(Number(text))) return [[Number(variable), Number(text)]];
  throw refusal.malformedFile`${place}: ${quote(text)} is not a number. Give the solver's output as it wrote it.`;
}

/**
 * Reads `s` and `v` lines (SAT and pseudo-Boolean competitions), MiniSat's result file, and the solution files of cbc,
 * glpsol, HiGHS, Gurobi and SCIP, and what lp_solve prints. Other lines are skipped. If a variable is set twice, the
 * later value counts.
 *
 * @throws InputError if there is neither a status nor a value, or a variable is not among the first `variableCount`.
 */
export function parseSolverOutput(text: string, variableCount: number): SolverOutput {
  const values = new Map<number, number>();
  const statuses: Partial<Record<Status, string>> = {};
  let listing = true;
  let listed = false;
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  for (const [index, own] of lines.entries()) {
    // One of HiGHS's styles gives the status on the next line.
    const line = own === "Model status" ? `${own}: ${lines[index + 1]}` : own;
    const status = STATUS_LINES.find(([, pattern]) => pattern.test(line));
    if (status) statuses[status[0]] ??= line.replace(/\s+/g, " ");
    else if (OTHER_PARTS.some((heading) => heading.test(line))) listing = false;
    else if (NEW_SOLUTION.test(line)) {
      values.clear();
      listing = true;
    } else if (listing) {
      const place = `solution, line ${index + 1}`;
      for (const [variable, value] of settingsOf(line, place)) {
        if (variable < 1 || variable > variableCount) {
          const cause = `there is no variable ${variable}; the export has ${variableCount}`;
          throw refusal.invalidSolution`${place}: ${cause}. Use the map that was written with the file that was solved.`;
        }
        listed = true;
        if (value === 0) values.delete(variable);
        else values.set(variable, value);
      }
    }
  }
  const { infeasible, unknown, solved } = statuses;
  // cbc and glpsol list values below either status, so values do not overrule them.
  if (infeasible) return { says: "infeasible", line: infeasible };
  if (unknown) return { says: "unknown", line: unknown };
  // Only cbc and SCIP leave zeros out, so only their solutions can be empty.
  if (listed || solved?.includes("objective value")) return { says: "solution", values };
  const cause = solved ? "it reports a solution, but lists no values" : "it has no solver's status and no values";
  const files = "the solution file that a solver wrote (cbc: solution FILE; glpsol: -o FILE; lp_solve: -S3 > FILE)";
  throw refusal.malformedFile`solution: ${cause}. Give a SAT solver's s and v lines, or ${files}.`;
}
