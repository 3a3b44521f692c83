// The one grammar for a number written as text: a sign, digits with at most one point, and a power of ten, as in
// -1.5e3. Spaces around it are ignored. `0x1`, `Infinity` and `1,000` are not numbers. io rewrites the locales and
// units of a spreadsheet into this form.

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Exactly `digits × 10^exponent`. The digits neither start nor end with 0, so zero has none. */
export interface Decimal {
  negative: boolean;
  digits: string;
  exponent: number;
}

/** Reads text, a big integer, or a number as the shortest decimal that prints it. Undefined for anything else. */
export function readDecimal(value: unknown): Decimal | undefined {
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "bigint") return undefined;
  const [, sign, whole, fraction = "", power = "0"] = DECIMAL.exec(String(value).trim()) ?? [];
  if (sign === undefined) return undefined;
  const written = whole + fraction;
  let [start, end] = [0, written.length];
  while (end > 0 && written[end - 1] === "0") end--;
  while (start < end && written[start] === "0") start++;
  if (start === end) return { negative: false, digits: "", exponent: 0 };
  return { negative: sign === "-", digits: written.slice(start, end), exponent: Number(power) + whole.length - end };
}

/** A decimal that is not negative, in whole steps of 10^exponent. It is exact up to 2^53, and finite. */
export function stepsIn(decimal: Decimal, exponent: number, rounding: "up" | "down"): number {
  const { digits } = decimal;
  const shift = decimal.exponent - exponent;
  if (shift >= 0 || digits === "") return Math.min(Number(`0${digits}e${shift}`), 1e300);
  // The last digit is not 0, so something is cut off.
  return Number(digits.slice(0, shift)) + (rounding === "up" ? 1 : 0);
}

/** The nearest double, or `NaN`, which fails every comparison, if the value is no number. */
export function readNumber(value: unknown): number {
  return typeof value === "number" || readDecimal(value) ? Number(value) : Number.NaN;
}

/** A whole number that a double holds exactly, or else `NaN`. `1.000` is refused, since it may mean a thousand. */
export function readInteger(text: string): number {
  const isWhole = (readDecimal(text)?.exponent ?? -1) >= 0 && !/\.000\s*$/.test(text);
  return isWhole && Number.isSafeInteger(Number(text)) ? Number(text) : Number.NaN;
}

/** The value of digits with at most one point, if a double prints it back; otherwise −1. The common case, kept fast. */
export function plainValue(text: string): number {
  if (text.length > 15) return -1;
  let [digits, scale] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && text.length > 1) scale = 1;
    else return -1;
  }
  // Both are exact, so the quotient is the double nearest to the decimal.
  return text.length === 0 ? -1 : digits / (scale || 1);
}

/** A share, written as `0.05` or as `"5%"`. `NaN` if it is neither, or is negative. */
export function readShare(value: unknown): number {
  const percent = typeof value === "string" && value.trim().endsWith("%") ? value.trim().slice(0, -1) : undefined;
  const written = readDecimal(percent ?? value);
  if (!written || (written.negative && written.digits !== "")) return Number.NaN;
  return Number(`0${written.digits}e${written.exponent - (percent === undefined ? 0 : 2)}`);
}
