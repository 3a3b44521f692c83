// Where on its sheet a table lies: as an option or the workbook states, or else as far as the gaps around it.
import { advise, say, setting, unusable } from "@fairdim/model/internal";
import { isAmount } from "../../cells/cell-kinds.js";
import { type Area, formatArea, parseArea } from "../../common/area.js";
import type { ReadOptions } from "../../common/reading.js";
import type { Cell, Sheet } from "../../common/source.js";
import { listed } from "../../common/wording.js";
import { intactOriginOf, originOf, type StatedArea } from "../../formats/workbook/origin.js";
import type { TableNotes } from "../table.js";
import { type Block, blockIn, cropped, mainOf, tableColumns, tableRows } from "./blocks.js";

export interface Edges {
  area: Area;
  /** The cells that an option may still name: the whole sheet, or just the range that was given. */
  reach: Area;
  /** The sheet's rows, with nothing outside the area. */
  rows: Cell[][];
  /** Whether an option or the workbook gave the area, so that no gap inside it ends the table. */
  isStated: boolean;
  /** The header's row, or −1 for none, if that is stated too. */
  header?: number;
}

/** The workbook's own table that is meant, unless most cells lie outside all of them. */
function statedTable(rows: Cell[][], stated: StatedArea[], whole: Area, header?: number): StatedArea | undefined {
  const tables = stated.filter(({ kind }) => kind !== "filter").sort((a, b) => a.top - b.top || a.left - b.left);
  if (tables.length === 0) return undefined;
  if (header !== undefined) return tables.find((table) => table.header === header);
  const blocks = tables.map((table) => ({ ...blockIn(rows, table), table }));
  const main = mainOf(blocks, 2);
  const outside = blocks.reduce((left, { size }) => left - size, blockIn(rows, whole).size);
  return main.size >= outside ? main.table : undefined;
}

/** Whether a saved allocation has items that stand outside the area and nowhere in it. */
function cutsOff(rows: Cell[][], { top, bottom }: Area, items: readonly string[] = []): boolean {
  if (items.length === 0) return false;
  const unseen = new Set<Cell>(items);
  for (const row of rows.slice(top, bottom + 1)) for (const cell of row) unseen.delete(String(cell).trim());
  return [...rows.slice(0, top), ...rows.slice(bottom + 1)].some((row) => row.some((cell) => unseen.has(cell)));
}

/**
 * Says what lies outside the table. Unless that is a line of text beside it, this is a warning if the edge is a guess,
 * or if the cells touch the table or have as many rows.
 */
function noteOutside(rows: Cell[][], area: Area, whole: Area, isStated: boolean, { notes, doubts }: TableNotes): void {
  const { top, bottom, left, right } = area;
  const outside = [
    { ...whole, right: left - 1 },
    { ...whole, left, right, bottom: top - 1 },
    { ...whole, left, right, top: bottom + 1 },
    { ...whole, left: right + 1 },
  ]
    .map((side) => blockIn(rows, side))
    .filter(({ size }) => size > 0);
  if (outside.length === 0) return;
  const touches = (block: Block): boolean =>
    block.top === bottom + 1 || block.left === right + 1 || block.right === left - 1;
  const isRemark = (block: Block): boolean =>
    block.top <= bottom &&
    block.lines.length === 1 &&
    !rows[block.top].slice(block.left, block.right + 1).some(isAmount);
  const mayBelong = (block: Block): boolean =>
    !isRemark(block) && (!isStated || touches(block) || block.lines.length > bottom - top);
  const cause = isStated ? "as the workbook marks it" : "as far as the gaps around it";
  const others = outside.map((block) => formatArea(block).replace(/^(\w+):\1$/, "$1"));
  const read = `The table was read from ${formatArea(blockIn(rows, area))}, ${cause}, without ${listed(others)}.`;
  if (outside.some(mayBelong)) doubts.push(say`${read} To choose the cells yourself, ${advise("range")}.`);
  else notes.push(read);
}

/** @throws InputError if the option `range` is malformed. */
export function findEdges(sheet: Sheet, width: number, options: ReadOptions, notes: TableNotes): Edges {
  const { rows } = sheet;
  const header = options.headerRow === undefined ? undefined : options.headerRow - 1;
  if (options.range !== undefined) {
    const area = parseArea(options.range);
    if (!area) throw unusable(setting("range"), options.range, "Write its first and last cell, like A1:C30.");
    return {
      area,
      reach: { ...area, right: Math.min(area.right, width - 1) },
      rows: cropped(rows, area),
      isStated: true,
      header,
    };
  }
  const whole = { top: 0, bottom: rows.length - 1, left: 0, right: width - 1 };
  const isWhole = (area: Area): boolean => width === 0 || formatArea(area) === formatArea(whole);
  const within = (area: Area): Cell[][] => (isWhole(area) ? rows : cropped(rows, area));
  // After an edit to the cells, the workbook's own areas may be out of date.
  const stated = (originOf(sheet)?.areas.length && intactOriginOf(sheet)?.areas) || [];
  const filter = stated.find(({ kind }) => kind === "filter");
  const table = statedTable(rows, stated, whole, header);
  const isStated = table !== undefined;
  const columns = table ?? tableColumns(rows, whole, filter, header);
  let area: Area = table ?? tableRows(within(columns), columns, header ?? filter?.top);
  if (!table && filter && filter.bottom > area.bottom)
    area = { ...area, bottom: Math.min(filter.bottom, whole.bottom) };
  if (!isWhole(area) && cutsOff(rows, area, options.recorded?.items)) area = { ...area, top: 0, bottom: whole.bottom };
  if (!isWhole(area)) noteOutside(rows, area, whole, isStated, notes);
  if (table?.hasTotals && area === table) {
    notes.notes.push(`Row ${area.bottom + 1} was left out as the table's row of totals.`);
    area = { ...area, bottom: area.bottom - 1 };
  }
  return { area, reach: whole, rows: within(area), isStated, header: header ?? table?.header };
}
