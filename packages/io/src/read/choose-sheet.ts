// Which sheet of a workbook holds the table, if no option says.

import { advise, isCategory, quote, quoteList, say } from "@fairdim/model/internal";
import { isHeaderWord } from "../cells/headers.js";
import { readError } from "../common/read-error.js";
import { isFilled, type TableSource, textOf } from "../common/source.js";
import { LISTING_SHEET } from "../formats/listing.js";
import { rawColumn } from "../table/columns/find-columns.js";
import { type Table, textAt } from "../table/table.js";
import { earlierLayout } from "./allocation/recorded.js";

const BEST_MERIT = 3;
const SAMPLE = 200;
/** A cover sheet has sentences. A name has at most this many words. */
const MOST_WORDS = 5;

/** A cover sheet may hold a few numbers too, but seldom under a header. */
function meritOf({ header, body, profiles }: Table): number {
  const hasAmounts = [...profiles.values()].some(({ kind, isNominal }) => kind === "number" || isNominal);
  return hasAmounts ? 2 + Number(header >= 0 && body.length > 1) : Number(body.length > 0);
}

/** Whether a table without amounts lists people, and `other` is about something else. */
function isRoster(table: Table, other: Table): boolean {
  const texts = table.columns.filter(({ kind, outside }) => kind === "text" && !outside);
  if (texts.length === 0 || table.body.length < 3) return false;
  const names = Array.from(table.body.subarray(0, SAMPLE), (row) => textAt(table, row, texts[0]));
  const known = new Set([...other.body.subarray(0, SAMPLE)].flatMap((row) => other.cells.rows[row].map(textOf)));
  const isOwn = (name: string): boolean => !known.has(name) && name.split(" ").length <= MOST_WORDS;
  if (names.filter(isOwn).length * 2 <= names.length) return false;
  const isLabelled = texts.some((column) => isHeaderWord(column.name) || isCategory(rawColumn(table, column)));
  return isLabelled || table.body.length > other.body.length;
}

/** The first visible sheet with a table of amounts or, if none are needed, with a roster. It is never one that fairdim added. */
export function chooseSheet(
  { name: file, sheets }: TableSource,
  open: (sheet: number) => Table,
  needsAmounts: boolean,
): Table {
  const { added = [], kept = [] } = earlierLayout(sheets) ?? {};
  // A workbook that fairdim made from another format starts with the user's rows.
  const isOwn = (at: number): boolean =>
    [...added, ...kept].includes(sheets[at].name) && !(at === 0 && sheets[at].name === LISTING_SHEET);
  const filled = [...sheets.keys()].filter((at) => !isOwn(at) && sheets[at].rows.some((row) => row.some(isFilled)));
  filled.sort((a, b) => Number(sheets[a].hidden ?? false) - Number(sheets[b].hidden ?? false));
  if (filled.length === 0) {
    if (added.length === 0) throw readError("emptyInput", { file }, "Every cell is empty.", "Fill in some rows.");
    throw readError("wrongFile", { file }, "The workbook holds only a report.", "Give the file with the table.");
  }
  const tables: Table[] = [];
  for (const at of filled) if (meritOf(tables[tables.push(open(at)) - 1]) === BEST_MERIT) break;
  const best = tables.reduce((one, other) => (meritOf(other) > meritOf(one) ? other : one));
  const roster = needsAmounts
    ? undefined
    : tables.slice(0, tables.indexOf(best)).find((table) => isRoster(table, best));
  const chosen = roster ?? best;
  const others = filled.filter((at) => at !== chosen.sheet).map((at) => sheets[at].name);
  const read = `The sheet ${quote(chosen.cells.name)} was read, and not ${quoteList(others)}.`;
  if (roster) chosen.doubts.unshift(say`${read} For the one with numbers, ${advise("sheet", best.cells.name)}.`);
  else if (others.length > 0) chosen.notes.unshift(read);
  return chosen;
}
