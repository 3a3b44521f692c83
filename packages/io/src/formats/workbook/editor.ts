import type { InputError } from "@fairdim/model";
import { counted, refusal } from "@fairdim/model/internal";
import { type Area, columnIn } from "../../common/area.js";
import { type Cell, columnLetters } from "../../common/source.js";
import type { AddedSheet } from "../listing.js";

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;

/** A column to write into a sheet that exists. */
export interface PlacedColumn {
  index: number;
  name: string;
  /** False if it writes into a column of the table. */
  isNew: boolean;
  /** By sheet row, the header's included. */
  cells: Map<number, Cell>;
  width: number;
}

export interface Placement {
  /** The position of the sheet. */
  sheet: number;
  /** The table's cells, from its header on. New cells look like those of its last column, but for their number format. */
  table: Area;
  columns: PlacedColumn[];
  /** A new header for a column of the table. */
  renamed?: { index: number; name: string };
}

/** Adds to a workbook, and leaves the rest of it as it is. */
export interface Editor {
  /** Writes columns beside a table. Its filter and print ranges take them in, so that sorting keeps rows whole. */
  addColumns(placement: Placement): void;
  /** Adds a sheet after the others, or replaces the one that has its name. */
  putSheet(sheet: AddedSheet): void;
  pack(): Uint8Array;
}

export function tooBig(): InputError {
  const limit = `${counted(MOST_ROWS, "row")} and ${counted(MOST_COLUMNS, "column")}`;
  return refusal.tooLarge`A worksheet holds ${limit}, and this allocation needs more. Write it as CSV instead.`;
}

/**
 * The text of a range such as `A3:D9` or `Class.$A$3:.$D$9`, made to take in the column `index` if it lies on the table.
 * Only a filter grows past other columns. One that has just the header row also grows down to the last row.
 */
export function widenRange(range: string, index: number, table: Area, isFilter = false): string {
  const corners = /([A-Z]+)(\$?)(\d+)(:(?:[^:]*\.)?\$?)([A-Z]+)(\$?)(\d+)$/;
  return range.replace(corners, (whole, left, first, top, colon, right, second, bottom) => {
    const reaches = isFilter ? columnIn(right) >= table.left && columnIn(right) < index : columnIn(right) === index - 1;
    if (!reaches || top - 1 > table.bottom || bottom - 1 < table.top) return whole;
    const last = isFilter && top === bottom ? table.bottom + 1 : bottom;
    return `${left}${first}${top}${colon}${columnLetters(index)}${second}${last}`;
  });
}
