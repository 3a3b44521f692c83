import { unzipSync, zipSync } from "fflate";
import { FILE_LIMITS, tooLarge } from "../limits.js";
import {
  attributeOf,
  childrenOf,
  DECLARATION,
  type ElementHandlers,
  markupOf,
  parseXml,
  type XmlElement,
} from "./xml.js";

/** One part's link to another. `kind` is the last word of its type, such as `worksheet`. */
export interface Relationship {
  id: string;
  kind: string;
  path: string;
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** The part that lists a part's links. Those of `""` are the archive's own. */
export function linksPath(path: string): string {
  return `${folderOf(path)}_rels/${path.slice(folderOf(path).length)}.rels`;
}

/** Paths match in any letter case, with either slash, and with or without percent escapes. */
function keyOf(path: string): string {
  const plain = path.replace(/(%[\da-f]{2})+/gi, decodeURIComponent).replaceAll("\\", "/");
  const steps: string[] = [];
  for (const step of plain.toLowerCase().split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** The parts of a zipped workbook. A part that is not replaced is packed again byte for byte. */
export class Archive {
  private readonly parts = new Map<string, { path: string; bytes: Uint8Array }>();

  /** Adds up the sizes in the directory before anything is unpacked. No part can outgrow its stated size. */
  static unpack(bytes: Uint8Array, file: string, wanted = /[^/]$/): Archive {
    let total = 0;
    unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        if (!wanted.test(name)) return false;
        total += Math.max(size, originalSize);
        if (total > FILE_LIMITS.unpackedBytes) throw tooLarge(file, FILE_LIMITS.unpackedBytes, "MB when unpacked");
        if (size > originalSize * 1.1 + 100) throw new Error("A part is larger packed than unpacked.");
        return false;
      },
    });
    const archive = new Archive();
    const parts = unzipSync(bytes, { filter: ({ name }) => wanted.test(name) });
    for (const [path, part] of Object.entries(parts)) archive.parts.set(keyOf(path), { path, bytes: part });
    return archive;
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  parse(path: string, handlers?: ElementHandlers): XmlElement {
    const part = this.parts.get(keyOf(path));
    if (!part) throw new Error(`The part ${path} is missing.`);
    return parseXml(part.bytes, handlers);
  }

  putBytes(path: string, bytes: Uint8Array): void {
    this.parts.set(keyOf(path), { path: this.parts.get(keyOf(path))?.path ?? path, bytes });
  }

  put(path: string, root: XmlElement | string): void {
    this.putBytes(path, new TextEncoder().encode(DECLARATION + markupOf(root)));
  }

  edit(path: string, change: (root: XmlElement) => void, handlers?: ElementHandlers): void {
    const root = this.parse(path, handlers);
    change(root);
    this.put(path, root);
  }

  remove(path: string): void {
    this.parts.delete(keyOf(path));
  }

  links(from: string): Relationship[] {
    if (!this.has(linksPath(from))) return [];
    return childrenOf(this.parse(linksPath(from))).map((link) => {
      const [id, type, target] = ["Id", "Type", "Target"].map((name) => attributeOf(link, name) ?? "");
      const path = /^[/\\]/.test(target) ? target.slice(1) : folderOf(from) + target;
      return { id, kind: type.slice(type.lastIndexOf("/") + 1), path };
    });
  }

  pack(): Uint8Array {
    // An OpenDocument file starts with its type, uncompressed.
    const entries = [...this.parts.values()].map(({ path, bytes }) => [
      path,
      [bytes, { level: path === "mimetype" ? 0 : 4 }],
    ]);
    return zipSync(Object.fromEntries(entries));
  }
}
