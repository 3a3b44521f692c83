import { type Area, parseArea } from "../../common/area.js";
import type { Archive } from "./archive.js";
import { OdsStyles } from "./ods-styles.js";
import { originOf } from "./origin.js";
import { type Book, type CellContent, SheetBuilder } from "./sheet-builder.js";
import { clockText, numberContent, storedDate, storedNumber } from "./stored-values.js";
import { attributeOf, childOf, childrenOf, contentOf, type XmlElement } from "./xml.js";

export const ODS_CONTENT = "content.xml";
const ODS_STYLES = "styles.xml";
const MOST_SPACES = 1000;
/** What a cell shows if its formula failed. Its stored value is then 0. */
const ERROR = /^(#[\p{Lu}¡¿][\p{Lu}\d/.]*[!?]?|Err:\d{3})$/u;

/** How many rows, columns or cells an element stands for. */
export function repeatsOf(element: XmlElement): number {
  const count = attributeOf(element, element.name === "table-row" ? "number-rows-repeated" : "number-columns-repeated");
  return Math.max(1, Math.floor(Number(count)) || 1);
}

function textIn(cell: XmlElement): string {
  const instead = (child: XmlElement): string | undefined => {
    if (child.name === "s") return " ".repeat(Math.min(MOST_SPACES, Number(attributeOf(child, "c") ?? 1)));
    return child.name === "tab" ? "\t" : child.name === "line-break" ? "\n" : undefined;
  };
  return childrenOf(cell, "p")
    .map((paragraph) => contentOf(paragraph, instead))
    .join("\n");
}

function timeContent(stored: string, text: string, isElapsed: boolean): CellContent {
  const [, sign, ...parts] = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(stored) ?? [];
  if (sign === undefined) return { cell: text };
  const [days, hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
  const cell = clockText(Math.round((((days * 24 + hours) * 60 + minutes) * 60 + seconds) * (sign ? -1000 : 1000)));
  const figures = (clock: string): string => clock.replace(/^[0:]+|(:00)+$/g, "");
  return { cell, time: isElapsed ? "elapsed" : "of day", ...(figures(text) === figures(cell) && { shown: text }) };
}

function contentIn(cell: XmlElement, isElapsed: () => boolean): CellContent | undefined {
  const text = attributeOf(cell, "string-value") || textIn(cell);
  const [number, date, time, truth] = ["value", "date-value", "time-value", "boolean-value"].map((name) =>
    attributeOf(cell, name),
  );
  if (cell.attributes["calcext:value-type"] === "error" || ERROR.test(text)) return { cell: text };
  if (truth) return { cell: truth === "true" ? "TRUE" : "FALSE" };
  if (time) return timeContent(time, text, isElapsed());
  if (date) {
    const iso = storedDate(date);
    const figures = (written: string): number => written.replace(/:00$/, "").match(/\d+|\p{L}{3,}/gu)?.length ?? 0;
    return { cell: iso, ...(figures(text) >= figures(iso) && { shown: text }) };
  }
  const value = number ? storedNumber(number) : text;
  if (typeof value === "number") return numberContent(value, text.trim());
  return value === "" && attributeOf(cell, "formula") === undefined ? undefined : { cell: value };
}

/** The sheet and the cells of a database range, which is how the format stores a table or a filter. */
export function targetOf(range: XmlElement): { sheet: string; area: Area | undefined } {
  const address = attributeOf(range, "target-range-address") ?? "";
  const [, quoted, plain, first, last] = /^\$?(?:'((?:[^']|'')*)'|([^.]*))\.([$\w]+):.*\.([$\w]+)$/.exec(address) ?? [];
  return { sheet: quoted?.replaceAll("''", "'") ?? plain, area: parseArea(`${first}:${last}`) };
}

function addArea(range: XmlElement, { sheets }: Book): void {
  const { sheet: name, area } = targetOf(range);
  const sheet = sheets.find((own) => own.name === name);
  // A range without a name of its own is left behind by a filter, and also by sorting a few cells.
  const isNamed = !/^(__Anonymous_Sheet_DB__|$)/.test(attributeOf(range, "name") ?? "");
  if (!sheet || !area || (!isNamed && attributeOf(range, "display-filter-buttons") !== "true")) return;
  const header = attributeOf(range, "contains-header") === "false" ? -1 : area.top;
  originOf(sheet)?.areas.push({ ...area, kind: isNamed ? "table" : "filter", header });
}

/** Adds every sheet of an OpenDocument spreadsheet to the book. */
export function readOds(archive: Archive, book: Book): void {
  const styles = new OdsStyles();
  if (archive.has(ODS_STYLES)) archive.parse(ODS_STYLES, styles.handlers);
  let [builder, top] = [new SheetBuilder(book), 0];
  // Each run of columns, with the style of its cells that have none of their own.
  let columns: { end: number; style: string | undefined }[] = [];
  const readRow = (row: XmlElement): void => {
    const height = repeatsOf(row);
    let [left, isFilled] = [0, false];
    for (const cell of childrenOf(row)) {
      const own = attributeOf(cell, "style-name");
      const style = (): string | undefined =>
        own ?? attributeOf(row, "default-cell-style-name") ?? columns.find(({ end }) => end > left)?.style;
      const [content, width] = [contentIn(cell, () => styles.showsElapsedTime(style())), repeatsOf(cell)];
      if (content) {
        // The far corner comes first, so that too large a block is refused at once.
        for (let down = height - 1; down >= 0; down--)
          for (let across = width - 1; across >= 0; across--) builder.set(top + down, left + across, content);
        isFilled = true;
      }
      builder.isAnnotated ||= styles.coloursCell(own) || childrenOf(cell).some(({ name }) => name !== "p");
      if (cell.name === "covered-table-cell")
        builder.merges.push({ top, bottom: top + height - 1, left, right: left + width - 1 });
      left += width;
    }
    if (isFilled && (attributeOf(row, "visibility") ?? "visible") !== "visible") builder.hiddenRows += height;
    top += height;
  };
  const root = archive.parse(ODS_CONTENT, {
    ...styles.handlers,
    "table-column": (column) => {
      const style = attributeOf(column, "default-cell-style-name");
      columns.push({ end: (columns.at(-1)?.end ?? 0) + repeatsOf(column), style });
      builder.isAnnotated ||= styles.coloursCell(style);
      return "";
    },
    "table-row": (row) => {
      readRow(row);
      return "";
    },
    table: (table) => {
      builder.isAnnotated ||= childOf(table, "shapes") !== undefined;
      builder.finish(attributeOf(table, "name") ?? "", styles.hidesSheet(attributeOf(table, "style-name")));
      [builder, top, columns] = [new SheetBuilder(book), 0, []];
      return "";
    },
  });
  for (const range of childrenOf(childOf(childOf(childOf(root, "body"), "spreadsheet"), "database-ranges")))
    addArea(range, book);
}
