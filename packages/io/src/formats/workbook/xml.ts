import { Parser } from "saxen";

/** Text and attribute values stay escaped, so that what is parsed is written back as it was. */
export interface XmlElement {
  /** Without its prefix. */
  name: string;
  tag: string;
  attributes: Record<string, string>;
  children: XmlNode[];
}

type XmlNode = XmlElement | string;

/** By tag name: takes an element once it is parsed, and may return markup to keep in its place. So a long part needs no tree. */
export type ElementHandlers = Record<string, (element: XmlElement) => string | undefined>;

const SLICE = 1 << 20;
const MOST_HELD = 4_000_000;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&${Object.keys(ENTITIES).find((name) => ENTITIES[name] === mark)};`);
}

function unescaped(text: string): string {
  return text.replace(/\r\n?|&(?:#(x?[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (_, code, name) => {
    if (code) return String.fromCodePoint(Number(`0${code}`));
    return name ? ENTITIES[name] : "\n";
  });
}

function localName(tag: string): string {
  return tag.slice(tag.indexOf(":") + 1);
}

function asUtf8(bytes: Uint8Array): Uint8Array {
  if (bytes[0] < 0xfe) return bytes;
  return new TextEncoder().encode(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-16be").decode(bytes));
}

/** The root element. It throws a plain `Error` if the XML is not well formed. */
export function parseXml(part: Uint8Array, handlers: ElementHandlers = {}): XmlElement {
  const handlerOf = new Map(Object.entries(handlers));
  const open: XmlElement[] = [{ name: "", tag: "", attributes: {}, children: [] }];
  const heldBefore: number[] = [];
  let held = 0;
  const add = (node: XmlNode): void => void open[open.length - 1].children.push(node);
  const parser = new Parser()
    .on("openTag", (tag, attributes) => {
      if (held === MOST_HELD) throw new Error("The part has too many elements.");
      heldBefore.push(held++);
      open.push({ name: localName(tag), tag, attributes: attributes(), children: [] });
    })
    .on("closeTag", () => {
      const [element, before] = [open.pop() as XmlElement, heldBefore.pop() as number];
      const markup = handlerOf.get(element.name)?.(element);
      if (markup !== undefined) held = before;
      if (markup !== "") add(markup ?? element);
    })
    .on("text", add)
    .on("cdata", (text) => add(escaped(text)));
  const [bytes, decoder] = [asUtf8(part), new TextDecoder()];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    // A slice ends before a "<", which is inside no character and no attribute.
    end = bytes.indexOf(0x3c, start + SLICE);
    if (end < 0) end = bytes.length;
    parser.write(decoder.decode(bytes.subarray(start, end)));
  }
  parser.end();
  const [root] = childrenOf(open[0]);
  if (!root) throw new Error("The part is empty.");
  return root;
}

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const matches = (node: XmlNode): node is XmlElement => typeof node !== "string" && (!name || node.name === name);
  return parent?.children.filter(matches) ?? [];
}

export function childOf(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((node): node is XmlElement => typeof node !== "string" && node.name === name);
}

/** An attribute's value, whatever its prefix. */
export function attributeOf({ attributes }: XmlElement, name: string): string | undefined {
  const value = attributes[name] ?? attributes[Object.keys(attributes).find((key) => localName(key) === name) ?? name];
  return value && unescaped(value);
}

/** The text inside an element. `instead` may say what a child stands for. */
export function contentOf(node: XmlNode, instead?: (child: XmlElement) => string | undefined): string {
  if (typeof node === "string") return unescaped(node);
  let text = "";
  for (const child of node.children) {
    text += (typeof child === "string" ? undefined : instead?.(child)) ?? contentOf(child, instead);
  }
  return text;
}

/** A new element with the prefix of another. */
export function elementLike(
  other: XmlElement,
  name: string,
  attributes: Record<string, string | number | undefined> = {},
  children: XmlNode[] = [],
): XmlElement {
  const made: XmlElement = { name, tag: other.tag.slice(0, -other.name.length) + name, attributes: {}, children };
  for (const key in attributes) if (attributes[key] !== undefined) made.attributes[key] = escaped(`${attributes[key]}`);
  return made;
}

export function markupOf(node: XmlNode): string {
  if (typeof node === "string") return node;
  let start = `<${node.tag}`;
  for (const key in node.attributes) start += ` ${key}="${node.attributes[key].replaceAll('"', "&quot;")}"`;
  return node.children.length === 0
    ? `${start}/>`
    : [start, ">", ...node.children.map(markupOf), `</${node.tag}>`].join("");
}

/** Adds an empty element before the child called `next`. */
export function insertBefore(parent: XmlElement, name: string, next: string): XmlElement {
  const element = elementLike(parent, name);
  parent.children.splice(parent.children.indexOf(childOf(parent, next) as XmlElement), 0, element);
  return element;
}

/** Appends to a list that states its length, and returns the new entry's position. */
export function append(list: XmlElement, entry: XmlElement): number {
  list.children.push(entry);
  list.attributes.count = String(childrenOf(list).length);
  return childrenOf(list).length - 1;
}
