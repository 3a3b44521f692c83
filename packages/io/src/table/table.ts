import type { SuggestedOption } from "@fairdim/model/internal";
import { type ColumnJudgement, quote, suggest, type Text } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import { type Place, readError } from "../common/read-error.js";
import type { Column, Survey } from "../common/reading.js";
import { type Cell, columnLetters, type Sheet, textOf } from "../common/source.js";

/** What a column seems to hold, and how its cells are to be read. */
export interface ColumnProfile extends Omit<ColumnJudgement, "kind"> {
  kind: Column["kind"];
  /** If one of its cells cannot be read, the column is left out by default, instead of that being an error. */
  isTentative?: boolean;
  /** If the user chooses it, it is read as amounts and not as a category, whatever its kind. */
  isAmounts?: boolean;
  hasUnits?: boolean;
  /** For a column that names other rows, the option that would use it. */
  suggested?: SuggestedOption;
}

/** The reason for leaving out a column that says who got each row before. */
export const EARLIER_RESULT = "an earlier division";

/** What the user is told about how a table was read. Both lists grow during the reading. */
export interface TableNotes {
  notes: Text[];
  /** Guesses that would change the result if they were wrong. */
  doubts: Text[];
}

/** A table that was found in a sheet, with its cells. */
export interface Table extends Omit<Survey, "notes">, TableNotes {
  file: string;
  /** The sheet as it is read, in which each word of the option `na` is `NA`, and as it was given. */
  cells: Sheet;
  original: Sheet;
  /** Whether an option or the workbook says which row is the header. */
  isHeaderStated: boolean;
  /** The columns that name the rows, once that is settled. */
  naming: Naming;
  profiles: Map<Column, ColumnProfile>;
  /** The row that has a questionnaire's questions. */
  questions?: readonly Cell[];
  /** The rows that were taken out of the body for a missing value. */
  skipped?: Int32Array;
}

/** The columns whose cells, joined by a space, name an item. With none, the items are numbered. */
export type Naming = Column[];

/** The job of each column of a table. */
export interface Roles {
  id?: Column;
  /** The id and, after given names, the surnames. */
  naming: Naming;
  /** Where `naming` joins or replaces the usual id column: that column, whose names rules may still use. */
  alias?: Column;
  agent?: Column;
  member?: Column;
  copies?: Column;
  pin?: Column;
  from?: Column;
  /** The other columns that state rules or wishes. */
  rules: Column[];
  /** An agent column that says who holds each item, as in a saved result, and not whose values a row has. */
  holder?: Column;
  /** The columns to balance, in the order asked for. */
  values: { column: Column; category: boolean }[];
}

/** A cell of the table as trimmed text. */
export function textAt({ cells }: Pick<Table, "cells">, row: number, { index }: Column): string {
  return textOf(cells.rows[row][index]);
}

export function placeIn({ file, cells }: Table, row?: number, column?: Column): Place {
  return {
    file,
    ...(cells.name !== "" && { sheet: cells.name }),
    ...(row !== undefined && { row }),
    ...(column && { column: column.index, header: column.name }),
  };
}

export function findColumn({ columns }: Pick<Survey, "columns">, name: string): Column | undefined {
  const wanted = fold(name);
  return columns.find((column) => column.name === name) ?? columns.find((column) => fold(column.name) === wanted);
}

/** The column with this header or, failing that, with these letters, as in `C` or `column C`. */
export function requireColumn(table: Table, name: string): Column {
  const letters = name.replace(/^column /, "");
  const column = findColumn(table, name) ?? table.columns.find(({ index }) => columnLetters(index) === letters);
  if (column) return column;
  const names = table.columns.map((known) => known.name);
  const place = placeIn(table, table.header < 0 ? undefined : table.header);
  throw readError("unknownName", place, `There is no column called ${quote(name)}.`, suggest(name, names));
}

/** The columns that an option names, which takes one name or several. */
export function columnsNamed(table: Table, option: string | readonly string[] | undefined): Column[] {
  return [option ?? []].flat().map((name) => requireColumn(table, name));
}
