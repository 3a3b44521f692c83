import { quote, suggest } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import { type Place, ReadError } from "../common/read-error.js";
import type { Column, Survey } from "../common/reading.js";
import { type Cell, columnLetters, type Sheet } from "../common/source.js";

/** What a column seems to hold, and how sure that is. */
export interface ColumnProfile {
  kind: Column["kind"];
  /** Why it is left out by default, if its kind does not say it all. */
  reason?: string;
  /** What to say beside the verdict if the user did not choose the columns. It follows the column's name. */
  doubt?: string;
  /** Numbers that were judged to be labels. In a matrix they are values, and they serve if nothing else does. */
  isNominal?: boolean;
  mayName?: boolean;
  /** Not plainly a dimension. By default it is left out, with the reason, if it cannot be read. */
  isTentative?: boolean;
  /** If chosen it is added up, whatever its kind. */
  isAmounts?: boolean;
  hasUnits?: boolean;
}

/** What is said about a table. Both lists grow as it is read. */
export interface TableNotes {
  notes: string[];
  /** Guesses that would change the result if they were wrong. */
  doubts: string[];
}

/** A surveyed table with its cells. */
export interface Table extends Survey, TableNotes {
  file: string;
  cells: Sheet;
  profiles: Map<Column, ColumnProfile>;
  /** The row that words a survey's questions. */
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
  /** The one column that would name the items, where `naming` found better names. */
  alias?: Column;
  agent?: Column;
  member?: Column;
  copies?: Column;
  pin?: Column;
  from?: Column;
  /** Those that keep rows together or apart, or have a quota. */
  rules: Column[];
  /** An agent column that says who holds each item, as in a saved result, and not whose values a row has. */
  holder?: Column;
  /** In the order asked for. */
  values: { column: Column; category: boolean }[];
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

/** The column with this header or, failing that, with these letters. */
export function requireColumn(table: Table, name: string): Column {
  const column = findColumn(table, name) ?? table.columns.find(({ index }) => columnLetters(index) === name);
  if (column) return column;
  const names = table.columns.map((known) => known.name);
  const place = placeIn(table, table.header < 0 ? undefined : table.header);
  throw new ReadError(place, { problem: `There is no column called ${quote(name)}.`, fix: suggest(name, names) });
}
