import { writtenNumber } from "../../cells/number-text.js";
import type { Cell } from "../../common/source.js";
import type { CellContent } from "./sheet-builder.js";

export const MS_PER_DAY = 86_400_000;
/** A spreadsheet's day number for 1 January 1970. */
export const DAY_1970 = 25_569;

/** A workbook writes a double with 17 digits, 0.1 as 0.10000000000000001. Only a long whole number is kept as text. */
export function storedNumber(text: string): Cell {
  const value = Number(text);
  return !Number.isFinite(value) || (/^\d{16,}$/.test(text) && !Number.isSafeInteger(value)) ? text : value;
}

/** Whether a text has every digit of a number, and would not be read back as another. */
export function showsAll(text: string, value: number): boolean {
  const exact = Number(value.toPrecision(15));
  const written = writtenNumber(text);
  if (written) return Number(written.point ?? written.comma) === exact;
  const digits = exact.toExponential().replace(/e.*|\D/g, "");
  return text.replace(/\D/g, "").includes(digits) && (value >= 0 || /[-(]/.test(text));
}

/** A number that is shown as 02130 or 555-0134 is a code, and is read as that text. */
export function numberContent(value: number, text: string): CellContent {
  if (!showsAll(text, value)) return { cell: value };
  const isCode = /^0\d+$|^(\(\d+\) ?|\d+-)\d[\d -]*$/.test(text);
  return isCode ? { cell: text } : { cell: value, shown: text };
}

/** `37:30:00`, `00:01:23.5`. */
export function clockText(ms: number): string {
  const size = Math.abs(ms);
  const rest = new Date(size % 3_600_000).toISOString().slice(13, -1);
  return `${ms < 0 ? "-" : ""}${String(Math.floor(size / 3_600_000)).padStart(2, "0")}${rest.replace(/\.000$|0+$/, "")}`;
}

/** ISO 8601 text for milliseconds since 1970, to the second. */
export function dateText(ms: number): string {
  const date = new Date(Math.round(ms / 1000) * 1000);
  if (Number.isNaN(date.getTime())) return "#VALUE!";
  const [day, clock] = date.toISOString().slice(0, -5).split("T");
  return clock === "00:00:00" ? day : `${day} ${clock}`;
}

/** The same for a date that a workbook stores as ISO 8601 text. A time without a zone is taken as it stands. */
export function storedDate(text: string): string {
  return dateText(Date.parse(text.replace(/(T[\d:.]+)$/, "$1Z")));
}
