import { holdsSecrets } from "@fairdim/model/internal";
import { isAmount, isOtherText, kindOf } from "../../cells/cell-kinds.js";
import { type Cell, isFilled, textOf } from "../../common/source.js";

const SAMPLE = 200;

/** What most rows of a table look like, before it is known which rows are items. */
export interface BodyShape {
  rows: readonly Cell[][];
  /** The columns that mostly hold amounts, and those that mostly hold text. */
  values: number[];
  texts: number[];
  /** The text column with the most different cells, or −1. */
  name: number;
  /** The columns whose cells must not be shown. */
  secrets: number[];
}

export function bodyShapeOf(
  rows: readonly Cell[][],
  filled: readonly number[],
  header: readonly Cell[] = [],
): BodyShape {
  const columns: Cell[][] = [];
  const sample = filled.slice(0, SAMPLE).map((at) => rows[at]);
  for (const row of sample) {
    for (const [column, cell] of row.entries()) {
      columns[column] ??= [];
      if (isFilled(cell)) columns[column].push(cell);
    }
  }
  const shape: BodyShape = { rows, values: [], texts: [], name: -1, secrets: [] };
  const first = columns.findIndex(({ length }) => length > 0);
  let variety = 0;
  for (const [column, cells] of columns.entries()) {
    const amounts = cells.filter(isAmount).length;
    if (holdsSecrets(textOf(header[column]), cells.map(textOf), column === first)) shape.secrets.push(column);
    else if (amounts > 0 && amounts >= cells.filter(isOtherText).length) shape.values.push(column);
    else if (cells.filter((cell) => kindOf(cell) === "text").length * 2 > sample.length) {
      shape.texts.push(column);
      // A later column must be far more varied, since names mostly come first.
      const own = new Set(cells.map(textOf)).size;
      if (own > variety * 1.3) [shape.name, variety] = [column, own];
    }
  }
  return shape;
}

/** A row's name: its cell in the name column, or else its first text. */
export function nameOf({ rows, name, secrets }: BodyShape, at: number): string {
  const cell = isFilled(rows[at][name])
    ? rows[at][name]
    : rows[at].find((own, column) => kindOf(own) === "text" && !secrets.includes(column));
  return textOf(cell);
}

export function isNameless({ rows, name }: BodyShape, at: number): boolean {
  return name >= 0 && !isFilled(rows[at][name]);
}

export function hasValues({ rows, values }: BodyShape, at: number): boolean {
  return values.some((column) => isAmount(rows[at][column]));
}

export function isLoneText(row: readonly Cell[]): boolean {
  const first = row.findIndex(isFilled);
  return first >= 0 && first === row.findLastIndex(isFilled) && kindOf(row[first]) !== "number";
}

/** Whether an empty row stands above a row of the body, in a table that does not have one after every row. */
export function followsGap(body: readonly number[], order: number): boolean {
  const doubleSpaced = body.length > 2 && body[1] > body[0] + 1 && body[2] > body[1] + 1;
  return body[order] > body[order - 1] + 1 && !doubleSpaced;
}
