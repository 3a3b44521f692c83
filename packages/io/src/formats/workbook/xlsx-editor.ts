import type { Cell } from "../../common/source.js";
import type { AddedSheet, SheetCell } from "../listing.js";
import { Archive, folderOf, linksPath } from "./archive.js";
import { type Editor, MOST_COLUMNS, MOST_ROWS, type Placement, tooBig } from "./editor.js";
import { writeColumns } from "./xlsx-columns.js";
import { cellElement, type Parts, partsOf } from "./xlsx-parts.js";
import { append, childOf, childrenOf, elementLike, markupOf, type XmlElement } from "./xml.js";

const FIRST_OWN_FORMAT = 164;

const TYPES = "[Content_Types].xml";
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINK_TYPES = `${SCHEMAS}/officeDocument/2006/relationships`;
const PLAIN_STYLES =
  '<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>';

function contentType(kind: string): string {
  return `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
}

export function emptyXlsx(): Archive {
  const archive = new Archive();
  const links = (inner: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${inner}</Relationships>`;
  archive.put(
    TYPES,
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${contentType("sheet.main")}"/></Types>`,
  );
  archive.put(
    "_rels/.rels",
    links(`<Relationship Id="rId1" Type="${LINK_TYPES}/officeDocument" Target="xl/workbook.xml"/>`),
  );
  archive.put(
    "xl/workbook.xml",
    `<workbook xmlns="${MAIN}"><bookViews><workbookView/></bookViews><sheets/></workbook>`,
  );
  archive.put("xl/_rels/workbook.xml.rels", links(""));
  return archive;
}

/** Adds to an xlsx workbook. It only appends to the lists of sheets, links and styles, so references into them stay valid. */
export class XlsxEditor implements Editor {
  private readonly parts: Parts;
  private readonly types: XmlElement;
  private readonly links: XmlElement;
  private readonly styles: XmlElement;
  private readonly stylesPath: string;
  private readonly styleIds = new Map<string, string>();
  /** The strict form of the format has namespaces of its own. */
  private readonly namespaces: { main: string; links: string };

  constructor(private readonly archive: Archive) {
    this.parts = partsOf(archive) as Parts;
    this.types = archive.parse(TYPES);
    this.links = archive.parse(linksPath(this.parts.path));
    const strict = Object.values(this.parts.root.attributes).find((value) =>
      value.endsWith("/ooxml/spreadsheetml/main"),
    );
    const links = strict?.replace("spreadsheetml/main", "officeDocument/relationships") ?? LINK_TYPES;
    this.namespaces = { main: strict ?? MAIN, links };
    this.stylesPath = this.parts.links.find(({ kind }) => kind === "styles")?.path ?? this.addPart("styles").path;
    if (!archive.has(this.stylesPath)) {
      archive.put(this.stylesPath, `<styleSheet xmlns="${this.namespaces.main}">${PLAIN_STYLES}</styleSheet>`);
    }
    this.styles = archive.parse(this.stylesPath);
    // A spreadsheet refuses a file called .xlsx that says it is a template or has macros.
    this.removeParts("vbaProject");
    for (const { attributes } of childrenOf(this.types)) {
      if (attributes.ContentType?.endsWith(".main+xml")) attributes.ContentType = contentType("sheet.main");
    }
  }

  private addPart(kind: "styles" | "worksheet"): { id: string; path: string } {
    const { archive, links, types, parts } = this;
    const ids = new Set(childrenOf(links).map(({ attributes }) => attributes.Id));
    for (let number = 1; ; number++) {
      const id = `rId${number}`;
      const target = kind === "styles" ? "styles.xml" : `worksheets/sheet${number}.xml`;
      const path = folderOf(parts.path) + target;
      if (ids.has(id) || (kind === "worksheet" && archive.has(path))) continue;
      const link = { Id: id, Type: `${this.namespaces.links}/${kind}`, Target: target };
      links.children.push(elementLike(links, "Relationship", link));
      this.forget(path);
      types.children.push(elementLike(types, "Override", { PartName: `/${path}`, ContentType: contentType(kind) }));
      return { id, path };
    }
  }

  private forget(path: string): void {
    this.types.children = childrenOf(this.types).filter(({ attributes }) => attributes.PartName !== `/${path}`);
  }

  private removeParts(kind: string): void {
    for (const { id, path } of this.parts.links.filter((link) => link.kind === kind)) {
      this.links.children = childrenOf(this.links).filter(({ attributes }) => attributes.Id !== id);
      this.forget(path);
      for (const part of [path, linksPath(path)]) this.archive.remove(part);
    }
  }

