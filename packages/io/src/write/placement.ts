// Where the columns of a listing go in the user's own sheet.
import { makeDistinct } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import type { Area } from "../common/area.js";
import type { Cell } from "../common/source.js";
import type { Listing } from "../formats/listing.js";
import { MOST_COLUMNS, type Placement } from "../formats/workbook/editor.js";
import { type Origin, originOf } from "../formats/workbook/origin.js";
import { findColumn } from "../table/table.js";
import { widthFor } from "./listing-sheet.js";

function overlap(one: Area, other: Area): boolean {
  return one.top <= other.bottom && one.bottom >= other.top && one.left <= other.right && one.right >= other.left;
}

/** The first of `count` columns after a table that have no value, formula or merged cell beside it. */
function firstFree({ rows, merges, emptyResults }: Origin, table: Area, count: number): number {
  const lines = rows.slice(table.top, table.bottom + 1);
  const isTaken = (column: number): boolean =>
    lines.some((row) => (row[column] ?? "") !== "" || (emptyResults.has(column) && column < row.length)) ||
    merges.some((merge) => overlap(merge, { ...table, left: column, right: column }));
  let first = table.right + 1;
  for (let column = first; column < first + count; column++) if (isTaken(column)) first = column + 1;
  return first;
}

/**
 * The columns go right after the table or, if cells are in the way, after those. There is no place unless the lines
 * are the rows of a table with a header. Nor is there one outside a table that the workbook marks, since sorting that
 * table would part its rows from their results.
 */
export function placementOf({ table, rows, columns }: Listing, origin: Origin): Placement | undefined {
  const lines = rows ?? table?.body ?? [];
  const isRowByRow = lines.length === table?.body.length && table.body.every((row, line) => row === lines[line]);
  if (!isRowByRow || table.header < 0 || columns.slice(0, -1).some(({ replaces }) => replaces !== undefined))
    return undefined;
  const { header, body, skipped = new Int32Array() } = table;
  const inside = table.columns.filter(({ outside }) => !outside);
  const bottom = Math.max(body[body.length - 1], skipped.at(-1) ?? 0);
  const area = { top: header, bottom, left: inside[0].index, right: inside[inside.length - 1].index };
  const marked = origin.areas.find((own) => own.kind !== "filter" && overlap(own, area));
  const result = columns[columns.length - 1];
  const over =
    inside.find(({ index }) => index === result.replaces) ??
    inside.find(({ name, role }) => name === `fairdim ${result.name}` && role === "unused");
  const count = columns.length - (over ? 1 : 0);
  let free = firstFree(origin, { ...area, bottom: Math.max(bottom, marked?.bottom ?? 0) }, count);
  const fitsTable = !marked || (marked.kind === "table" && marked.header === header && marked.right + 1 === free);
  if (count > 0 && (!fitsTable || free + count > MOST_COLUMNS)) return undefined;

  // A column that stays under fairdim's own header gives that up, as in CSV, unless a formula may refer to it.
  const mayRename = !over && !origin.sheets.some((sheet) => originOf(sheet)?.usesHeaders);
  const stays = mayRename ? inside.find(({ name }) => name === result.name) : undefined;
  const headers = table.columns.map(({ name }) => name);
  const distinct = (name: string): string => {
    headers.push(name);
    makeDistinct(headers, fold);
    return headers[headers.length - 1];
  };
  const renamed = stays && { index: stays.index, name: distinct(`${stays.name} (input)`) };
  const placed = columns.map((column) => {
    const existing = column === result ? over : undefined;
    const isFree = !findColumn(table, column.name) || (column === result && stays);
    const name = existing?.name ?? (isFree ? column.name : distinct(`fairdim ${column.name}`));
    const cells = new Map<number, Cell>([[header, name]]);
    for (const row of skipped) cells.set(row, "");
    for (const [line, row] of body.entries()) cells.set(row, column.cells[line]);
    return { index: existing?.index ?? free++, name, isNew: !existing, cells, width: widthFor([...cells.values()]) };
  });
  return { sheet: origin.sheet, table: area, columns: placed, renamed };
}
