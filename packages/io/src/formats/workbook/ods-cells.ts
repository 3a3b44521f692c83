// The markup of cells, rows and columns in an OpenDocument spreadsheet.
import { quote, refusal } from "@fairdim/model/internal";
import type { SheetCell } from "../listing.js";
import type { Placement } from "./editor.js";
import { repeatsOf } from "./read-ods.js";
import { DAY_1970, dateText, MS_PER_DAY } from "./stored-values.js";
import { attributeOf, childrenOf, elementLike, escaped, markupOf, type XmlElement } from "./xml.js";

const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function paragraphsOf(text: string): string {
  if (NOT_XML.test(text)) {
    throw refusal.unsupported`An .ods file cannot hold the control character in ${quote(text)}. Write .xlsx or CSV.`;
  }
  // Only a single space between words counts as written.
  const spaced = (line: string): string =>
    escaped(line)
      .replace(/(?<=^|\s) | $/g, "<text:s/>")
      .replaceAll("\t", "<text:tab/>");
  return text
    .split(/\r\n?|\n/)
    .map((line) => `<text:p>${spaced(line)}</text:p>`)
    .join("");
}

/** A cell of type string is never run as a formula. */
export function cellMarkup(cell: SheetCell, style: string | undefined): string {
  const { value, format = "" } = typeof cell === "object" ? cell : { value: cell };
  const start = `<table:table-cell${style ? ` table:style-name="${escaped(style)}"` : ""}`;
  if (value === "") return `${start}/>`;
  let [type, stored, text] = ["string", "", String(value)];
  if (typeof value === "number" && format.startsWith("y")) {
    text = dateText((value - DAY_1970) * MS_PER_DAY);
    [type, stored] = ["date", ` office:date-value="${text}"`];
  } else if (typeof value === "number") {
    [type, stored] = [format.endsWith("%") ? "percentage" : "float", ` office:value="${value}"`];
    if (type === "percentage") text = `${(100 * value).toFixed(2)}%`;
  }
  return `${start} office:value-type="${type}"${stored}>${paragraphsOf(text)}</table:table-cell>`;
}

/** The same row, column or cell, `count` times over. */
function repeated(element: XmlElement, count: number): XmlElement[] {
  const name = `${element.tag.slice(0, -element.name.length)}number-${element.name === "table-row" ? "rows" : "columns"}-repeated`;
  return count > 0 ? [{ ...element, attributes: { ...element.attributes, [name]: String(count) } }] : [];
}

/** The cells of a row from one column up to another, with an empty run where the row ends early. */
function cellsBetween(row: XmlElement, from: number, to: number): XmlElement[] {
  let left = 0;
  const cells = childrenOf(row).flatMap((cell) => {
    const start = left;
    left += repeatsOf(cell);
    return repeated(cell, Math.min(left, to) - Math.max(start, from));
  });
  return to === Infinity ? cells : [...cells, ...repeated(elementLike(row, "table-cell"), to - Math.max(left, from))];
}

/** A row with the placed columns' cells. `plain` gives the style that looks like another but has no number format. */
export function filledRow(
  row: XmlElement,
  at: number,
  placement: Placement,
  plain: (style?: string) => string,
): string {
  const { table, columns, renamed } = placement;
  const written = columns.map(({ index, cells, isNew }) => ({ index, isNew, value: cells.get(at) ?? "" }));
  if (renamed && at === table.top) written.push({ index: renamed.index, isNew: false, value: renamed.name });
  const cells: (XmlElement | string)[] = [];
  let next = 0;
  for (const { index, isNew, value } of written.sort((a, b) => a.index - b.index)) {
    const like = isNew ? table.right : index;
    const style = plain(attributeOf(cellsBetween(row, like, like + 1)[0], "style-name"));
    cells.push(...cellsBetween(row, next, index), cellMarkup(value, style));
    next = index + 1;
  }
  return markupOf({ ...repeated(row, 1)[0], children: [...cells, ...cellsBetween(row, next, Infinity)] });
}

/** A run of columns that starts at `left`, in which each of those in `own` has its own markup, and so is not hidden. */
export function splitColumns(run: XmlElement, left: number, own: [index: number, markup: string][]): string {
  const end = left + repeatsOf(run);
  const parts: (XmlElement | string)[] = [];
  let next = left;
  for (const [index, markup] of own.filter(([index]) => index >= left && index < end).sort(([a], [b]) => a - b)) {
    parts.push(...repeated(run, index - next), markup);
    next = index + 1;
  }
  return [...parts, ...repeated(run, end - next)].map(markupOf).join("");
}
