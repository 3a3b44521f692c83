import { makeDistinct } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import type { ColumnUse, TableUse } from "../common/reading.js";
import { type Cell, textOf } from "../common/source.js";
import { intactOriginOf } from "./workbook/origin.js";

/** The headers of an added column of item names: the first, or the second if the table has its own `item`. */
export const ITEM_HEADERS = ["item", "fairdim item"] as const;

/** The header of a column of results, exactly as fairdim writes it. */
export const ADDED_HEADER = /^(fairdim )?(agent|group)( \(input\))?( \(\d+\))?$/;

/** The sheet for a listing that does not go into the user's own. */
export const LISTING_SHEET = "Allocation";

export interface AddedColumn {
  name: string;
  /** One for each line. */
  cells: ArrayLike<Cell>;
  /** The `index` of a column of the table whose cells these stand in for. */
  replaces?: number;
}

/** Lines to write: rows of the user's table, if there is one, and columns to add. The last says who gets each. */
export interface Listing {
  table?: Pick<TableUse, "cells" | "header" | "body" | "columns" | "skipped" | "assumedComma">;
  /** The sheet row of each line, or −1. By default the table's body. */
  rows?: ArrayLike<number>;
  columns: AddedColumn[];
}

/** `format` is a spreadsheet's number format, such as `0.00%`. */
export type SheetCell = Cell | { value: Cell; emphasis?: "bold" | "title"; format?: string };

export interface AddedSheet {
  name: string;
  rows: Iterable<SheetCell[]>;
  /** In characters. */
  widths?: number[];
  /** Keeps the first row in view. */
  hasHeader?: boolean;
}

export function bold(value: string): SheetCell {
  return { value, emphasis: "bold" };
}

/** The user's columns that are written again: all but what lies unused beside the table. */
export function listedColumns(table: Listing["table"]): ColumnUse[] {
  return table?.columns.filter(({ outside, role }) => !outside || role !== "unused") ?? [];
}

/** The user's own headers, then those added. A header that an added column needs gets "(input)" after it. */
function headerOf({ table, columns }: Listing): string[] {
  const added = columns.filter(({ replaces }) => replaces === undefined).map(({ name }) => name);
  const own = listedColumns(table).map(({ index, name }) => {
    if (added.some((taken) => fold(taken) === fold(name))) return `${name} (input)`;
    const written = textOf(table?.cells.rows[table.header]?.[index]);
    return fold(written) === fold(name) ? written : name;
  });
  const header = [...own, ...added];
  makeDistinct(header, fold);
  return header;
}

/**
 * A listing as a table, header first. A row that was skipped for a missing value is there too, and nobody gets it.
 *
 * @param asShown Whether a workbook's cells come as the sheet shows them.
 */
export function* linesOf(listing: Listing, asShown: boolean): Generator<Cell[]> {
  const { table, rows = table?.body, columns } = listing;
  const own = listedColumns(table);
  const shown = asShown && table ? intactOriginOf(table.cells)?.shown : undefined;
  const cellsIn = (row: number): Cell[] =>
    own.map(({ index }) => shown?.[row]?.[index] ?? table?.cells.rows[row]?.[index] ?? "");
  let width = own.length;
  const places = columns.map(({ replaces }) =>
    replaces === undefined ? width++ : own.findIndex(({ index }) => index === replaces),
  );
  yield headerOf(listing);
  const { length } = columns[0].cells;
  const skipped = table?.skipped ?? [];
  for (let line = 0, next = 0; line <= length; line++) {
    const row = line === length ? Infinity : (rows?.[line] ?? -1);
    for (; skipped[next] < row; next++) {
      const cells = cellsIn(skipped[next]).concat(Array(width - own.length).fill(""));
      yield cells.with(places[places.length - 1], "");
    }
    if (line === length) return;
    const cells = cellsIn(row);
    for (const [at, column] of columns.entries()) cells[places[at]] = column.cells[line];
    yield cells;
  }
}
