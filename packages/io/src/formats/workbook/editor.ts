import type { InputError } from "@fairdim/model";
import { counted, refusal } from "@fairdim/model/internal";
import { type Cell, columnLetters } from "../../common/source.js";
import type { AddedSheet } from "../listing.js";
import { columnIn } from "./xlsx-parts.js";

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;

/** A column to write into a sheet that exists. */
export interface PlacedColumn {
  index: number;
  name: string;
  /** False if it overwrites a column of the table. */
  isNew: boolean;
  /** By sheet row, the header's included. */
  cells: Map<number, Cell>;
  width: number;
}

export interface Placement {
  /** The position of the sheet, and of its header row. */
  sheet: number;
  header: number;
  /** The column whose look the new cells take. */
  model: number;
  columns: PlacedColumn[];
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

/** A range such as `A3:D9`, one column wider if it spans the header row and ends just before `index`. */
export function widenRange(range: string, index: number, header: number): string {
  return range.replace(/(\d+)(:(?:[^:]*\.)?\$?)([A-Z]+)(\$?)(\d+)$/, (whole, top, colon, letters, dollar, bottom) =>
    columnIn(letters) === index - 1 && top - 1 <= header && bottom - 1 > header
      ? `${top}${colon}${columnLetters(index)}${dollar}${bottom}`
      : whole,
  );
}
