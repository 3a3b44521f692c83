import { isOtherText } from "../../cells/cell-kinds.js";
import { fold, headerWords, isHeaderWord } from "../../cells/headers.js";
import { possibleValues } from "../../cells/number-text.js";
import { isKnownUnit } from "../../cells/units.js";
import { type Cell, isFilled, textOf } from "../../common/source.js";
import { type BodyShape, hasValues, isNameless, nameOf } from "./body-shape.js";

const MOST = 4;
/** What stands under a header and is no item: a type, a drawn line, a questionnaire's import key, a unit in brackets. */
const ANNOTATION =
  /^(int(eger)?\d*|float\d*|double|num(ber|eric)?|<\w+>|[-=_:]{3,}|\{"ImportId".*|[([].*[)\]]|%|\p{Sc}|USD|EUR|GBP|count|manual posting|muted)$/iu;
const ANNOTATION_ROW = /^(units?|types?|einheit|description|question|(due )?date|due)$/i;

/** The rows between a header and the first item. */
export interface SubHeaders {
  rows: number[];
  /** Whether they might be an item without values instead. */
  isGuess?: boolean;
  /** The header's cells, with those of a row that completes them: `Quiz` above `1` and `2` is `Quiz 1` and `Quiz 2`. */
  labels: string[];
  /** Whether a tool for questionnaires, such as Qualtrics, wrote the table. */
  isQuestionnaire: boolean;
}

function isAnnotation(cell: Cell | undefined): boolean {
  return ANNOTATION.test(textOf(cell)) || isKnownUnit(textOf(cell));
}

/** A gradebook's row of points, or of weights that add up to a whole. */
function isPointsRow(shape: BodyShape, at: number): boolean {
  const sum = shape.values.reduce((all, column) => all + (possibleValues(shape.rows[at][column])[0] ?? 0), 0);
  const isWhole = shape.values.length > 1 && [1, 100].some((whole) => Math.abs(sum - whole) < 1e-9);
  return (
    /^(max\.? )?(points|marks)( possible)?$/i.test(nameOf(shape, at)) ||
    (/^weights?\b/i.test(nameOf(shape, at)) && isWhole)
  );
}

/** Whether a header has merged or repeated cells above amounts, which the row below tells apart. */
function isCompletedBy({ values }: BodyShape, labels: string[], row: readonly Cell[]): boolean {
  const isShared = (column: number): boolean =>
    values.includes(column - 1) && (!labels[column] || labels[column] === labels[column - 1]);
  const differs = (column: number): boolean => isFilled(row[column]) && row[column] !== row[column - 1];
  const shared = values.filter(isShared);
  return shared.length > 0 && shared.every(differs) && shared.some((column) => labels[column - 1]);
}

function joined(labels: string[], row: readonly Cell[], { values }: BodyShape): string[] {
  let above = "";
  return Array.from({ length: Math.max(labels.length, row.length) }, (_, column) => {
    const own = textOf(row[column]);
    above = labels[column] || (own && values.includes(column) ? above : "");
    return fold(above) === fold(own) ? own : `${above} ${own}`.trim();
  });
}

/**
 * A header may be split, with the amounts labelled at the top and the names some rows further down. That row has no
 * values, and is the first to fill every column of text.
 */
function splitHeader(
  shape: BodyShape,
  labels: string[],
  below: readonly number[],
): Omit<SubHeaders, "isQuestionnaire"> | undefined {
  const { rows, texts, values } = shape;
  const order = below.findIndex(
    (at) => texts.every((column) => isFilled(rows[at][column])) && (texts.length > 1 || !hasValues(shape, at)),
  );
  const row = rows[below[order]];
  if (!row || texts.length === 0 || values.length === 0 || hasValues(shape, below[order])) return undefined;
  if (values.some((column) => labels[column] && isFilled(row[column]))) return undefined;
  const isSure = row.some((cell) => isHeaderWord(textOf(cell).replace(/.* name$/i, "name")));
  if (!isSure && (texts.length < 2 || texts.every((column) => labels[column]))) return undefined;
  const merged = Array.from(
    { length: Math.max(labels.length, row.length) },
    (_, at) => textOf(row[at]) || (labels[at] ?? ""),
  );
  return { rows: below.slice(0, order + 1), labels: merged, isGuess: !isSure && order === 0 };
}

/** Finds second and third header rows, and rows of units. An item with words for its amounts is none of these. */
export function findSubHeaders(
  shape: BodyShape,
  header: number,
  filled: readonly number[],
  isItem: (at: number) => boolean,
  isKnown: (at: number) => boolean,
): SubHeaders {
  const { rows, values } = shape;
  const found: SubHeaders = { rows: [], labels: (rows[header] ?? []).map(textOf), isQuestionnaire: false };
  if (header < 0) return found;
  const hasKeys = (at: number | undefined): boolean =>
    rows[at ?? -1]?.some((cell) => /^\{"ImportId"/.test(textOf(cell)));
  const below = filled.slice(0, Math.min(MOST, filled.length - 1));
  const split = splitHeader(shape, found.labels, below);
  if (split && !split.rows.some((at) => isItem(at) || isKnown(at))) return { ...found, ...split };
  for (const [order, at] of below.entries()) {
    if (isItem(at)) break;
    const [row, { labels }] = [rows[at], found];
    const isUnnamed =
      isNameless(shape, at) ||
      isHeaderWord(nameOf(shape, at).replace(/ name$/i, "")) ||
      ((!labels[shape.name] || !isFilled(row[labels.findIndex(Boolean)])) && !hasValues(shape, at));
    const said = values.map((column) => row[column]).filter(isOtherText);
    const echoes = row.some(
      (cell, column) => isOtherText(cell) && headerWords(textOf(cell)) === headerWords(labels[column] ?? ""),
    );
    const annotates = said.every(isAnnotation) || isUnnamed || echoes || ANNOTATION_ROW.test(nameOf(shape, at));
    // A line drawn under the header, or a row of units with a dash for each.
    const isDivider =
      row.every((cell) => /^[-–=_]*$/.test(textOf(cell))) ||
      (!hasValues(shape, at) && /^[-–]$/.test(nameOf(shape, at)));
    const isQuestionnaire = hasKeys(at) || hasKeys(filled[order + 1]);
    if (!isQuestionnaire && (isUnnamed || echoes) && isCompletedBy(shape, labels, row))
      found.labels = joined(labels, row, shape);
    else if (
      !isQuestionnaire &&
      !isDivider &&
      !isPointsRow(shape, at) &&
      (hasValues(shape, at) || said.length === 0 || !annotates)
    )
      break;
    found.isQuestionnaire ||= isQuestionnaire;
    found.rows.push(at);
  }
  return found;
}
