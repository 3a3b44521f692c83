import { counted, quote, refusal } from "@fairdim/model/internal";
import { columnIn } from "../../common/area.js";
import { type Cell, columnLetters } from "../../common/source.js";
import type { Archive, Relationship } from "./archive.js";
import { attributeOf, childOf, childrenOf, contentOf, elementLike, escaped, type XmlElement } from "./xml.js";

const LONGEST_CELL = 32_767;

/** Where the parts of an xlsx workbook are, as its own links say. */
export interface Parts {
  path: string;
  root: XmlElement;
  links: Relationship[];
  /** A sheet that holds only a chart has no path. */
  sheets: { name: string; hidden: boolean; path?: string }[];
}

export function partsOf(archive: Archive): Parts | undefined {
  const path = archive.links("").find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  const root = archive.has(path) && !path.endsWith(".bin") ? archive.parse(path) : undefined;
  if (root?.name !== "workbook") return undefined;
  const links = archive.links(path);
  const byId = new Map(links.map((link) => [link.id, link]));
  const sheets = childrenOf(childOf(root, "sheets")).map((sheet) => {
    const link = byId.get(attributeOf(sheet, "id") ?? "");
    return {
      name: decoded(attributeOf(sheet, "name") ?? ""),
      hidden: /hidden/i.test(attributeOf(sheet, "state") ?? ""),
      path: link?.kind === "worksheet" ? link.path : undefined,
    };
  });
  return { path, root, links, sheets };
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** The position of a row. Without a number it follows the one before. */
export function rowOf({ attributes }: XmlElement, before: number): number {
  return attributes.r === undefined ? before + 1 : Number(attributes.r) - 1;
}

/** A row's cells with their columns. A cell without a reference follows the one before. */
export function cellsOf(row: XmlElement): [column: number, cell: XmlElement][] {
  let column = -1;
  return childrenOf(row, "c").map((cell) => {
    column = cell.attributes.r ? columnIn(cell.attributes.r) : column + 1;
    return [column, cell];
  });
}

/** XML cannot hold control characters, so the format writes them like `_x001B_`. */
export function decoded(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function encoded(text: string): string {
  const codeOf = (char: string): string => `_x${char.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`;
  return escaped(text.replace(/_(?=x[\da-fA-F]{4})|[^\t\n -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, codeOf));
}

/** The text of a string in one or several runs, without its pronunciation guide. */
export function stringOf(element: XmlElement): string {
  const runs = [element, ...childrenOf(element, "r")].flatMap((run) => childrenOf(run, "t"));
  return decoded(runs.map((run) => contentOf(run)).join(""));
}

/** A cell's element, with the prefix of `like`. A cell of type text is never run as a formula. */
export function cellElement(like: XmlElement, row: number, column: number, value: Cell, style?: string): XmlElement {
  const place = { r: `${columnLetters(column)}${row + 1}`, s: style };
  if (value === "") return elementLike(like, "c", place);
  if (typeof value === "number") return elementLike(like, "c", place, [elementLike(like, "v", {}, [String(value)])]);
  if (value.length > LONGEST_CELL) {
    const limit = counted(LONGEST_CELL, "character");
    throw refusal.tooLarge`A worksheet's cell holds ${limit}, and ${quote(value)} has more. Shorten it, or write CSV.`;
  }
  const text = elementLike(like, "t", { "xml:space": /^\s|\s$|\n/.test(value) ? "preserve" : undefined }, [
    encoded(value),
  ]);
  return elementLike(like, "c", { ...place, t: "inlineStr" }, [elementLike(like, "is", {}, [text])]);
}
