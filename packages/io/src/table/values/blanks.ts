// Which cells are blank, and how the user is told of each.
import { counted, quote, quoteList } from "@fairdim/model/internal";
import { fold } from "../../cells/headers.js";
import type { Column, ColumnUse } from "../../common/reading.js";
import { isFilled, type Sheet, textOf } from "../../common/source.js";
import { capitalised, listed } from "../../common/wording.js";
import { type Table, textAt } from "../table.js";

/** Up to this many rows are all named. Of a longer list, the first few are. */
const MOST_ROWS = 30;
const FIRST_ROWS = 5;
const MOST_NOTES = 12;

/** The blank cells of one column, and what was made of them, as in `counted as 0`. */
export interface Blanks {
  rows: number[];
  effect: string;
}

/** A copy of a sheet in which the user's words for a blank are `NA`. A name stays as it is. */
export function withBlanks(sheet: Sheet, body: Int32Array, nameColumn: number, words: readonly string[]): Sheet {
  const blanks = new Set(words.map(fold));
  const rows = [...sheet.rows];
  for (const at of body)
    rows[at] = rows[at].map((cell, column) => (column !== nameColumn && blanks.has(fold(String(cell))) ? "NA" : cell));
  return { ...sheet, rows };
}

/** `"Bo" (row 3) and "Cy" (row 5: "absent")`. With a column, each row's word for a blank is given too. */
export function describeRows(table: Table, rows: readonly number[], column?: Column): string {
  const describe = (row: number): string => {
    const name = table.naming
      .map((part) => textAt(table, row, part))
      .join(" ")
      .trim();
    const word = column && textOf(table.original.rows[row][column.index]);
    if (!name) return `row ${row + 1}${word ? ` (${quote(word)})` : ""}`;
    return `${quote(name)} (row ${row + 1}${word ? `: ${quote(word)}` : ""})`;
  };
  const most = rows.length > MOST_ROWS ? FIRST_ROWS : MOST_ROWS;
  return listed(
    rows.map((row, at) => (at <= most ? describe(row) : "")),
    most,
  );
}

/** A note for each column that has blanks, or for several that have the same. Past a dozen, a note only counts them. */
export function notesOnBlanks(table: Table, blanks: ReadonlyMap<Column, Blanks>): string[] {
  const columnsOf = new Map<string, string[]>();
  const others: string[] = [];
  for (const [column, { rows, effect }] of blanks) {
    const said = `${counted(rows.length, "blank cell")} ${effect}: ${describeRows(table, rows, column)}`;
    if (columnsOf.has(said) || columnsOf.size < MOST_NOTES)
      columnsOf.set(said, [...(columnsOf.get(said) ?? []), column.name]);
    else others.push(`${rows.length} in ${quote(column.name)}`);
  }
  const notes = [...columnsOf].map(
    ([said, names]) => `In ${names.length > 1 ? "each of" : "the column"} ${quoteList(names, MOST_ROWS)}, ${said}.`,
  );
  return others.length > 0 ? [...notes, `More cells are blank: ${listed(others, MOST_ROWS)}.`] : notes;
}

/** A row with a name and no values may be a heading. Where most rows have none, it says nothing. */
export function warnOfEmptyRows(table: Table, columns: readonly ColumnUse[]): void {
  const balanced = columns.filter(({ role }) => role === "dimension" || role === "category");
  const others = columns.filter(({ role, kind, outside }) => role === "unused" && kind !== "empty" && !outside);
  const telling = balanced.length > 0 ? balanced : others;
  if (telling.length === 0) return;
  const empty = table.body.filter((row) => !telling.some(({ index }) => isFilled(table.cells.rows[row][index])));
  if (empty.length === 0 || empty.length * 2 > table.body.length) return;
  const rows = describeRows(table, [...empty]);
  const [has, it] =
    empty.length === 1
      ? ["has no values, but counts", "it is a heading, delete it"]
      : ["have no values, but count", "any is a heading, delete it"];
  table.doubts.push(`${capitalised(rows)} ${has} all the same. If ${it}.`);
}
