// The text of DIMACS, OPB and LP files. Variables are x1, x2, … (1, 2, … in DIMACS) and rows r1, r2, …, so no name of the
// user's ever enters a file.
import type { Clauses } from "./clauses.js";
import { withoutNegations, type ZeroOneModel } from "./zero-one.js";

/** Some readers of LP and MPS files take only short lines. */
const TERMS_PER_LINE = 8;

function wrapped(parts: readonly string[]): string {
  return parts.map((part, at) => (at > 0 && at % TERMS_PER_LINE === 0 ? `\n  ${part}` : ` ${part}`)).join("");
}

function namesOf({ variableCount }: ZeroOneModel): string[] {
  return Array.from({ length: variableCount }, (_, at) => `x${at + 1}`);
}

export function* dimacsLines(clauses: Clauses, comments: readonly string[]): Generator<string> {
  for (const comment of comments) yield `c ${comment}`;
  yield `p cnf ${clauses.variableCount} ${clauses.count}`;
  for (const clause of clauses) yield clause.join(" ");
}

/** The linear format of the pseudo-Boolean competitions. */
export function* opbLines(model: ZeroOneModel, comments: readonly string[]): Generator<string> {
  yield `* #variable= ${model.variableCount} #constraint= ${model.rows.length}`;
  for (const comment of comments) yield `* ${comment}`;
  for (const row of model.rows) {
    const { variables, coefficients, bound } = withoutNegations(row);
    const terms = coefficients.map((value, at) => `${value > 0n ? "+" : ""}${value} x${variables[at]}`);
    yield `${terms.join(" ")} ${row.equal ? "=" : ">="} ${bound} ;`;
  }
}

/** CPLEX's LP format. The objective is zero, and names every variable so that readers keep them all, in order. */
export function* lpLines(model: ZeroOneModel, comments: readonly string[]): Generator<string> {
  const names = namesOf(model);
  for (const comment of comments) yield `\\ ${comment}`;
  yield "Minimize";
  yield ` obj:${wrapped(names.map((name) => `+ 0 ${name}`))}`;
  yield "Subject To";
  for (const [index, row] of model.rows.entries()) {
    const { variables, coefficients, bound } = withoutNegations(row);
    const terms = coefficients.map(
      (value, at) => `${value > 0n ? "+" : "-"} ${row.coefficients[at]} x${variables[at]}`,
    );
    yield ` r${index + 1}:${wrapped(terms)} ${row.equal ? "=" : ">="} ${bound}`;
  }
  yield "Binary";
  yield wrapped(names);
  yield "End";
}
