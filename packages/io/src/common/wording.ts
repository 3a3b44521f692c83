import { formatThousands } from "@fairdim/model/internal";

export { capitalised, formatThousands } from "@fairdim/model/internal";

/**
 * A share as a percentage. A small share keeps two significant digits, so that only zero reads as 0%.
 * `padded` keeps trailing zeros, for a column of figures.
 */
export function percent(share: number, places = 1, padded = false): string {
  const size = Math.abs(share) * 100;
  if (size === 0) return "0%";
  if (size < 1e-6) return "under 0.000001%";
  const digits = size < 1 ? size.toPrecision(2) : size.toFixed(places);
  return `${padded ? digits : Number(digits)}%`;
}

/** A plain decimal as an amount in one of `Reading.units`: `1,500 GB`, `12:05`. */
export function withUnit(decimal: string, unit = ""): string {
  if (!unit.endsWith(":ss")) return formatThousands(decimal) + unit;
  const [whole, fraction] = decimal.split(".");
  const seconds = Number(whole);
  const parts = unit === "m:ss" ? [seconds / 60, seconds % 60] : [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  const clock = parts.map((part, at) => String(Math.floor(part)).padStart(at === 0 ? 1 : 2, "0")).join(":");
  return fraction ? `${clock}.${fraction}` : clock;
}

/** What keeps names apart in a list: a semicolon if some name has a comma, as in `North, A; South, B`. */
export function separatorFor(names: readonly string[]): string {
  return names.some((name) => /,(?!\d{3})/.test(name)) ? "; " : ", ";
}

/** `a, b and 3 more`. */
export function listed(words: readonly string[], most = 6): string {
  const shown = words.slice(0, words.length > most + 1 ? most : most + 1);
  if (shown.length < words.length) shown.push(`${formatThousands(words.length - shown.length)} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(separatorFor(shown))} and ${shown.at(-1)}` : shown.join("");
}

/** `row 3`, `rows 1 and 2`, from positions. */
export function rowList(rows: readonly number[]): string {
  return `${rows.length === 1 ? "row" : "rows"} ${listed(rows.map((row) => String(row + 1)))}`;
}
