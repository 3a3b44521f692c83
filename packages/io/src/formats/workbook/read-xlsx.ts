import { getFormatFromId } from "numfmt";
import type { Archive } from "./archive.js";
import { type Formatter, formatterOf } from "./number-formats.js";
import { type Book, type CellContent, SheetBuilder } from "./sheet-builder.js";
import { storedDate, storedNumber } from "./stored-values.js";
import { cellsOf, columnIn, decoded, isTrue, type Parts, rowOf, stringOf } from "./xlsx-parts.js";
import { attributeOf, childOf, childrenOf, contentOf, type XmlElement } from "./xml.js";

/** Built-in formats that depend on the reader's country are shown as ISO 8601. */
function builtInFormat(id: number): string | undefined {
  if (id === 22) return "yyyy-mm-dd hh:mm";
  if (id === 32 || id === 33) return "h:mm:ss";
  const isLocalDate = id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return isLocalDate ? "yyyy-mm-dd" : (getFormatFromId(id) ?? undefined);
}

/** The formatter of each cell style. */
function formattersOf(archive: Archive, { root, links }: Parts): (Formatter | undefined)[] {
  const path = links.find(({ kind }) => kind === "styles")?.path;
  if (!path || !archive.has(path)) return [];
  const styles = archive.parse(path);
  const from1904 = isTrue(childOf(root, "workbookPr")?.attributes.date1904);
  const own = childrenOf(childOf(styles, "numFmts"));
  const patterns = new Map(own.map((format) => [format.attributes.numFmtId, attributeOf(format, "formatCode")]));
  const made = new Map<string, Formatter | undefined>();
  return childrenOf(childOf(styles, "cellXfs")).map(({ attributes: { numFmtId: id = "0" } }) => {
    if (!made.has(id)) made.set(id, formatterOf(patterns.get(id) ?? builtInFormat(Number(id)), from1904));
    return made.get(id);
  });
}

function sharedStringsOf(archive: Archive, { links }: Parts): string[] {
  const strings: string[] = [];
  const path = links.find(({ kind }) => kind === "sharedStrings")?.path;
  const si = (item: XmlElement): string => {
    strings.push(stringOf(item));
    return "";
  };
  if (path && archive.has(path)) archive.parse(path, { si });
  return strings;
}

function contentIn(
  cell: XmlElement,
  strings: string[],
  formatters: (Formatter | undefined)[],
): CellContent | undefined {
  const { t: type = "n", s: style = 0 } = cell.attributes;
  const inline = childOf(cell, "is");
  if (inline) return { cell: stringOf(inline) };
  const stored = contentOf(childOf(cell, "v") ?? "");
  if (type === "str") return { cell: decoded(stored) };
  if (stored.trim() === "") return undefined;
  if (type === "b") return { cell: isTrue(stored) ? "TRUE" : "FALSE" };
  if (type === "d") return { cell: /^\d{4}-/.test(stored) ? storedDate(stored) : stored };
  if (type === "s") {
    if (!(Number(stored) in strings)) throw new Error("A shared string is missing.");
    return { cell: strings[Number(stored)] };
  }
  // An error value such as #DIV/0! stays text, so that it is reported and never counts as 0.
  const value = storedNumber(stored);
  return (typeof value === "number" && formatters[Number(style)]?.(value)) || { cell: value };
}

/** Adds every sheet to the book. Formulas give their stored results. */
export function readXlsx(archive: Archive, parts: Parts, book: Book): void {
  const [strings, formatters] = [sharedStringsOf(archive, parts), formattersOf(archive, parts)];
  const seen = new Set<string>();
  for (const { name, hidden, path } of parts.sheets) {
    const builder = new SheetBuilder(book);
    let at = -1;
    const row = (element: XmlElement): string => {
      at = rowOf(element, at);
      if (isTrue(element.attributes.hidden)) builder.hiddenRows++;
      for (const [column, cell] of cellsOf(element)) {
        const content = contentIn(cell, strings, formatters);
        if (!content && !childOf(cell, "f")) continue;
        if (!content) builder.uncalculated++;
        builder.set(at, column, content ?? { cell: "" });
      }
      return "";
    };
    const mergeCell = ({ attributes }: XmlElement): string => {
      const [, top, letters, bottom] = /(\d+):([A-Z]+)(\d+)/.exec(attributes.ref) ?? [];
      if (letters) builder.merges.push({ top: Number(top) - 1, bottom: Number(bottom) - 1, right: columnIn(letters) });
      return "";
    };
    if (path && seen.size === seen.add(path).size) throw new Error("Two sheets share a part.");
    if (path) archive.parse(path, { row, mergeCell });
    builder.finish(name, hidden);
  }
}
