// Whether a column holds numbers, amounts with units, dates or text.
import { advise, quote, say, saysNominal } from "@fairdim/model/internal";
import { isMissingAmount, isZeroWord, kindOf } from "../../cells/cell-kinds.js";
import { fold, headerWords, saysDate, saysId, saysName } from "../../cells/headers.js";
import { isKnownUnit, stemOf, unitAmountOf } from "../../cells/units.js";
import { type Cell, textOf } from "../../common/source.js";
import type { ColumnProfile } from "../table.js";

/** The cells of one column of a table. */
interface ColumnCells {
  rows: readonly Cell[][];
  body: Int32Array;
  column: number;
}

const SAMPLE = 2000;

const DURATIONS =
  /\b(duration|length|runtime|elapsed|hours|hrs|minutes|mins|lap|split|pace|pb|best|taken|spent|worked|played|estimate|effort|total|limit|timelimit|dauer|stunden)\b/;
const TIMES_OF_DAY =
  /\b(start\w*|end|ends|begin\w*|from|to|until|at|in|out|arriv\w*|depart\w*|slot|clock|kick ?off|opens?|closes?|shift|when|uhrzeit)\b/;

function sampleOf({ rows, body, column }: ColumnCells): Cell[] {
  return Array.from(body.subarray(0, SAMPLE), (at) => rows[at][column] ?? "");
}

/** Cells such as 9:30 are durations or times of day. The header tells, or else figures that no clock would show. */
function profileOfClocks(cells: ColumnCells, header: string, isElapsed: boolean): ColumnProfile {
  const amounts: ColumnProfile = { kind: "number", isTentative: true, hasUnits: true };
  const clocks = sampleOf(cells)
    .map(textOf)
    .filter((text) => text.includes(":"));
  const isOffTheClock = clocks.some((text) => !/^([01]?\d|2[0-4]):\d\d(:\d\d)?$/.test(text));
  if (isElapsed || DURATIONS.test(headerWords(header))) return amounts;
  if (TIMES_OF_DAY.test(headerWords(header)) || saysDate(header)) return { kind: "date" };
  if (isOffTheClock || clocks.every((text) => Number.parseInt(text, 10) < 7)) return amounts;
  if (clocks.some((text) => /^[0-4]:/.test(text))) return amounts;
  const doubt = `was left out as times of day, such as ${quote(clocks[0])}. If they are durations, name it among the columns.`;
  return { kind: "date", reason: "times of day", doubt, isNominal: true, isAmounts: true, hasUnits: true };
}

/** A column in which fewer than half of the filled cells are plain numbers. */
function profileOfText(cells: ColumnCells, header: string, isElapsed: boolean, plain: ColumnProfile): ColumnProfile {
  const [numbers, others, units, stems] = [[] as Cell[], [] as string[], [] as string[], new Set<string>()];
  let clocks = 0;
  for (const cell of sampleOf(cells)) {
    const amount = unitAmountOf(cell);
    if (kindOf(cell) === "number") numbers.push(cell);
    else if (amount) {
      const [{ unit }] = amount.terms;
      units.push(unit);
      if (amount.clock) clocks++;
      else stems.add(stemOf(unit));
    } else if (!isMissingAmount(cell) && !isZeroWord(cell)) others.push(textOf(cell));
  }
  if (saysId(header) || saysName(header) || (clocks === 0 && saysNominal(header))) return plain;
  if (units.length > 0) {
    // Beside 7A, 7B is a code. Beside "2 dogs", "1 cat" is a phrase.
    const areCodes = others.some((text) => /^\d+ ?\p{L}+$/u.test(text) && text.length < 5);
    const arePhrases = stems.size > 1 && !units.every(isKnownUnit);
    if (areCodes || arePhrases || numbers.length + units.length <= others.length) return plain;
    return clocks * 2 > units.length
      ? profileOfClocks(cells, header, isElapsed)
      : { kind: "number", isTentative: true, hasUnits: true };
  }
  if (numbers.length > 0 && others.length === 0) return { kind: "number", isTentative: true };
  const wordCount = new Set(others.map(fold)).size;
  if (
    new Set(numbers).size < 2 ||
    wordCount > 2 ||
    others.some((text) => /^[^x]$/i.test(text)) ||
    plain.kind === "date"
  )
    return plain;
  const advice = say`write a number in every cell, or ${advise("na", [...new Set(others)])} to count those as blanks`;
  const doubt = say`was left out, since it holds text such as ${quote(others[0])} beside its numbers. If they are amounts, ${advice}.`;
  return { kind: "text", reason: "numbers and text", doubt, isAmounts: true };
}

/**
 * What a column holds. It is numeric if at least half of its filled cells are, so that a stray word is later reported
 * as a bad cell and does not make the column disappear.
 *
 * @param isElapsed Whether a workbook formats it as elapsed time.
 */
export function profileOf(cells: ColumnCells, header: string, isElapsed: boolean): ColumnProfile {
  const { rows, body, column } = cells;
  const counts = { missing: 0, number: 0, date: 0, text: 0 };
  for (let order = 0; order < body.length; order++) {
    counts[kindOf(rows[body[order]][column])]++;
    // Text is slow to classify, and this much of it without a number settles the matter.
    if (counts.text > SAMPLE && counts.number + counts.date === 0) break;
  }
  if (counts.missing === body.length) return { kind: "empty" };
  const rest = counts.date + counts.text;
  if (counts.number < rest) {
    return profileOfText(cells, header, isElapsed, { kind: counts.date > counts.text ? "date" : "text" });
  }
  const hasUnits =
    rest > 0 && body.some((at) => kindOf(rows[at][column]) !== "number" && unitAmountOf(rows[at][column]));
  return {
    kind: "number",
    ...(hasUnits && !saysId(header) && !saysName(header) && !saysNominal(header) && { hasUnits }),
  };
}
