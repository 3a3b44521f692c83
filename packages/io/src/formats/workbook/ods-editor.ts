import type { AddedSheet } from "../listing.js";
import { Archive } from "./archive.js";
import { type Editor, MOST_COLUMNS, MOST_ROWS, type Placement, tooBig, widenRange } from "./editor.js";
import { cellMarkup, filledRow, splitColumns } from "./ods-cells.js";
import { ODS_CONTENT, repeatsOf, targetOf } from "./read-ods.js";
import { attributeOf, childOf, childrenOf, escaped, insertBefore, markupOf, type XmlElement } from "./xml.js";

const TYPE = "application/vnd.oasis.opendocument.spreadsheet";
const namespaceOf = (name: string): string => `urn:oasis:names:tc:opendocument:xmlns:${name}:1.0`;
const NAMESPACES = {
  office: "office",
  table: "table",
  text: "text",
  style: "style",
  number: "datastyle",
  fo: "xsl-fo-compatible",
};
const GENERAL = "fairdim-general";
const MM_PER_CHARACTER = 2.2;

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

/** Adds to an OpenDocument spreadsheet. All its sheets are in one part, so the changes are made in one pass. */
export class OdsEditor implements Editor {
  private readonly sheets = new Map<string, string>();
  private readonly styles = new Map<string, string>();
  private readonly automatic = new Map<string | undefined, XmlElement>();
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

  private columnMarkup(width: number): string {
    const properties = `table-column-properties style:column-width="${Math.round(width * MM_PER_CHARACTER)}mm"`;
    return `<table:table-column table:style-name="${this.styleOf(`w${width}`, "table-column", properties)}"/>`;
  }

  /** A copy of a cell style with the number format General, so that group 1 shows as no date and no sum of money. */
  private plainStyle(like = "Default"): string {
    if (like.startsWith("fairdim-plain-")) return like;
    const name = `fairdim-plain-${like}`;
    if (this.styles.has(name)) return name;
    // An automatic style cannot be a parent, so it is copied. A named style is inherited from.
    const { attributes = { "style:parent-style-name": escaped(like) }, children = [] } = this.automatic.get(like) ?? {};
    const own = { "style:name": escaped(name), "style:family": "table-cell", "style:data-style-name": GENERAL };
    const number = '<number:number number:min-integer-digits="1"/>';
    this.styles.set(GENERAL, `<number:number-style style:name="${GENERAL}">${number}</number:number-style>`);
    this.styles.set(
      name,
      markupOf({ name: "style", tag: "style:style", attributes: { ...attributes, ...own }, children }),
    );
    return name;
  }

  putSheet({ name, rows, widths = [] }: AddedSheet): void {
    const lines = (widths.length > 0 ? widths : [12]).map((width) => this.columnMarkup(width));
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
    for (const range of childrenOf(childOf(book, "database-ranges")))
      if (targetOf(range).sheet === sheetName) this.widen(range, "table:target-range-address", true);
  }

  private widen({ attributes }: XmlElement, key: string, isFilter = false): void {
    if (!this.placement || !attributes[key]) return;
    const { table, columns } = this.placement;
    for (const { index } of columns) attributes[key] = widenRange(attributes[key], index, table, isFilter);
  }

  pack(): Uint8Array {
    const { archive, placement, sheets } = this;
    const own = (placement?.columns ?? []).map(({ index, width }): [number, string] => [
      index,
      this.columnMarkup(width),
    ]);
    let [sheet, top, left] = [0, 0, 0];
    let sheetName: string | undefined;
    archive.edit(ODS_CONTENT, (root) => this.finish(root, sheetName), {
      style: (style) => void this.automatic.set(attributeOf(style, "name"), style),
      "table-column": (run) => {
        left += repeatsOf(run);
        return sheet === placement?.sheet ? splitColumns(run, left - repeatsOf(run), own) : undefined;
      },
      "table-row": (row) => {
        const [first, count] = [top, repeatsOf(row)];
        top += count;
        if (sheet !== placement?.sheet) return markupOf(row);
        const { cells } = placement.columns[0];
        // Rows that are alike are all items, or none is.
        if (!cells.has(first)) return markupOf(row);
        const filled = (at: number): string => filledRow(row, at, placement, (like) => this.plainStyle(like));
        return Array.from({ length: count }, (_, down) => filled(first + down)).join("");
      },
      table: (table) => {
        const name = attributeOf(table, "name") ?? "";
        if (sheet++ === placement?.sheet) {
          sheetName = name;
          this.widen(table, "table:print-ranges");
        }
        [top, left] = [0, 0];
        const markup = sheets.get(name) ?? markupOf(table);
        sheets.delete(name);
        return markup;
      },
    });
    return archive.pack();
  }
}
