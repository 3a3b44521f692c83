import type { Cell } from "../common/source.js";

/** A number as people write it, read under each decimal mark that makes sense of it. */
export interface WrittenNumber {
  /** The plain decimal if the mark is a point. */
  point?: string;
  /** The plain decimal if the mark is a comma. */
  comma?: string;
  /** A currency or `%`, or `""`. */
  unit: string;
}

const LONGEST = 400;
const CODES =
  "USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?";
const CURRENCY = `(?:[A-Z]{1,2}\\$|[$¢-¥\\u20a0-\\u20c0元円]|${CODES})`;
const PARTS = new RegExp(
  `^([+-]?) ?(${CURRENCY})? ?([+-]?)([\\d.,][\\d.,' ]*?|-)(?:[.,]--?)?(?:[eE]([+-]?\\d{1,4}))? ?(${CURRENCY}|%)?(-?)$`,
);
// Groups of three, or the Indian groups of two before the last three.
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;

/** Reads `1.234,50 €`, `$1,200`, `(3)`, `12%`, `1'000` and `2.5e3`. */
export function writtenNumber(cell: string): WrittenNumber | undefined {
  // No currency has four letters.
  if (cell.length > LONGEST || /[a-z]{4}/i.test(cell)) return undefined;
  if (/^\d+\.\d{4,}$/.test(cell)) return { point: cell, unit: "" };
  // kubectl counts restarts like "3 (2d ago)".
  let text = cell.endsWith(" ago)") ? cell.replace(/ \(\w+ ago\)$/, "") : cell;
  if (/[^!-~]/.test(text)) {
    text = text.replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
    text = text
      .replace(/[\u200b-\u200f]/g, "")
      .replace(/\s+/g, " ")
      .replace(/[−–]/g, "-")
      .replace(/’/g, "'")
      .trim();
  }
  // Accountants put a negative number in brackets, and a leading apostrophe makes a spreadsheet keep text.
  const bracketed = /^([^\d(]{0,4})\((.+)\)$/.exec(text);
  const parts = PARTS.exec(bracketed ? `-${bracketed[1]}${bracketed[2]}` : text.replace(/^'/, ""));
  if (!parts) return undefined;
  const [, before, prefix, after, digits, power, suffix, trailing] = parts;
  const unit = prefix ?? suffix ?? "";
  if ((prefix && suffix) || (before + after + trailing).length > 1) return undefined;
  // The accounting format writes zero as a dash beside the currency.
  if (digits === "-") return unit === "" || unit === "%" ? undefined : { point: "0", comma: "0", unit };
  const exponent = Number(power ?? 0) - (unit === "%" ? 2 : 0);
  const plain = (form: RegExp): string | undefined => {
    const [matched, whole, separator, fraction = ""] = form.exec(digits) ?? [];
    if (matched === undefined || whole + fraction === "" || (separator && power)) return undefined;
    const sign = before + after + trailing === "-" ? "-" : "";
    return `${sign}${whole.replace(/\D/g, "") || "0"}${fraction && `.${fraction}`}${exponent ? `e${exponent}` : ""}`;
  };
  const [point, comma] = [plain(WITH_POINT), plain(WITH_COMMA)];
  return point === undefined && comma === undefined ? undefined : { point, comma, unit };
}

/** What a cell may be worth, roughly, while the decimal mark is not known. Empty if it is no number. */
export function possibleValues(cell: Cell | undefined): number[] {
  if (typeof cell === "number") return [cell];
  const { point, comma } = writtenNumber(cell ?? "") ?? {};
  return point === undefined && comma === undefined ? [] : [Number(point ?? comma), Number(comma ?? point)];
}
