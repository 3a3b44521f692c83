import { getFormatFromId } from "numfmt";
import { parseArea } from "../../common/area.js";
import type { Archive } from "./archive.js";
import { type Formatter, formatterOf } from "./number-formats.js";
import type { StatedArea } from "./origin.js";
import { type Book, type CellContent, SheetBuilder } from "./sheet-builder.js";
import { storedDate, storedNumber } from "./stored-values.js";
import { cellsOf, decoded, isTrue, type Parts, rowOf, stringOf } from "./xlsx-parts.js";
import { attributeOf, childOf, childrenOf, contentOf, type XmlElement } from "./xml.js";

/** Built-in formats that depend on the reader's country are shown as ISO 8601. */
function builtInFormat(id: number): string | undefined {
  if (id === 22) return "yyyy-mm-dd hh:mm";
  if (id === 32 || id === 33) return "h:mm:ss";
  const isLocalDate = id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return isLocalDate ? "yyyy-mm-dd" : (getFormatFromId(id) ?? undefined);
}

interface CellStyle {
  formatter: Formatter | undefined;
  isColoured: boolean;
}

function cellStylesOf(archive: Archive, { root, links }: Parts): CellStyle[] {
  const path = links.find(({ kind }) => kind === "styles")?.path;
  if (!path || !archive.has(path)) return [];
  const styles = archive.parse(path);
  const from1904 = isTrue(childOf(root, "workbookPr")?.attributes.date1904);
  const own = childrenOf(childOf(styles, "numFmts"));
  const patterns = new Map(own.map((format) => [format.attributes.numFmtId, attributeOf(format, "formatCode")]));
  const made = new Map<string, Formatter | undefined>();
  return childrenOf(childOf(styles, "cellXfs")).map(({ attributes: { numFmtId: id = "0", fillId } }) => {
    if (!made.has(id)) made.set(id, formatterOf(patterns.get(id) ?? builtInFormat(Number(id)), from1904));
    // The first two fills are reserved, and show no colour.
    return { formatter: made.get(id), isColoured: Number(fillId) > 1 };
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

function contentIn(cell: XmlElement, strings: string[], style: CellStyle | undefined): CellContent | undefined {
  const { t: type = "n" } = cell.attributes;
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
  return (typeof value === "number" && style?.formatter?.(value)) || { cell: value };
}

function tableArea({ attributes: { ref = "", headerRowCount, totalsRowCount, tableType } }: XmlElement): StatedArea[] {
  const area = parseArea(ref);
  if (!area) return [];
  const kind = tableType === "queryTable" ? "query" : "table";
  return [{ ...area, kind, header: headerRowCount === "0" ? -1 : area.top, hasTotals: Number(totalsRowCount) > 0 }];
}

/** Adds what the workbook marks on a sheet: a filter, tables, comments and drawings. */
function readMarks(archive: Archive, path: string, root: XmlElement, builder: SheetBuilder): void {
  const filter = parseArea(childOf(root, "autoFilter")?.attributes.ref ?? "");
  if (filter) builder.areas.push({ ...filter, kind: "filter", header: filter.top });
  for (const link of archive.links(path)) {
    if (link.kind === "table" && archive.has(link.path)) builder.areas.push(...tableArea(archive.parse(link.path)));
    builder.isAnnotated ||= link.kind === "comments" || link.kind === "drawing";
  }
  builder.isAnnotated ||= childOf(root, "conditionalFormatting") !== undefined;
}

/** Adds every sheet to the book. Formulas give their stored results. */
export function readXlsx(archive: Archive, parts: Parts, book: Book): void {
  const [strings, styles] = [sharedStringsOf(archive, parts), cellStylesOf(archive, parts)];
  const seen = new Set<string>();
  for (const { name, hidden, path } of parts.sheets) {
    const builder = new SheetBuilder(book);
    let at = -1;
    const row = (element: XmlElement): string => {
      at = rowOf(element, at);
      if (isTrue(element.attributes.hidden)) builder.hiddenRows++;
      for (const [column, cell] of cellsOf(element)) {
        const [style, formula] = [styles[Number(cell.attributes.s ?? 0)], childOf(cell, "f")];
        const content = contentIn(cell, strings, style);
        builder.isAnnotated ||= style?.isColoured ?? false;
        builder.usesHeaders ||= formula !== undefined && contentOf(formula).includes("[");
        if (!content && !formula) continue;
        if (!content) builder.uncalculated++;
        builder.set(at, column, content ?? { cell: "" });
      }
      return "";
    };
    const mergeCell = ({ attributes }: XmlElement): string => {
      const area = parseArea(attributes.ref ?? "");
      if (area) builder.merges.push(area);
      return "";
    };
    if (path && seen.size === seen.add(path).size) throw new Error("Two sheets share a part.");
    if (path) readMarks(archive, path, archive.parse(path, { row, mergeCell }), builder);
    builder.finish(name, hidden);
  }
}
