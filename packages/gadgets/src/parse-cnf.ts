import { counted, quote } from "@fairdim/model/internal";
import { type Line, linesOf, type ParseOptions, textError } from "./lines.js";
import type { Formula } from "./not-all-equal.js";

function headerOf(line: Line): { line: Line; variables: number; clauses: number } {
  const counts = /^p\s+cnf\s+(\d{1,15})\s+(\d{1,15})$/i.exec(line.text);
  if (counts) return { line, variables: Number(counts[1]), clauses: Number(counts[2]) };
  throw line.error(
    `${quote(line.text)} is not a CNF header. Write "p cnf", then the numbers of variables and clauses.`,
  );
}

function literalsOf(line: Line, variables: number): number[] {
  return line.text.split(/\s+/).map((word) => {
    const literal = /^[-+−]?\d{1,15}$/.test(word) ? Number(word.replace("−", "-")) : undefined;
    if (literal === undefined) {
      throw line.error(`${quote(word)} is not a literal. Write a clause as numbers and spaces, such as "1 -2 3 0".`);
    }
    if (Math.abs(literal) <= variables) return literal;
    throw line.error(`${literal} is past the header's ${counted(variables, "variable")}. Fix one or the other.`);
  });
}

/** Clauses end at each 0, wherever the lines end. */
function cutAtZeros(rows: number[][], last: Line): number[][] {
  const clauses: number[][] = [[]];
  for (const literal of rows.flat()) {
    if (literal === 0) clauses.push([]);
    else clauses[clauses.length - 1].push(literal);
  }
  if (clauses.pop()?.length === 0) return clauses;
  throw last.error("the last clause has no closing 0, so the text may be cut short. End it with 0.");
}

/**
 * Reads a formula in DIMACS CNF: `c` starts a comment, and 0 ends a clause. The header `p cnf VARIABLES CLAUSES` may be
 * left out; if it is there, it must be right. In a text with no 0 at all, each line is a clause.
 *
 * @throws InputError naming the line at fault.
 */
export function parseCnf(text: string, options: ParseOptions = {}): Required<Formula> {
  const lines = linesOf(text, options).filter((line) => !/^c/i.test(line.text));
  // SATLIB's files close with a line "%" and a stray 0.
  const end = lines.findIndex((line) => line.text === "%");
  const stray = end < 0 ? undefined : lines.splice(end).find((line) => !/^[%0]$/.test(line.text));
  if (stray) throw stray.error('it follows "%", which ends the formula. Remove one or the other.');
  if (lines.length === 0) throw textError(options, 'there is no formula. Write a clause a line, such as "1 -2 3 0".');
  const header = /^p/i.test(lines[0].text) ? headerOf(lines.shift() as Line) : undefined;
  const rows = lines.map((line) => literalsOf(line, header?.variables ?? Infinity));
  const clauses = rows.some((row) => row.includes(0)) ? cutAtZeros(rows, lines[lines.length - 1]) : rows;
  if (header && header.clauses !== clauses.length) {
    const cause = `the header announces ${counted(header.clauses, "clause")}, but the text has ${clauses.length}`;
    throw header.line.error(`${cause}. Check that it is complete and each clause ends with 0, or fix the header.`);
  }
  const highest = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  return { variables: header?.variables ?? highest, clauses };
}
