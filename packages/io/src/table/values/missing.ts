import { noun, say } from "@fairdim/model/internal";
import { isMissing, isMissingAmount, isOtherText } from "../../cells/cell-kinds.js";
import { fold } from "../../cells/headers.js";
import type { Remedy } from "../../common/read-error.js";
import type { Column, TableOptions } from "../../common/reading.js";
import { type Cell, textOf } from "../../common/source.js";
import { type Roles, type Table, textAt } from "../table.js";
import { describeRows } from "./blanks.js";

const MOST_WORDS = 5;

const ZERO: Remedy = { option: "missing", value: "zero", effect: "count what is missing as 0" };
const MEAN: Remedy = { option: "missing", value: "mean", effect: "count it as the column's average" };
const SKIP: Remedy = { option: "missing", value: "skip", effect: say`leave its ${noun.item} out` };

/** The ways past a missing value of each kind. */
export const IF_MISSING = {
  amount: [ZERO, MEAN, SKIP],
  quantity: [ZERO, SKIP],
  category: [{ ...ZERO, effect: "count it toward no value of the column" }, SKIP],
};

/** The value of the option `na` that makes blanks of the few words among a column's numbers, if none has a digit. */
export function wordsForBlanks(table: Table, column: Column, { na = [] }: TableOptions): string[] {
  const words = new Map<string, string>();
  for (const row of table.body) {
    const text = textAt(table, row, column);
    if (isOtherText(table.cells.rows[row][column.index]) && words.set(fold(text), text).size > MOST_WORDS) return [];
  }
  return words.size === 0 || [...words.keys()].some((word) => /\d|^#/.test(word)) ? [] : [...na, ...words.values()];
}

/** "None" is an ordinary answer in a column such as diet or experience. */
export function lacksCategory(cell: Cell | undefined): boolean {
  return isMissing(cell) && !/^none$/i.test(textOf(cell));
}

/** Takes the rows that lack a value out of the body. Where each agent has rows, an item goes with all of them. */
export function skipIncomplete(table: Table, { values, copies, agent, member, id }: Roles): void {
  const { rows } = table.cells;
  const needed = copies ? [...values, { column: copies, category: false }] : values;
  let isComplete = (row: number): boolean =>
    needed.every(({ column, category }) => !(category ? lacksCategory : isMissingAmount)(rows[row][column.index]));
  if (agent && id) {
    const keyOf = (row: number, column?: Column): string => fold(textOf(rows[row][column?.index ?? -1]));
    const valuers = new Set(Array.from(table.body, (row) => `${keyOf(row, agent)}\n${keyOf(row, member)}`));
    const counts = new Map<string, number>();
    for (const row of table.body.filter(isComplete)) counts.set(keyOf(row, id), (counts.get(keyOf(row, id)) ?? 0) + 1);
    isComplete = (row) => (counts.get(keyOf(row, id)) ?? 0) >= valuers.size;
  }
  const skipped = table.body.filter((row) => !isComplete(row));
  if (skipped.length === 0) return;
  table.skipped = skipped;
  table.body = table.body.filter(isComplete);
  const whose = agent && id ? say`since some value of their ${noun.item} is missing` : "for a missing value";
  table.notes.push(say`Left out ${whose}: ${describeRows(table, [...skipped])}.`);
}
