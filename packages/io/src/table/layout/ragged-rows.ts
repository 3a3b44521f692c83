import { counted, quote } from "@fairdim/model/internal";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { isFilled } from "../../common/source.js";
import { placeIn, type Table } from "../table.js";

/**
 * In delimited text, a row with too many or too few cells has probably slipped sideways. Only empty cells may be
 * extra, and only cells that `matters` rejects may be left off the end.
 */
export function refuseRaggedRows(table: Table, matters: (column: Column) => boolean): void {
  const { cells, header, body, columns } = table;
  if (cells.delimiter === undefined || body.length === 0) return;
  const width = cells.rows[header >= 0 ? header : body[0]].length;
  const needed =
    (columns.findLast((column) => column.index < width && !column.outside && matters(column))?.index ?? -1) + 1;
  for (const at of body) {
    const row = cells.rows[at];
    if (row.length === width || (row.length >= needed && !row.slice(width).some(isFilled))) continue;
    const problem = `The row has ${counted(row.length, "cell")}, but ${header >= 0 ? "the header" : "the first row"} has ${width}.`;
    const fix =
      row.length > width
        ? `Remove the extra cell, or put quotation marks around a cell that contains ${quote(cells.delimiter)}.`
        : "Give the row a cell for each column.";
    throw readError("malformedFile", placeIn(table, at), problem, fix);
  }
}
