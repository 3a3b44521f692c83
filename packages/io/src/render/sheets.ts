import { counted } from "@fairdim/model/internal";
import { type AddedSheet, bold, type SheetCell } from "../formats/listing.js";
import { MOST_COLUMNS } from "../formats/workbook/editor.js";
import { excerptOf, inTechnicalTerms, type Room, type ShownBlock, withoutAdvice } from "../report/excerpt.js";
import type { Cell, NameList, NameLists, Report, Table } from "../report/report.js";

/** A figure with an aside takes two of a sheet's 16,384 columns. */
const ROOM: Room = { medium: "file", sentences: 5000, rows: 100_000, columns: 8000, lists: Infinity };
const LONGEST_TEXT = 8000;
/** How many columns get a width. */
const MOST_WIDTHS = 200;

/** A figure with a unit stays a number, under a format that shows the unit. A time such as 12:05 is text. */
function sheetCell(cell: Cell = ""): SheetCell {
  if (typeof cell === "string") return cell.length > LONGEST_TEXT ? `${cell.slice(0, LONGEST_TEXT)}…` : cell;
  const { value, text, format } = cell;
  if (format) return { value, format };
  const unit = text.replace(/^-?[\d.,]+/, "");
  if (unit.startsWith(":")) return text;
  return unit === "" ? value : { value, format: `General"${unit}"` };
}

function tableRows({ caption, header, entries, footer = [], asideName }: Table<Cell[][]>): SheetCell[][] {
  const rows = [...entries, ...footer];
  const asideOf = (cell: Cell): Cell | undefined => (typeof cell === "string" ? undefined : cell.aside);
  const isDouble = header.map((_, at) => rows.some((row) => asideOf(row[at])));
  return [
    ...(caption ? [[], [caption]] : []),
    header.flatMap((name, at) => (isDouble[at] ? [name, `${name}, ${asideName}`] : name)).map(bold),
    ...rows.map((row) => row.flatMap((cell, at) => (isDouble[at] ? [cell, asideOf(cell)] : cell)).map(sheetCell)),
  ];
}

function rowsOf(block: ShownBlock): SheetCell[][] {
  // The user's own rows say who gets what.
  if (block.kind === "lists" || block.kind === "plots") return [];
  if (block.kind === "table") return tableRows(block);
  if (block.kind === "omission") return [[`… and ${counted(block.count, `more ${block.noun}`)}.`]];
  return withoutAdvice(block.entries).map((text) => [sheetCell(text)]);
}

/** Names alone, with a column for each list, or a row if the lists are many. */
function handoutSheet(name: string, { entries, footer = [] }: NameLists<NameList[]>): AddedSheet {
  const lists = [...entries, ...footer];
  const longest = lists.reduce((most, { size }) => Math.max(most, size), 0);
  const widths = new Array(Math.min(MOST_WIDTHS, Math.max(lists.length, longest + 1))).fill(22);
  if (lists.length > Math.max(12, longest) && longest < MOST_COLUMNS)
    return { name, rows: lists.map((list) => [bold(list.name), ...list.members]), widths };
  const lines = Array.from({ length: longest }, (_, line) => lists.map(({ members }) => members[line] ?? ""));
  return { name, rows: [lists.map((list) => bold(list.name)), ...lines], widths, hasHeader: true };
}

/** A report as a sheet called Summary, after a sheet for each handout. */
export function renderSheets(report: Report): AddedSheet[] {
  const { headline, term, lead, parts } = excerptOf(report, ROOM);
  const rows: SheetCell[][] = [
    [{ value: headline, emphasis: "title" }],
    ...lead.flatMap(rowsOf),
    ...(term ? [[inTechnicalTerms(term)]] : []),
    ...parts.flatMap(({ title, blocks }) => {
      const own = blocks.flatMap(rowsOf);
      return own.length > 0 ? [[], [bold(title)], ...own] : [];
    }),
  ];
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const handouts = parts
    .flatMap(({ blocks }) => blocks)
    .flatMap((block) => (block.kind === "lists" && block.handout ? [handoutSheet(block.handout, block)] : []));
  return [...handouts, { name: "Summary", rows, widths: new Array(Math.min(MOST_WIDTHS, width)).fill(18) }];
}
