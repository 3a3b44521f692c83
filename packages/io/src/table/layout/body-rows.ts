import { advise, noun, quoteList, say, type Text } from "@fairdim/model/internal";
import { isAmount, isMissingAmount } from "../../cells/cell-kinds.js";
import type { ReadOptions } from "../../common/reading.js";
import { type Cell, isFilled, textOf } from "../../common/source.js";
import { capitalised, rowList } from "../../common/wording.js";
import type { TableNotes } from "../table.js";
import { type BodyShape, bodyShapeOf, followsGap, hasValues, isLoneText, isNameless, nameOf } from "./body-shape.js";
import type { Edges } from "./edges.js";
import { findHeadings, findRepeats } from "./headings.js";
import { findSubHeaders, type SubHeaders } from "./sub-headers.js";
import { saysSummary } from "./summary-labels.js";
import { type Certainty, findSummaries } from "./summary-rows.js";

type Rows = readonly Cell[][];

const FOOTNOTE =
  /^([#*`©†]|\/\/|(source|notes?|generated|exported|printed|downloaded|prepared|(last )?updated|as of|copyright|confidential|end of)\b|page \d|\(?\d+ (rows?|records?|results?)\b|[^:]{2,30}: )/i;
/** Words that a sentence has and a name seldom does. */
const SENTENCE =
  /\b(by|are|is|was|were|as|from|per|not|please|includes?|excludes?|in|on|at|for|generated|updated|exported|printed)\b/i;

/** Fewer rows than this, below the only gap in a table, may be a footnote with figures. */
const SHORT_BLOCK = 4;

/** The last row of a gradebook from Canvas. */
const TEST_STUDENT = /^(Student, Test|Test Student)$/;

export interface Body extends Omit<SubHeaders, "rows" | "isGuess"> {
  /** The column that seems to name the rows, or −1. */
  nameColumn: number;
  body: Int32Array;
  /** The row that has a questionnaire's questions. */
  questions?: readonly Cell[];
}

/** Every filled row from `start`. */
export function filledRows(rows: Rows, start: number): number[] {
  const filled: number[] = [];
  for (let at = start; at < rows.length; at++) if (rows[at].some(isFilled)) filled.push(at);
  return filled;
}

/** The footer: the last rows without amounts, from the first that follows an empty row or a total, or reads like a footnote. */
function findFooter(shape: BodyShape, body: readonly number[], width: number): number[] {
  const { rows, values } = shape;
  const firstText = (at: number): string => textOf(rows[at].find(isFilled));
  const isSparse = (at: number): boolean => isLoneText(rows[at]) || rows[at].filter(isFilled).length * 2 <= width;
  const mayBeFooter = (order: number): boolean => {
    const at = body[order];
    if (isLoneText(rows[at]) || (values.length > 0 && !hasValues(shape, at))) return true;
    return followsGap(body, order) && FOOTNOTE.test(firstText(at)) && (isSparse(at) || firstText(at).endsWith(":"));
  };
  const opensFooter = (order: number): boolean => {
    const [at, text] = [body[order], firstText(body[order])];
    if (FOOTNOTE.test(text) || saysSummary(shape, body[order - 1])) return true;
    if (values.length > 0 && isNameless(shape, at)) return true;
    return isSparse(at) && (followsGap(body, order) || (SENTENCE.test(text) && text.split(" ").length > 2));
  };
  let end = body.length;
  while (end > 1 && mayBeFooter(end - 1)) end--;
  while (end < body.length && !opensFooter(end)) end++;
  return body.slice(end);
}

/** The rows after the last empty one, unless they are most of the table. */
function lastBlock(rows: Rows, body: readonly number[]): number[] {
  // A heading or a subtotal that was left out is no gap.
  const isSetOff = (order: number): boolean =>
    followsGap(body, order) && rows.slice(body[order - 1], body[order]).some((row) => !row.some(isFilled));
  let start = body.length - 1;
  while (start > 0 && !isSetOff(start)) start--;
  return start > 2 && 2 * start >= body.length ? body.slice(start) : [];
}

/** Whether the last rows break a column: they have no amounts where all above do, or all new values where those repeat. */
function isForeign({ rows, values, texts }: BodyShape, body: readonly number[], block: readonly number[]): boolean {
  if (block.length === 0) return false;
  const breaks = (column: number): boolean => {
    const isUsual = values.includes(column) ? isAmount : isFilled;
    const [above, below] = [body.slice(0, -block.length), block].map((part) => part.map((at) => rows[at][column]));
    const fits = (cell: Cell): boolean => isUsual(cell) || (isFilled(cell) && isMissingAmount(cell));
    if (above.every(isUsual) && !below.some(fits)) return true;
    const known = new Set(above).size;
    const areNew = block.length > 2 && new Set([...above, ...below]).size === known + block.length;
    return texts.includes(column) && areNew && known * 2 < above.length;
  };
  return [...values, ...texts].some(breaks);
}

/**
 * The rows from `start` that are items: not the empty ones, further headers, headings, summaries or remarks. A row
 * that a saved allocation names is an item, unless it is called "total".
 */
export function findBody(
  { rows, isStated }: Edges,
  header: number,
  start: number,
  { notes, doubts }: TableNotes,
  { recorded, missing }: ReadOptions,
): Body {
  const known = recorded?.items ?? [];
  let body = filledRows(rows, start);
  const shape = bodyShapeOf(rows, body, rows[header]);
  let knownNames: Set<string> | undefined;
  const isKnown = (at: number): boolean => {
    knownNames ??= new Set(known);
    return knownNames.has(nameOf(shape, at));
  };
  const tell = (list: Text[], which: number[], one: Text, many: Text): void => {
    if (which.length === 0) return;
    const names = quoteList([...new Set(which.slice(0, 100).map((at) => nameOf(shape, at)))].filter(Boolean));
    list.push(say`${capitalised(rowList(which))}${names && ` (${names})`} ${which.length === 1 ? one : many}.`);
  };
  const drop = (list: Text[], which: number[], one: Text, many = one): void => {
    tell(list, which, say`was left out as ${one}`, say`were left out as ${many}`);
    const dropped = new Set(which);
    if (dropped.size > 0) body = body.filter((at) => !dropped.has(at));
  };
  const hasUnnamed = body.length > 1 && known.includes("unnamed 1") && !isNameless(shape, body[1]);
  const isItem = (at: number): boolean => hasValues(shape, at) && (isKnown(at) || hasUnnamed);
  const { rows: under, isGuess, ...headers } = findSubHeaders(shape, header, body, isItem, isKnown);
  const width = rows[header >= 0 ? header : start]?.filter(isFilled).length ?? 0;
  if (isGuess) drop(doubts, under, "part of the header. If it is not, write NA for its values");
  else drop(notes, under, "part of the header");
  const unknown = (which: number[]): number[] => which.filter((at) => !isKnown(at));
  drop(notes, unknown(body.slice(-1).filter((at) => TEST_STUDENT.test(nameOf(shape, at)))), "a test account");
  if (width > 1) drop(notes, findFooter(shape, body, width), "a remark below the table", "remarks below the table");
  const repeats = !rows[header] ? [] : findRepeats(shape, [header, ...under], body);
  const headings = width > 1 ? findHeadings(shape, body, new Set(repeats)) : { sure: [], likely: [] };
  drop(notes, repeats, "a repeated header", "repeated headers");
  drop(notes, unknown(headings.sure), "a heading", "headings");
  // Whoever says what a blank counts as expects items that have none.
  if (missing !== "zero" && missing !== "mean" && !headings.likely.some(isKnown))
    drop(doubts, headings.likely, "headings. If they are not, write NA for their values");

  const summaries = [...findSummaries(shape, body)];
  const isTotal = (at: number): boolean => /tot|sum|gesamt|^$/i.test(nameOf(shape, at));
  // A saved allocation may number its items. If it has as many as there are rows besides the totals, all those count.
  const knowsAll =
    known.length === body.length - summaries.filter(([at, certainty]) => certainty === "sure" && isTotal(at)).length &&
    !known.some((name) => name.includes(" #"));
  const isKept = ([at, certainty]: [number, Certainty]): boolean =>
    certainty === "possible" ||
    (knowsAll && !(certainty === "sure" && isTotal(at))) ||
    (isKnown(at) && !/^total$/i.test(nameOf(shape, at)));
  const judged = (level: Certainty): number[] =>
    summaries.filter((entry) => entry[1] === level && !isKept(entry)).map(([at]) => at);
  const sure = judged("sure");
  const [one, many] = sure.every(isTotal) ? ["a total", "totals"] : ["a summary", "summaries"];
  drop(notes, sure, one, many);
  const rename = "name that is no statistic's";
  drop(
    doubts,
    judged("likely"),
    say`a summary. If it is ${noun.anItem}, give it a ${rename}`,
    say`summaries. If they are ${noun.items}, give each a ${rename}`,
  );
  const kept = summaries.filter(isKept).map(([at]) => at);
  tell(
    doubts,
    kept,
    say`counts as ${noun.anItem}. If it sums up other rows, delete it`,
    say`count as ${noun.items}. If they sum up other rows, delete them`,
  );
  const last = isStated ? [] : lastBlock(rows, body).filter((at) => !kept.includes(at));
  const unless = say`If that is wrong, ${advise("range")} to say where the table ends`;
  const isOnlyGap = body[body.length - last.length - 1] - body[0] < body.length;
  if (isForeign(shape, body, last) && !last.some(isKnown))
    drop(doubts, last, say`lying below a gap, with other cells than above. ${unless}`);
  else if (last.length < SHORT_BLOCK && isOnlyGap) {
    tell(doubts, last, say`stands below a gap, but counts. ${unless}`, say`stand below a gap, but count. ${unless}`);
  }
  const questions = headers.isQuestionnaire ? rows[under[0]] : undefined;
  return { ...headers, nameColumn: shape.name, body: Int32Array.from(body), questions };
}
