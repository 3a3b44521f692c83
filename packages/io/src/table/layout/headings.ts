// Rows inside a table that divide it into parts.
import { isOtherText } from "../../cells/cell-kinds.js";
import { fold } from "../../cells/headers.js";
import { type Cell, isFilled, textOf } from "../../common/source.js";
import { type BodyShape, followsGap, isLoneText, nameOf } from "./body-shape.js";

/** The rows that repeat a header row, as where pages or files were joined. Added columns may be empty in them. */
export function findRepeats(
  { rows, values }: BodyShape,
  headers: readonly number[],
  body: readonly number[],
): number[] {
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
  // Each part may have its own first label, as in "Girls, score" and "Boys, score".
  const [header] = headers.map((at) => rows[at]);
  const labelled = values.filter((column) => isOtherText(header[column]));
  const repeatsAmounts = (row: readonly Cell[]): boolean =>
    labelled.length > 0 && labelled.every((column) => row[column] === header[column]);
  return body.filter((at) => repeatsAmounts(rows[at]) || models.some((model) => repeats(rows[at], model)));
}

/** Whether rows of one text each head a part: the first row is one, each has two rows below it, and they break any sorting. */
function headParts(shape: BodyShape, body: readonly number[], lone: readonly number[]): boolean {
  if (lone.length < 2 || lone[0] !== 0 || lone.some((order, at) => (lone[at + 1] ?? body.length) - order < 3))
    return false;
  const names = body.map((at) => fold(nameOf(shape, at)));
  return names.some((name, order) => order > 0 && name < names[order - 1]);
}

/**
 * The headings among the rows of one text. A `sure` one stands above a repeated header, after an empty row or left of the
 * names, or ends in a colon. The `likely` ones could also be items without values.
 */
export function findHeadings(
  shape: BodyShape,
  body: readonly number[],
  repeats: ReadonlySet<number>,
): { sure: number[]; likely: number[] } {
  const { rows, values } = shape;
  const lone: number[] = [];
  for (let order = 0; order < body.length - 1; order++) {
    const row = rows[body[order]];
    if (typeof row[values[0]] !== "number" && isLoneText(row)) lone.push(order);
  }
  // Among rows that mostly have only a name, such a row says nothing.
  if (values.length === 0 && lone.length * 3 > body.length) return { sure: [], likely: [] };
  const sure = new Set<number>();
  const aboveHeader = new Set<number>();
  for (const order of lone.toReversed()) {
    const at = body[order];
    if (repeats.has(body[order + 1]) || aboveHeader.has(order + 1)) aboveHeader.add(order);
    const isSetOff = followsGap(body, order) && body[order + 1] === at + 1;
    const isMarked = rows[at].findIndex(isFilled) < shape.name || nameOf(shape, at).endsWith(":");
    if (aboveHeader.has(order) || isSetOff || isMarked) sure.add(order);
  }
  if (sure.size > 0 && lone[0] === 0) sure.add(0);
  const rowsOf = (orders: number[]): number[] => orders.map((order) => body[order]);
  return {
    sure: rowsOf(lone.filter((order) => sure.has(order))),
    likely: sure.size === 0 && headParts(shape, body, lone) ? rowsOf(lone) : [],
  };
}
