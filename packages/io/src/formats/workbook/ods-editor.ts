import { quote, refusal } from "@fairdim/model/internal";
import type { AddedSheet, SheetCell } from "../listing.js";
import { Archive } from "./archive.js";
import { type Editor, MOST_COLUMNS, MOST_ROWS, type Placement, tooBig, widenRange } from "./editor.js";
import { ODS_CONTENT, repeatsOf } from "./read-ods.js";
import { DAY_1970, dateText, MS_PER_DAY } from "./stored-values.js";
import {
  attributeOf,
  childOf,
  childrenOf,
  elementLike,
  escaped,
  insertBefore,
  markupOf,
  type XmlElement,
} from "./xml.js";

const TYPE = "application/vnd.oasis.opendocument.spreadsheet";
const namespaceOf = (name: string): string => `urn:oasis:names:tc:opendocument:xmlns:${name}:1.0`;
const NAMESPACES = { office: "office", table: "table", text: "text", style: "style", fo: "xsl-fo-compatible" };
const MM_PER_CHARACTER = 2.2;
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function emptyOds(): Archive {
  const archive = new Archive();
  const entry = (path: string, type: string): string =>
    `<manifest:file-entry manifest:full-path="${path}" manifest:media-type="${type}"/>`;
  archive.putBytes("mimetype", new TextEncoder().encode(TYPE));
  archive.put(
    "META-INF/manifest.xml",
    `<manifest:manifest xmlns:manifest="${namespaceOf("manifest")}" manifest:version="1.2">` +
      `${entry("/", TYPE)}${entry(ODS_CONTENT, "text/xml")}</manifest:manifest>`,
  );
  const body = "<office:body><office:spreadsheet/></office:body>";
  archive.put(ODS_CONTENT, `<office:document-content office:version="1.2">${body}</office:document-content>`);
  return archive;
}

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
function cellMarkup(cell: SheetCell, style: string | undefined): string {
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

/** The same row or cell, `count` times over. */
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

function filledRow(row: XmlElement, at: number, { header, model, columns }: Placement): string {
  const cells: (XmlElement | string)[] = [];
  let next = 0;
  for (const { index, cells: values, isNew } of columns.toSorted((a, b) => a.index - b.index)) {
    const like = isNew ? (at === header ? index - 1 : model) : index;
    const style = attributeOf(cellsBetween(row, like, like + 1)[0], "style-name");
    cells.push(...cellsBetween(row, next, index), cellMarkup(values.get(at) ?? "", style));
    next = index + 1;
  }
  return markupOf({ ...repeated(row, 1)[0], children: [...cells, ...cellsBetween(row, next, Infinity)] });
}

/** Adds to an OpenDocument spreadsheet. All its sheets are in one part, so the changes are made in one pass. */
export class OdsEditor implements Editor {
  private readonly sheets = new Map<string, string>();
  private readonly styles = new Map<string, string>();
  private placement?: Placement;

  constructor(private readonly archive: Archive) {}

  addColumns(placement: Placement): void {
    this.placement = placement;
  }

  private styleOf(name: string, family: string, properties: string): string {
    const start = `<style:style style:name="fairdim-${name}" style:family="${family}">`;
    this.styles.set(`fairdim-${name}`, `${start}<style:${properties}/></style:style>`);
    return `fairdim-${name}`;
  }

  putSheet({ name, rows, widths = [] }: AddedSheet): void {
    const lines = (widths.length > 0 ? widths : [12]).map((width) => {
      const properties = `table-column-properties style:column-width="${Math.round(width * MM_PER_CHARACTER)}mm"`;
      return `<table:table-column table:style-name="${this.styleOf(`w${width}`, "table-column", properties)}"/>`;
    });
    const bold = this.styleOf("bold", "table-cell", 'text-properties fo:font-weight="bold"');
    let count = 0;
    for (const row of rows) {
      if (count++ === MOST_ROWS || row.length > MOST_COLUMNS) throw tooBig();
      const cells = row.map((cell) => cellMarkup(cell, typeof cell === "object" && cell.emphasis ? bold : undefined));
      lines.push(`<table:table-row>${cells.join("") || "<table:table-cell/>"}</table:table-row>`);
    }
    this.sheets.set(name, `<table:table table:name="${escaped(name)}">${lines.join("")}</table:table>`);
  }

  private finish(root: XmlElement, sheetName: string | undefined): void {
    for (const [prefix, name] of Object.entries(NAMESPACES)) root.attributes[`xmlns:${prefix}`] ??= namespaceOf(name);
    const body = childOf(root, "body") as XmlElement;
    const styles = childOf(root, "automatic-styles") ?? insertBefore(root, "automatic-styles", "body");
    for (const style of childrenOf(styles)) this.styles.delete(attributeOf(style, "name") ?? "");
    styles.children.push(...this.styles.values());
    const book = childOf(body, "spreadsheet") as XmlElement;
    const last = book.children.findLastIndex((node) => typeof node === "string" && node.startsWith("<"));
    book.children.splice(last + 1, 0, ...this.sheets.values());
    const { header = 0, columns = [] } = this.placement ?? {};
    for (const range of childrenOf(childOf(book, "database-ranges"))) {
      const key = "table:target-range-address";
      if (attributeOf(range, key)?.replace(/^\$?'?|'?\.[^.]*:.*$/g, "") !== sheetName) continue;
      for (const { index } of columns) range.attributes[key] = widenRange(range.attributes[key], index, header);
    }
  }

  pack(): Uint8Array {
    const { archive, placement, sheets } = this;
    let [sheet, top] = [0, 0];
    let sheetName: string | undefined;
    archive.edit(ODS_CONTENT, (root) => this.finish(root, sheetName), {
      "table-row": (row) => {
        const [first, count] = [top, repeatsOf(row)];
        top += count;
        // Rows that are alike are all items, or none is.
        if (sheet !== placement?.sheet || !placement.columns[0].cells.has(first)) return markupOf(row);
        return Array.from({ length: count }, (_, down) => filledRow(row, first + down, placement)).join("");
      },
      table: (table) => {
        const name = attributeOf(table, "name") ?? "";
        if (sheet++ === placement?.sheet) sheetName = name;
        top = 0;
        const markup = sheets.get(name) ?? markupOf(table);
        sheets.delete(name);
        return markup;
      },
    });
    return archive.pack();
  }
}
