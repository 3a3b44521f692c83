import { advise, quote, say, suggest, wholeNumber, word } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import { checkReadOptions, checkSource, readOptionsIn, refuseArgument } from "../common/arguments.js";
import { readError } from "../common/read-error.js";
import type { ReadOptions, Survey, TableOptions } from "../common/reading.js";
import { isFilled, type Sheet, type TableSource, textOf } from "../common/source.js";
import { capitalised, rowList } from "../common/wording.js";
import { FILE_LIMITS, tooLarge } from "../formats/limits.js";
import { addColumns } from "../table/columns/find-columns.js";
import { filledRows, findBody } from "../table/layout/body-rows.js";
import { findEdges } from "../table/layout/edges.js";
import { findHeader } from "../table/layout/header-row.js";
import type { Table, TableNotes } from "../table/table.js";
import { withBlanks } from "../table/values/blanks.js";
import { earlierLayout } from "./allocation/recorded.js";
import { chooseSheet } from "./choose-sheet.js";

/** The columns up to the last filled cell. One very long row among many short ones counts as a full rectangle. */
function widthOf(rows: Sheet["rows"], file: string): number {
  let [width, height] = [0, 0];
  for (const row of rows) {
    const length = row.findLastIndex(isFilled) + 1;
    width = Math.max(width, length);
    if (length > 0) height++;
  }
  if (width * height > FILE_LIMITS.cells) throw tooLarge(file, FILE_LIMITS.cells, "cells");
  return width;
}

/** Says what stands above the table. Directly above rows without a header, that could also be the first item. */
function noteTitles(rows: Sheet["rows"], header: number, start: number, { notes, doubts }: TableNotes): void {
  const titles = filledRows(rows.slice(0, header >= 0 ? header : start), 0);
  if (titles.length === 0) return;
  const text = quote(textOf(rows[titles[0]].find(isFilled)));
  const skipped = `${capitalised(rowList(titles))} (${text}) above the table ${titles.length > 1 ? "were" : "was"} skipped.`;
  if (header >= 0 || titles.at(-1) !== start - 1) notes.push(skipped);
  else doubts.push(say`${skipped} If row ${start} should count, write NA for its values.`);
}

export function openSheet(source: TableSource, sheet: number, options: ReadOptions): Table {
  const original = source.sheets[sheet];
  const width = widthOf(original.rows, source.name);
  const said: TableNotes = { notes: [], doubts: [] };
  const edges = findEdges(original, width, options, said);
  const {
    header,
    isGuess,
    start = header + 1,
  } = edges.header === undefined ? findHeader(edges.rows) : { header: edges.header };
  noteTitles(edges.rows, header, start, said);
  if (isGuess) said.doubts.push(say`Row ${start} was taken for the header. If it is not, ${advise("headerRow", 0)}.`);
  const found = findBody(edges, header, start, said, options);
  const isHeaderStated = edges.header !== undefined;
  if (header < 0 && !isHeaderStated) said.notes.push(`No header was found, so the data starts in row ${start + 1}.`);
  said.notes.push(...(original.notes ?? []));
  const { body, questions, nameColumn } = found;
  const cells = options.na?.length ? withBlanks(original, body, nameColumn, options.na) : original;
  const place = { file: source.name, cells, original, sheet, header, isHeaderStated, body, questions };
  const table: Table = { ...place, ...said, columns: [], profiles: new Map(), naming: [] };
  const layout = earlierLayout(source.sheets);
  addColumns(table, found, edges, layout?.sheet === original.name ? layout.holder : undefined);
  return table;
}

/**
 * The table on the sheet that is named, or else on the likeliest one.
 *
 * @param needsAmounts False if a list of names will do.
 */
export function openTable(source: TableSource, options: ReadOptions, needsAmounts = true): Table {
  const { sheet, headerRow } = options;
  if (headerRow !== undefined) wholeNumber(headerRow, "headerRow");
  if (sheet === undefined) return chooseSheet(source, (at) => openSheet(source, at, options), needsAmounts);
  const names = source.sheets.map(({ name }) => name);
  const named = names.findIndex((name) => fold(name) === fold(sheet));
  const at = named < 0 && /^[1-9]\d*$/.test(sheet) ? Number(sheet) - 1 : named;
  if (source.sheets[at]) return openSheet(source, at, options);
  const fix = names.some(Boolean) ? suggest(sheet, names) : "Only a workbook has sheets, so name none.";
  throw readError("unknownName", { file: source.name }, `There is no sheet called ${quote(sheet)}.`, fix);
}

/**
 * Finds the table in a source and says what each column seems to hold. It reads no values, so it also works on a
 * table that `readInstance` refuses, and a page can offer the columns to choose from.
 *
 * @throws ReadError if the sheet does not exist or every cell is empty.
 */
export function surveyTable(
  source: TableSource,
  options: Pick<TableOptions, "sheet" | "range" | "headerRow" | "na"> = {},
): Survey {
  checkSource(source);
  if (!source.sheets) refuseArgument("source", source, "a table, not JSON");
  const slips = checkReadOptions(options);
  const { sheet, header, body, columns, notes, doubts } = openTable(source, readOptionsIn(options));
  return { sheet, header, body, columns, notes: [...slips, ...notes, ...doubts].map((note) => word(note)) };
}
