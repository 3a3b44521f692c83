import { makeDistinct, quote, quoteList } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import type { Reading } from "../common/reading.js";
import type { AddedSheet, Listing, SheetCell } from "../formats/listing.js";
import { Archive } from "../formats/workbook/archive.js";
import { emptyOds, OdsEditor } from "../formats/workbook/ods-editor.js";
import { intactOriginOf, type Origin } from "../formats/workbook/origin.js";
import { inWorkbook } from "../formats/workbook/read-workbook.js";
import { emptyXlsx, XlsxEditor } from "../formats/workbook/xlsx-editor.js";
import { earlierLayout, type OutputLayout, SETTINGS_SHEET } from "../read/allocation/recorded.js";
import { listingSheet } from "./listing-sheet.js";
import { putSheet, unchangedSheets } from "./own-sheets.js";
import { placementOf } from "./placement.js";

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
 * The user's workbook, or else a new one, with the listing, the sheets and the settings.
 *
 * @param tell Takes a sentence on each thing that is not where the user would look for it.
 */
export function writeWorkbook(content: WorkbookContent, tell?: (note: string) => void): Uint8Array {
  const { format, reading, listing, sheets, settings } = content;
  const { table, name: file, options } = reading;
  const origin = table && intactOriginOf(table.cells);
  const own = origin?.format === format ? origin : undefined;
  const write = (): Uint8Array => {
    const { empty, Editor } = FORMATS[format];
    const editor = new Editor(own ? Archive.unpack(own.bytes, file) : empty());
    const placement = own && listing && placementOf(listing, own);
    if (placement) editor.addColumns(placement);
    const added = [...(listing && !placement ? [listingSheet(listing, options)] : []), ...sheets];
    const earlier = own && earlierLayout(own.sheets);
    const unchanged = earlier ? unchangedSheets(own, earlier) : [];
    const taken = (own?.sheets ?? [])
      .map(({ name }) => name)
      .filter((name) => name === table?.cells.name || !unchanged.includes(name));
    const all = [...taken, ...added.map(({ name }) => name), SETTINGS_SHEET.name];
    makeDistinct(all, fold);
    const names = all.slice(taken.length);
    const checksums = added.map((sheet, at) => putSheet(editor, { ...sheet, name: names[at] }));
    const isLeft = (name: string): boolean => name !== table?.cells.name && !names.includes(name);
    const written: OutputLayout = {
      sheet: placement ? (table?.cells.name as string) : names[0],
      holder: (placement ?? (listing?.table && listing))?.columns.at(-1)?.name ?? "agent",
      added: names,
      checksums,
      kept: [...(earlier?.kept ?? []), ...(earlier?.added ?? [])].filter(isLeft),
    };
    editor.putSheet({ name: names[added.length], rows: settingsRows({ ...settings, written }) });
    const changed = earlier?.added.filter((name) => isLeft(name) && taken.includes(name)) ?? [];
    if (changed.length > 0)
      tell?.(
        `Kept from an earlier run, in case you changed them: ${quoteList(changed)}. The new sheets are ${quoteList(names)}.`,
      );
    if (own && listing && !placement)
      tell?.(`The result is on the sheet ${quote(names[0])}, since it does not fit into the table as one more column.`);
    return editor.pack();
  };
  return own ? inWorkbook(file, write) : write();
}
