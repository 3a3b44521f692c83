// MPS with every field inside its fixed columns, so that fixed and free readers agree.
import { withoutNegations, type ZeroOneModel } from "./zero-one.js";

const NUMBER_WIDTH = 12;
/** Up to 2^53, a multiple of 10^8 fits the field when written with an exponent, and so does the rest. */
const EXPONENT = 8;
const UNIT = 10n ** BigInt(EXPONENT);

type PlainRow = ReturnType<typeof withoutNegations> & { equal: boolean };

export interface MpsModel {
  variableCount: number;
  rows: PlainRow[];
}

function fits(value: bigint): boolean {
  return String(value).length <= NUMBER_WIDTH;
}

/** What must be taken off a number before it can be written. */
function restOf(value: bigint): bigint {
  return fits(value) ? 0n : value % UNIT;
}

/**
 * The same question in numbers that fit. The last digits of a long coefficient move to a new variable that equals the
 * old one, and those of a long bound to a new variable that is 1.
 */
export function withShortNumbers(model: ZeroOneModel): MpsModel {
  let { variableCount } = model;
  const ties: PlainRow[] = [];
  const twins = new Map<number | "one", number>();
  const twinOf = (original: number | "one"): number => {
    const known = twins.get(original);
    if (known !== undefined) return known;
    const twin = ++variableCount;
    twins.set(original, twin);
    if (original === "one") ties.push({ variables: [twin], coefficients: [1n], bound: 1n, equal: true });
    else ties.push({ variables: [twin, original], coefficients: [1n, -1n], bound: 0n, equal: true });
    return twin;
  };
  const rows = model.rows.map((row): PlainRow => {
    const { variables, coefficients, bound } = withoutNegations(row);
    const add = (coefficient: bigint, variable: number): void => {
      coefficients.push(coefficient);
      variables.push(variable);
    };
    for (const at of row.literals.keys()) {
      const rest = restOf(coefficients[at]);
      if (rest === 0n) continue;
      coefficients[at] -= rest;
      add(rest, twinOf(variables[at]));
    }
    const rest = restOf(bound);
    if (rest !== 0n) add(-rest, twinOf("one"));
    return { variables, coefficients, bound: bound - rest, equal: row.equal };
  });
  return { variableCount, rows: rows.concat(ties) };
}

function card(kind: string, first: string, second = "", value: bigint | string = ""): string {
  const text = typeof value === "string" || fits(value) ? value : `${value / UNIT}e${EXPONENT}`;
  return ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${text}`.trimEnd();
}

export function* mpsLines({ variableCount, rows }: MpsModel, comments: readonly string[]): Generator<string> {
  const names = Array.from({ length: variableCount }, (_, at) => `x${at + 1}`);
  const marker = (kind: string): string => card("", "MARKER", "'MARKER'", `'${kind}'`.padStart(23));
  const columns = names.map((name) => [card("", name, "obj", 0n)]);
  for (const comment of comments) yield `* ${comment}`;
  yield "NAME          fairdim";
  yield "ROWS";
  yield card("N", "obj");
  for (const [index, { variables, coefficients, equal }] of rows.entries()) {
    const name = `r${index + 1}`;
    for (const [at, variable] of variables.entries()) {
      columns[variable - 1].push(card("", names[variable - 1], name, coefficients[at]));
    }
    yield card(equal ? "E" : "G", name);
  }
  yield "COLUMNS";
  yield marker("INTORG");
  for (const column of columns) yield* column;
  yield marker("INTEND");
  yield "RHS";
  for (const [index, { bound }] of rows.entries()) yield card("", "RHS", `r${index + 1}`, bound);
  yield "BOUNDS";
  for (const name of names) yield card("UP", "BND", name, 1n);
  yield "ENDATA";
}
