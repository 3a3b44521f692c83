import { format, getFormatInfo, isValidFormat, tokenize } from "numfmt";
import type { CellContent } from "./sheet-builder.js";
import { clockText, DAY_1970, dateText, MS_PER_DAY, numberContent, showsAll } from "./stored-values.js";

/** Reads the numbers that one format is applied to. */
export type Formatter = (value: number) => CellContent;

/** The number of the day that the 1904 calendar counts from. */
const DAY_1904 = 1462;
/** Under a format for times, a larger number is a date of which only the time is shown. */
const LONGEST_DAYS = 10_000;
const PLACEHOLDERS = new Set(["ZERO", "HASH", "QMARK"]);

function shownAs(pattern: string, value: number): string {
  return format(pattern, value, { nbsp: false, throws: false }).trim();
}

/** The pattern with more decimal places in each of its sections. */
function widened(pattern: string, more: number): string {
  const tokens = tokenize(pattern);
  const pieces = tokens.map(({ raw }) => raw);
  let [last, hasPoint] = [-1, false];
  for (let at = 0; at <= tokens.length; at++) {
    const type = tokens[at]?.type ?? "BREAK";
    if (PLACEHOLDERS.has(type)) last = at;
    hasPoint ||= type === "POINT";
    if (type !== "BREAK") continue;
    if (last >= 0) pieces[last] += (hasPoint ? "" : ".") + "0".repeat(more);
    [last, hasPoint] = [-1, false];
  }
  return pieces.join("");
}

function numberFormatter(given: string): Formatter {
  // A currency's country would bring its decimal mark, which the other columns do not share.
  const pattern = given.replace(/(\[\$[^\]-]*)-[^\]]*\]/g, "$1]");
  const { scale, maxDecimals } = getFormatInfo(pattern);
  const wider: string[] = [];
  return (value) => {
    const text = shownAs(pattern, value);
    if (showsAll(text, value)) return numberContent(value, text);
    const more = (String(Number((value * scale).toPrecision(15))).split(".")[1]?.length ?? 0) - maxDecimals;
    if (more <= 0) return { cell: value };
    wider[more] ??= widened(pattern, more);
    return numberContent(value, shownAs(wider[more], value));
  };
}

function timeFormatter(pattern: string, from1904: boolean): Formatter {
  const code = pattern.toLowerCase().replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|am\/pm/g, "");
  const hasDate = /[dy]/.test(code) || !/[hs[]/.test(code);
  const longest = code.includes("[") ? Infinity : code.includes("h") ? MS_PER_DAY : MS_PER_DAY / 24;
  const steps: [RegExp, number][] = [
    [/\.000/, 1],
    [/\.00/, 10],
    [/\.0/, 100],
    [/s/, 1000],
    [/h.*m|\[m/, 60_000],
    [/h/, 3_600_000],
  ];
  const step = steps.find(([part]) => part.test(code))?.[1] ?? MS_PER_DAY;
  return (value) => {
    const ms = Math.round(value * MS_PER_DAY);
    if (Math.abs(value) < (hasDate ? 1 : LONGEST_DAYS)) {
      const isWhole = !hasDate && ms % step === 0 && ms >= 0 && ms < longest;
      const time = longest === MS_PER_DAY && value < 1 ? "of day" : "elapsed";
      return { cell: clockText(ms), time, ...(isWhole && { shown: shownAs(pattern, value) }) };
    }
    const day = value + (from1904 ? DAY_1904 : 0);
    // The calendar of 1900 has a 29 February that never was.
    const cell = dateText((day + Number(day < 60) - DAY_1970) * MS_PER_DAY);
    const showsDay = code.includes("y") && (code.includes("d") || cell.endsWith("-01"));
    const isWhole = showsDay && (Math.round(ms / 1000) * 1000) % step === 0 && cell[0] !== "#";
    return { cell, ...(isWhole && { shown: shownAs(pattern, day) }) };
  };
}

/** A date is read as ISO 8601 text and a time as `h:mm:ss`. There is no formatter for a plain number. */
export function formatterOf(pattern: string | undefined, from1904: boolean): Formatter | undefined {
  if (pattern === undefined || /^(general|@|)$/i.test(pattern) || !isValidFormat(pattern)) return undefined;
  return getFormatInfo(pattern).isDate ? timeFormatter(pattern, from1904) : numberFormatter(pattern);
}
