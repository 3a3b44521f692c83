import { quote, quoteList, suggest, type Text, wholeNumber, word } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import { checkReadOptions, checkSource, readOptionsIn, refuseArgument } from "../common/arguments.js";
import { readError } from "../common/read-error.js";
import type { ReadOptions, Survey, TableOptions } from "../common/reading.js";
import { isFilled, type Sheet, type TableSource, textOf } from "../common/source.js";
import { capitalised, rowList } from "../common/wording.js";
import { FILE_LIMITS, tooLarge } from "../formats/limits.js";
import { findColumns } from "../table/columns/find-columns.js";
import { findBody } from "../table/layout/body-rows.js";
import { findHeader } from "../table/layout/header-row.js";
import type { Table } from "../table/table.js";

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

export function openSheet(source: TableSource, sheet: number, { headerRow, recorded }: ReadOptions): Table {
  const cells = source.sheets[sheet];
  const { rows } = cells;
  const width = widthOf(rows, source.name);
  const [notes, doubts]: Text[][] = [[], []];
  const { header, start } = headerRow === undefined ? findHeader(rows) : { header: headerRow - 1, start: headerRow };
  const titles = rows.slice(0, header >= 0 ? header : start).flatMap((row, at) => (row.some(isFilled) ? [at] : []));
  if (titles.length > 0) {
    const text = quote(textOf(rows[titles[0]].find(isFilled)));
    notes.push(
      `${capitalised(rowList(titles))} (${text}) above the table ${titles.length > 1 ? "were" : "was"} skipped.`,
    );
  }
  const found = findBody(rows, header, start, { notes, doubts }, recorded?.items);
  if (header < 0 && headerRow === undefined) notes.push(`No header was found, so the data starts in row ${start + 1}.`);
  notes.push(...(cells.notes ?? []));
  const { body, questions } = found;
  return {
    file: source.name,
    cells,
    sheet,
    header,
    body,
    questions,
    ...findColumns(cells, header, found, width, notes),
    notes,
    doubts,
  };
}

/** The sheet that is named, or else the first visible one with a table of numbers. */
export function openTable(source: TableSource, options: ReadOptions): Table {
  const { sheet, headerRow } = options;
  const { name: file, sheets } = source;
  if (headerRow !== undefined) wholeNumber(headerRow, "headerRow");
  const names = sheets.map(({ name }) => name);
  if (sheet !== undefined) {
    const named = names.findIndex((name) => fold(name) === fold(sheet));
    const at = named < 0 && /^[1-9]\d*$/.test(sheet) ? Number(sheet) - 1 : named;
    if (sheets[at]) return openSheet(source, at, options);
    const fix = names.some(Boolean) ? suggest(sheet, names) : "Only a workbook has sheets, so name none.";
    throw readError("unknownName", { file }, `There is no sheet called ${quote(sheet)}.`, fix);
  }
  const filled = [...sheets.keys()].filter((at) => sheets[at].rows.some((row) => row.some(isFilled)));
  filled.sort((a, b) => Number(sheets[a].hidden ?? false) - Number(sheets[b].hidden ?? false));
  // A cover sheet may hold a few numbers too, but seldom under a header.
  const merit = ({ header, body, profiles }: Table): number =>
    [...profiles.values()].some(({ kind, isNominal }) => kind === "number" || isNominal)
      ? 2 + Number(header >= 0 && body.length > 1)
      : Number(body.length > 0);
  let best: Table | undefined;
  for (const at of filled) {
    const table = openSheet(source, at, options);
    if (!best || merit(table) > merit(best)) best = table;
    if (merit(best) === 3) break;
  }
  if (!best) throw readError("emptyInput", { file }, "Every cell is empty.", "Fill in some rows.");
  const others = filled.filter((at) => at !== best.sheet).map((at) => names[at]);
  if (others.length > 0)
    best.notes.unshift(`The sheet ${quote(best.cells.name)} was read, and not ${quoteList(others)}.`);
  return best;
}

/**
 * Finds the table in a source and says what each column seems to hold. It reads no values, so it also works on a
 * table that `readInstance` refuses, and a page can offer the columns to choose from.
 *
 * @throws ReadError if the sheet does not exist or every cell is empty.
 */
export function surveyTable(source: TableSource, options: Pick<TableOptions, "sheet" | "headerRow"> = {}): Survey {
  checkSource(source);
  if (!source.sheets) refuseArgument("source", source, "a table, not JSON");
  const slips = checkReadOptions(options);
  const { sheet, header, body, columns, notes, doubts } = openTable(source, readOptionsIn(options));
  return { sheet, header, body, columns, notes: [...slips, ...notes, ...doubts].map((note) => word(note)) };
}
