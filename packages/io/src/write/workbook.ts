import { makeDistinct } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import type { Reading } from "../common/reading.js";
import type { Cell } from "../common/source.js";
import type { AddedSheet, Listing, SheetCell } from "../formats/listing.js";
import { Archive } from "../formats/workbook/archive.js";
import { MOST_COLUMNS, type Placement } from "../formats/workbook/editor.js";
import { emptyOds, OdsEditor } from "../formats/workbook/ods-editor.js";
import { intactOriginOf, type Origin } from "../formats/workbook/origin.js";
import { inWorkbook } from "../formats/workbook/read-workbook.js";
import { emptyXlsx, XlsxEditor } from "../formats/workbook/xlsx-editor.js";
import { type OutputLayout, outputLayoutIn, SETTINGS_SHEET, settingsIn } from "../read/allocation/recorded.js";
import { findColumn } from "../table/table.js";
import { listingSheet, widthFor } from "./listing-sheet.js";

export interface WorkbookContent {
  format: Origin["format"];
  /** The input. If its table is a sheet of a workbook in that format, that workbook is what is added to. */
  reading: Pick<Reading, "name" | "options"> & { table?: Listing["table"] };
  listing?: Listing;
  sheets: AddedSheet[];
  /** What `check` reads back: a result's version, definition and `input`. */
  settings: object;
}

const FORMATS = { xlsx: { empty: emptyXlsx, Editor: XlsxEditor }, ods: { empty: emptyOds, Editor: OdsEditor } };
const SETTINGS_PER_CELL = 4000;

/** The settings as JSON, cut to fit into cells. */
function settingsRows(settings: object): SheetCell[][] {
  // Escapes keep every piece plain ASCII, with no space at an end for a spreadsheet to trim.
  const escapeOf = (odd: string): string => `\\u${odd.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const plain = JSON.stringify(settings).replace(/[^!-~]/g, escapeOf);
  const rows: SheetCell[][] = [[{ value: SETTINGS_SHEET.title, emphasis: "bold" }]];
  for (let at = 0; at < plain.length; at += SETTINGS_PER_CELL) rows.push([plain.slice(at, at + SETTINGS_PER_CELL)]);
  return rows;
}

/**
 * Where a listing's columns go in the user's own sheet: in the first free columns, or in one of their name that is
 * empty or that fairdim wrote. There is no such place unless the lines are the rows of a table with a header.
 */
function placementOf({ table, rows, columns }: Listing, origin: Origin, earlier?: OutputLayout): Placement | undefined {
  const lines = rows ?? table?.body ?? [];
  const isRowByRow = lines.length === table?.body.length && table.body.every((row, line) => row === lines[line]);
  if (!isRowByRow || table.header < 0 || columns.slice(0, -1).some(({ replaces }) => replaces !== undefined)) {
    return undefined;
  }
  const { header, body, cells: sheet, skipped = [] } = table;
  const own = earlier?.sheet === sheet.name ? findColumn(table, earlier.holder) : undefined;
  let free = (table.columns.at(-1)?.index ?? 0) + 1;
  for (const row of [header, ...body, ...skipped]) free = Math.max(free, origin.rows[row].length);
  for (const { top, bottom, right } of origin.merges) {
    if (top <= body[body.length - 1] && bottom >= header) free = Math.max(free, right + 1);
  }
  if (free + columns.length > MOST_COLUMNS) return undefined;
  const placed = columns.map(({ name: wanted, cells }, at) => {
    const names = [wanted, `fairdim ${wanted}`];
    const waiting = table.columns.find(({ name, kind }) => kind === "empty" && fold(name) === wanted);
    const over = at === columns.length - 1 && own && names.includes(fold(own.name)) ? own : waiting;
    const headers = [...table.columns.map(({ name }) => name), names[findColumn(table, wanted) ? 1 : 0]];
    makeDistinct(headers, fold);
    const name = over?.name ?? (headers.at(-1) as string);
    const byRow = new Map<number, Cell>([[header, name]]);
    for (const row of skipped) byRow.set(row, "");
    for (const [line, row] of body.entries()) byRow.set(row, cells[line]);
    return { index: over?.index ?? free++, name, isNew: !over, cells: byRow, width: widthFor([...byRow.values()]) };
  });
  const model = table.columns.find(({ role }) => role === "id") ?? table.columns[0];
  return { sheet: origin.sheet, header, model: model.index, columns: placed };
}

/** The user's workbook, or else a new one, with the listing, the sheets and the settings. */
export function writeWorkbook({ format, reading, listing, sheets, settings }: WorkbookContent): Uint8Array {
  const { table, name: file, options } = reading;
  const origin = table && intactOriginOf(table.cells);
  const own = origin?.format === format ? origin : undefined;
  const write = (): Uint8Array => {
    const { empty, Editor } = FORMATS[format];
    const editor = new Editor(own ? Archive.unpack(own.bytes, file) : empty());
    const saved = own && settingsIn(own.sheets, file);
    const earlier = saved && outputLayoutIn(saved);
    const placement = own && listing && placementOf(listing, own, earlier);
    if (placement) editor.addColumns(placement);
    const added = [
      ...(listing && !placement ? [listingSheet(listing, options)] : []),
      ...sheets,
      { name: SETTINGS_SHEET.name, rows: [] },
    ];
    // The sheets that fairdim added before are filled anew, but never the one that was read.
    const isKept = (name: string): boolean => name === table?.cells.name || !earlier?.added.includes(name);
    const names = [...(own?.sheets ?? []).map(({ name }) => name).filter(isKept), ...added.map(({ name }) => name)];
    makeDistinct(names, fold);
    const addedNames = names.slice(-added.length);
    const written: OutputLayout = {
      sheet: placement ? (table?.cells.name as string) : addedNames[0],
      holder: (placement ?? (listing?.table && listing))?.columns.at(-1)?.name ?? "agent",
      added: addedNames,
    };
    added[added.length - 1].rows = settingsRows({ ...settings, written });
    for (const [at, sheet] of added.entries()) editor.putSheet({ ...sheet, name: addedNames[at] });
    return editor.pack();
  };
  return own ? inWorkbook(file, write) : write();
}
