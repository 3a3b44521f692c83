import { counted, makeDistinct, quote, quoteList, suggest, wholeNumber } from "@fairdim/model/internal";
import { fold, saysAmount } from "../cells/headers.js";
import { checkReadOptions, checkSource, readOptionsIn, refuseArgument } from "../common/arguments.js";
import { ReadError } from "../common/read-error.js";
import type { Column, ReadOptions, Survey, TableOptions } from "../common/reading.js";
import { columnLetters, isFilled, type Sheet, type TableSource, textOf } from "../common/source.js";
import { capitalised, rowList } from "../common/wording.js";
import { FILE_LIMITS, tooLarge } from "../formats/limits.js";
import { originOf } from "../formats/workbook/origin.js";
import { findingOf, findingOfFirst } from "../table/columns/column-kinds.js";
import { type Body, findBody } from "../table/layout/body-rows.js";
import { findHeader } from "../table/layout/header-row.js";
import { type Finding, placeIn, type Table } from "../table/table.js";

/** What a survey tool adds to the answers. */
const SURVEY_RECORDS = /^(Status|Progress|Duration \(in seconds\)|Finished|Location(Lat|Long)itude|Q_\w+)$/;

function columnsOf(
  sheet: Sheet,
  header: number,
  { body, labels, isSurvey }: Body,
  width: number,
  notes: string[],
): Pick<Table, "columns" | "findings"> {
  const { rows } = sheet;
  const findings = new Map<Column, Finding>();
  for (let index = 0; index < width; index++) {
    const label = (labels[index] ?? "").replace(/\s+/g, " ");
    if (label === "" && !body.some((at) => isFilled(rows[at][index]))) continue;
    let finding = findingOf({ rows, body, column: index }, label, originOf(sheet)?.durations.has(index) ?? false);
    // Figures without a header, where the others have one, may be a note beside the table.
    if (label === "" && header >= 0 && !labels[index - 1] && findings.size > 1) finding.isTentative = true;
    if (isSurvey && finding.kind === "number" && SURVEY_RECORDS.test(label)) {
      finding = { kind: "id", reason: "the survey's own records", isLabel: true, mayName: false };
    }
    findings.set({ index, name: label || `column ${columnLetters(index)}`, kind: finding.kind }, finding);
  }
  const columns = [...findings.keys()];
  const [first, ...others] = columns;
  if (first?.kind === "number" && others.some(({ kind }) => kind === "number")) {
    const cells = { rows, body, column: first.index };
    // Sizes such as 16GB, with no other text beside them, are what the items are called.
    const areNames =
      findings.get(first)?.isTentative &&
      header >= 0 &&
      !saysAmount(first.name) &&
      others.every(({ kind }) => kind !== "text");
    const own = areNames
      ? { ...findings.get(first), kind: "text" as const, isAmounts: true }
      : findingOfFirst(cells, header < 0 ? undefined : (labels[first.index] ?? ""));
    if (own) findings.set(Object.assign(first, { kind: own.kind }), own);
  }
  const names = columns.map((column) => column.name);
  const repeated = makeDistinct(names, fold);
  for (const at of repeated) columns[at].name = names[at];
  if (repeated.length > 0) notes.push(`Repeated headers were numbered: ${quoteList(repeated.map((at) => names[at]))}.`);
  return { columns, findings };
}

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

export function surveySheet(source: TableSource, sheet: number, { headerRow, recorded }: ReadOptions): Table {
  const cells = source.sheets[sheet];
  const { rows } = cells;
  const width = widthOf(rows, source.name);
  const [notes, doubts]: string[][] = [[], []];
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
    ...columnsOf(cells, header, found, width, notes),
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
    if (sheets[at]) return surveySheet(source, at, options);
    const fix = names.some(Boolean) ? suggest(sheet, names) : "Only a workbook has sheets, so name none.";
    throw new ReadError({ file }, { problem: `There is no sheet called ${quote(sheet)}.`, fix });
  }
  const filled = [...sheets.keys()].filter((at) => sheets[at].rows.some((row) => row.some(isFilled)));
  filled.sort((a, b) => Number(sheets[a].hidden ?? false) - Number(sheets[b].hidden ?? false));
  // A cover sheet may hold a few numbers too, but seldom under a header.
  const merit = ({ header, body, findings }: Table): number =>
    [...findings.values()].some(({ kind, isLabel }) => kind === "number" || isLabel)
      ? 2 + Number(header >= 0 && body.length > 1)
      : Number(body.length > 0);
  let best: Table | undefined;
  for (const at of filled) {
    const table = surveySheet(source, at, options);
    if (!best || merit(table) > merit(best)) best = table;
    if (merit(best) === 3) break;
  }
  if (!best) throw new ReadError({ file }, { problem: "Every cell is empty.", fix: "Fill in a row for each item." });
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
  return { sheet, header, body, columns, notes: [...slips, ...notes, ...doubts] };
}

/**
 * In delimited text, a row with too many or too few cells has probably slipped sideways. Only empty cells may be
 * extra, and only cells that `matters` rejects may be left off the end.
 */
export function refuseRaggedRows(table: Table, matters: (column: Column) => boolean): void {
  const { cells, header, body, columns } = table;
  if (cells.delimiter === undefined || body.length === 0) return;
  const width = cells.rows[header >= 0 ? header : body[0]].length;
  const needed = (columns.findLast((column) => column.index < width && matters(column))?.index ?? -1) + 1;
  for (const at of body) {
    const row = cells.rows[at];
    if (row.length === width || (row.length >= needed && !row.slice(width).some(isFilled))) continue;
    const problem = `The row has ${counted(row.length, "cell")}, but ${header >= 0 ? "the header" : "the first row"} has ${width}.`;
    const fix =
      row.length > width
        ? `Remove the extra cell, or put quotation marks around a cell that contains ${quote(cells.delimiter)}.`
        : "Give the row a cell for each column.";
    throw new ReadError(placeIn(table, at), { problem, fix });
  }
}