  private addFormat(formatCode: string): number {
    const { styles } = this;
    if (!childOf(styles, "numFmts")) styles.children.unshift(elementLike(styles, "numFmts"));
    const formats = childOf(styles, "numFmts") as XmlElement;
    // Conditional styles number their formats from the same range.
    const used = markupOf(styles).matchAll(/numFmtId="(\d+)"/g);
    const numFmtId = [...used].reduce((next, [, id]) => Math.max(next, Number(id) + 1), FIRST_OWN_FORMAT);
    append(formats, elementLike(styles, "numFmt", { numFmtId, formatCode }));
    return numFmtId;
  }

  private styleOf({ emphasis, format }: Exclude<SheetCell, Cell>): string | undefined {
    const { styles, styleIds } = this;
    const key = `${emphasis} ${format}`;
    const [fonts, list] = [childOf(styles, "fonts"), childOf(styles, "cellXfs")];
    if (styleIds.has(key) || !fonts || !list || childrenOf(list).length === 0) return styleIds.get(key);
    const own = [elementLike(styles, "b"), ...(emphasis === "title" ? [elementLike(styles, "sz", { val: 14 })] : [])];
    const usual = childrenOf(childOf(fonts, "font")).filter(({ name }) => own.every((set) => set.name !== name));
    const style = elementLike(styles, "xf", {
      numFmtId: format ? this.addFormat(format) : 0,
      fontId: emphasis ? append(fonts, elementLike(styles, "font", {}, [...own, ...usual])) : 0,
      fillId: 0,
      borderId: 0,
      applyNumberFormat: 1,
      applyFont: 1,
    });
    styleIds.set(key, String(append(list, style)));
    return styleIds.get(key);
  }

  /** A copy of a cell style with the number format General, so that group 1 shows as no date and no sum of money. */
  private plainStyle(id = "0"): string | undefined {
    const list = childOf(this.styles, "cellXfs");
    const style = this.styleIds.has(id) ? undefined : childrenOf(list)[Number(id)];
    if (list && style) {
      const attributes = { ...style.attributes, numFmtId: "0", applyNumberFormat: "1" };
      this.styleIds.set(
        id,
        Number(style.attributes.numFmtId) > 0 ? String(append(list, { ...style, attributes })) : id,
      );
    }
    return this.styleIds.get(id);
  }

  private sheetElement({ rows, widths = [], hasHeader }: AddedSheet): XmlElement {
    const root: XmlElement = {
      name: "worksheet",
      tag: "worksheet",
      attributes: { xmlns: this.namespaces.main },
      children: [],
    };
    const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
    if (hasHeader) root.children.push(`<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`);
    const columns = widths.map((width, at) =>
      elementLike(root, "col", { min: at + 1, max: at + 1, width, customWidth: 1 }),
    );
    if (columns.length > 0) root.children.push(elementLike(root, "cols", {}, columns));
    const lines: string[] = [];
    for (const row of rows) {
      const at = lines.length;
      if (at === MOST_ROWS || row.length > MOST_COLUMNS) throw tooBig();
      const cells = row.map((cell, column) => {
        if (typeof cell === "object") return cellElement(root, at, column, cell.value, this.styleOf(cell));
        return cell === "" ? "" : cellElement(root, at, column, cell);
      });
      const isTitle = typeof row[0] === "object" && row[0].emphasis === "title";
      lines.push(markupOf(elementLike(root, "row", { r: at + 1, ...(isTitle && { ht: 21, customHeight: 1 }) }, cells)));
    }
    root.children.push(elementLike(root, "sheetData", {}, lines));
    return root;
  }

  addColumns(placement: Placement): void {
    if (placement.columns.some(({ isNew }) => !isNew)) this.removeParts("calcChain");
    writeColumns(this.archive, this.parts, placement, (id) => this.plainStyle(id));
  }

  putSheet(sheet: AddedSheet): void {
    let path = this.parts.sheets.find(({ name }) => name === sheet.name)?.path;
    if (path) {
      // The order of calculation may list the cells that go. A spreadsheet works it out again.
      this.removeParts("calcChain");
      this.archive.remove(linksPath(path));
    } else {
      const list = childOf(this.parts.root, "sheets") as XmlElement;
      const sheetId = 1 + Math.max(0, ...childrenOf(list).map(({ attributes }) => Number(attributes.sheetId) || 0));
      const added = this.addPart("worksheet");
      this.parts.root.attributes["xmlns:r"] ??= this.namespaces.links;
      list.children.push(elementLike(list, "sheet", { name: sheet.name, sheetId, "r:id": added.id }));
      path = added.path;
    }
    this.archive.put(path, this.sheetElement(sheet));
  }

  pack(): Uint8Array {
    const { archive, parts } = this;
    archive.put(TYPES, this.types);
    archive.put(parts.path, parts.root);
    archive.put(linksPath(parts.path), this.links);
    archive.put(this.stylesPath, this.styles);
    return archive.pack();
  }
}
