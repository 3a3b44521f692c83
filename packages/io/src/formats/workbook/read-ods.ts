import type { Archive } from "./archive.js";
import { type Book, type CellContent, SheetBuilder } from "./sheet-builder.js";
import { clockText, numberContent, storedDate, storedNumber } from "./stored-values.js";
import { attributeOf, childOf, childrenOf, contentOf, type XmlElement } from "./xml.js";

export const ODS_CONTENT = "content.xml";
const MOST_SPACES = 1000;

/** How many rows or cells an element stands for. */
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

function timeContent(stored: string, text: string): CellContent {
  const [, sign, ...parts] = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(stored) ?? [];
  if (sign === undefined) return { cell: text };
  const [days, hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
  const cell = clockText(Math.round((((days * 24 + hours) * 60 + minutes) * 60 + seconds) * (sign ? -1000 : 1000)));
  const figures = (clock: string): string => clock.replace(/^[0:]+|(:00)+$/g, "");
  return { cell, time: "of day", ...(figures(text) === figures(cell) && { shown: text }) };
}

function contentIn(cell: XmlElement): CellContent | undefined {
  const text = textIn(cell);
  const [number, date, time, truth] = ["value", "date-value", "time-value", "boolean-value"].map((name) =>
    attributeOf(cell, name),
  );
  if (cell.attributes["calcext:value-type"] === "error") return { cell: text };
  if (truth) return { cell: truth === "true" ? "TRUE" : "FALSE" };
  if (time) return timeContent(time, text);
  if (date) {
    const iso = storedDate(date);
    const figures = (written: string): number => written.replace(/:00$/, "").match(/\d+|\p{L}{3,}/gu)?.length ?? 0;
    return { cell: iso, ...(figures(text) >= figures(iso) && { shown: text }) };
  }
  const value = number ? storedNumber(number) : text;
  if (typeof value === "number") return numberContent(value, text.trim());
  return value === "" && attributeOf(cell, "formula") === undefined ? undefined : { cell: value };
}

/** Adds every sheet of an OpenDocument spreadsheet to the book. */
export function readOds(archive: Archive, book: Book): void {
  const hiddenStyles = new Set<string | undefined>();
  let [builder, top] = [new SheetBuilder(book), 0];
  archive.parse(ODS_CONTENT, {
    style: (style) => {
      const properties = childOf(style, "table-properties");
      if (properties && attributeOf(properties, "display") === "false") hiddenStyles.add(attributeOf(style, "name"));
      return "";
    },
    "table-row": (row) => {
      const height = repeatsOf(row);
      let [left, isFilled] = [0, false];
      for (const cell of childrenOf(row)) {
        const [content, width] = [contentIn(cell), repeatsOf(cell)];
        if (content) {
          // The far corner comes first, so that too large a block is refused at once.
          for (let down = height - 1; down >= 0; down--)
            for (let across = width - 1; across >= 0; across--) builder.set(top + down, left + across, content);
          isFilled = true;
        }
        left += width;
        if (cell.name === "covered-table-cell") builder.merges.push({ top, bottom: top + height - 1, right: left - 1 });
      }
      if (isFilled && (attributeOf(row, "visibility") ?? "visible") !== "visible") builder.hiddenRows += height;
      top += height;
      return "";
    },
    table: (table) => {
      builder.finish(attributeOf(table, "name") ?? "", hiddenStyles.has(attributeOf(table, "style-name") ?? ""));
      [builder, top] = [new SheetBuilder(book), 0];
      return "";
    },
  });
}
