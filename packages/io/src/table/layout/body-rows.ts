import { noun, quote, say, type Text } from "@fairdim/model/internal";
import { kindOf } from "../../cells/cell-kinds.js";
import { fold } from "../../cells/headers.js";
import { type Cell, isFilled, textOf } from "../../common/source.js";
import { capitalised, rowList } from "../../common/wording.js";
import type { TableNotes } from "../table.js";
import { type BodyShape, bodyShapeOf, hasValues, isNameless, nameOf } from "./body-shape.js";
import { findSubHeaders, type SubHeaders } from "./sub-headers.js";
import { saysSummary } from "./summary-labels.js";
import { type Certainty, findSummaries } from "./summary-rows.js";

type Rows = readonly Cell[][];

const FOOTNOTE =
  /^([#*`©†]|\/\/|(source|notes?|generated|exported|printed|downloaded|prepared|(last )?updated|as of|copyright|confidential|end of)\b|page \d|\(?\d+ (rows?|records?|results?)\b|[^:]{2,30}: )/i;
/** Words that a sentence has and a name seldom does. */
const SENTENCE =
  /\b(by|are|is|was|were|as|from|per|not|please|includes?|excludes?|in|on|at|for|generated|updated|exported|printed)\b/i;

/** The last row of a gradebook from Canvas. */
const TEST_STUDENT = /^(Student, Test|Test Student)$/;

export interface Body extends Omit<SubHeaders, "rows"> {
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

function isLoneText(row: readonly Cell[]): boolean {
  const cells = row.filter(isFilled);
  return cells.length === 1 && kindOf(cells[0]) !== "number";
}

function followsGap(body: readonly number[], order: number): boolean {
  const doubleSpaced = body.length > 2 && body[1] > body[0] + 1 && body[2] > body[1] + 1;
  return body[order] > body[order - 1] + 1 && !doubleSpaced;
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

/** The rows that repeat a header row, as where pages or files were joined. Added columns may be empty in them. */
function findRepeats(rows: Rows, headers: readonly number[], body: readonly number[]): number[] {
  const models = headers.map((at) => ({
    labels: rows[at].map((cell) => fold(textOf(cell))),
    first: rows[at].findIndex(isFilled),
  }));
  const repeats = (row: readonly Cell[], { labels, first }: (typeof models)[number]): boolean => {
    if (typeof row[first] !== "string" || row.some((cell, at) => typeof cell === "number" && `${cell}` !== labels[at]))
      return false;
    if (fold(row[first]) !== labels[first] || row.filter(isFilled).length * 2 <= labels.filter(Boolean).length)
      return false;
    return row.every((cell, column) => !isFilled(cell) || fold(textOf(cell)) === labels[column]);
  };
  return body.filter((at) => models.some((model) => repeats(rows[at], model)));
}

/** Headings: rows with a single text that stand above a repeated header, or after an empty row. */
function findCaptions({ rows, values }: BodyShape, body: readonly number[], repeats: ReadonlySet<number>): number[] {
  if (values.length === 0) return [];
  const captions: number[] = [];
  const isLone = (order: number): boolean =>
    values.every((column) => typeof rows[body[order]][column] !== "number") && isLoneText(rows[body[order]]);
  for (let order = body.length - 2, aboveHeader = false; order > 0; order--) {
    const isSetOff = followsGap(body, order);
    aboveHeader = (aboveHeader || repeats.has(body[order + 1])) && isLone(order);
    if (aboveHeader || (isSetOff && isLone(order) && body[order + 1] === body[order] + 1)) captions.push(body[order]);
  }
  if (captions.length > 0 && isLone(0)) captions.push(body[0]);
  return captions.reverse();
}

/**
 * The rows from `start` that are items: not the empty ones, further headers, summaries or remarks.
 *
 * @param known The items of a saved allocation. A row with such a name is an item, unless it is called "total".
 */
export function findBody(
  rows: Rows,
  header: number,
  start: number,
  { notes, doubts }: TableNotes,
  known: readonly string[] = [],
): Body {
  let body = filledRows(rows, start);
  const shape = bodyShapeOf(rows, body, rows[header]);
  let knownNames: Set<string> | undefined;
  const isKnown = (at: number): boolean => {
    knownNames ??= new Set(known);
    return knownNames.has(nameOf(shape, at));
  };
  const tell = (list: Text[], which: number[], one: Text, many: Text): void => {
    if (which.length === 0) return;
    const name = nameOf(shape, which[0]);
    list.push(say`${capitalised(rowList(which))}${name && ` (${quote(name)})`} ${which.length === 1 ? one : many}.`);
  };
  const drop = (list: Text[], which: number[], one: Text, many: Text): void => {
    tell(list, which, say`was left out as ${one}`, say`were left out as ${many}`);
    const dropped = new Set(which);
    if (dropped.size > 0) body = body.filter((at) => !dropped.has(at));
  };
  const hasUnnamed = body.length > 1 && known.includes("unnamed 1") && !isNameless(shape, body[1]);
  const isItem = (at: number): boolean => hasValues(shape, at) && (isKnown(at) || hasUnnamed);
  const { rows: under, ...headers } = findSubHeaders(shape, header, body, isItem);
  const width = rows[header >= 0 ? header : start]?.filter(isFilled).length ?? 0;
  drop(notes, under, "part of the header", "part of the header");
  drop(
    notes,
    body.slice(-1).filter((at) => TEST_STUDENT.test(nameOf(shape, at)) && !isKnown(at)),
    "a test account",
    "",
  );
  if (width > 1) drop(notes, findFooter(shape, body, width), "a remark below the table", "remarks below the table");
  const repeats = !rows[header] ? [] : findRepeats(rows, [header, ...under], body);
  const captions = width > 1 ? findCaptions(shape, body, new Set(repeats)) : [];
  drop(notes, repeats, "a repeated header", "repeated headers");
  drop(notes, captions, "a heading", "headings");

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
  return { ...headers, body: Int32Array.from(body), questions: headers.isQuestionnaire ? rows[under[0]] : undefined };
}
