import type { Area } from "../../common/area.js";
import type { Cell, Sheet } from "../../common/source.js";

/** An area that the workbook itself marks as a table, or has a filter on. */
export interface StatedArea extends Area {
  kind: "table" | "filter" | "query";
  /** The header's row, or −1 if it has none. */
  header: number;
  /** Whether its last row holds totals. */
  hasTotals?: boolean;
}

/** What a workbook says of a sheet besides its cells' values. */
export interface Origin {
  format: "xlsx" | "ods";
  bytes: Uint8Array;
  /** All the workbook's sheets, and the position of this one. */
  sheets: readonly Sheet[];
  sheet: number;
  /** The cells as they were read. */
  rows: Cell[][];
  /** The text of the cells that the sheet shows otherwise, by row and column. */
  shown: (string | undefined)[][];
  merges: Area[];
  areas: StatedArea[];
  /** The columns in which a formula has an empty result. */
  emptyResults: Set<number>;
  /** Whether it has a comment, a drawing or a coloured cell. */
  isAnnotated: boolean;
  /** Whether a formula may refer to a table's column by its header. */
  usesHeaders: boolean;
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
