import type { Cell, Sheet } from "../../common/source.js";

/** What a sheet's cells do not hold, but writing it back needs. */
export interface Origin {
  format: "xlsx" | "ods";
  bytes: Uint8Array;
  /** All the workbook's sheets, and the position of this one. */
  sheets: readonly Sheet[];
  sheet: number;
  /** The cells as they were read. A row ends with its last value or formula. */
  rows: Cell[][];
  /** The text of the cells that the sheet shows otherwise, by row and column. */
  shown: (string | undefined)[][];
  /** Blocks of merged cells: their first and last row, and their last column. */
  merges: { top: number; bottom: number; right: number }[];
  /** The columns with a format for elapsed time. */
  durations: Set<number>;
}

// Kept beside the cells, so that a source stays plain data and an edited copy is not taken for the file.
const ORIGINS = new WeakMap<Sheet["rows"], Origin>();

export function setOrigin({ rows }: Sheet, origin: Origin): void {
  ORIGINS.set(rows, origin);
}

export function originOf({ rows }: Sheet): Origin | undefined {
  return ORIGINS.get(rows);
}

/** The origin of a sheet whose cells are still those that were read. */
export function intactOriginOf(sheet: Sheet): Origin | undefined {
  const origin = originOf(sheet);
  const isIntact = (read: Cell[], at: number): boolean =>
    sheet.rows[at].length >= read.length && sheet.rows[at].every((cell, column) => cell === (read[column] ?? ""));
  return origin?.rows.length === sheet.rows.length && origin.rows.every(isIntact) ? origin : undefined;
}
