import type { Stats } from "node:fs";
import { printable, refusal } from "@fairdim/model/internal";
import { fileError } from "./file-errors.js";
import { warn } from "./streams.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, join } = process.getBuiltinModule("node:path");

/** The file that a path leads to, if any; a link is written through. And a name beside it, on the same disk. */
function locate(path: string): { stats?: Stats; target: string; temporary: string } {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  const target = stats ? fs.realpathSync(path) : path;
  return { stats, target, temporary: join(dirname(target), `.fairdim-${process.pid}-${Date.now()}.tmp`) };
}

function isSameFile(path: string, stats: Stats): boolean {
  try {
    const other = path === "-" ? fs.fstatSync(0) : fs.statSync(path);
    return other.dev === stats.dev && other.ino === stats.ino;
  } catch {
    // An input that cannot be opened is reported when it is read.
    return false;
  }
}

/**
 * Fails now if `writeAtomically` would fail later, or if the path is one of the inputs under any name.
 * It leaves nothing behind.
 */
export function checkWritable(path: string, inputs: readonly (string | undefined)[]): void {
  try {
    const { stats, target, temporary } = locate(path);
    if (stats && !stats.isFile())
      throw refusal.unavailable`${printable(path)}: it is not an ordinary file. Give the path of one.`;
    if (stats && inputs.some((input) => input !== undefined && isSameFile(input, stats))) {
      throw refusal.conflict`${printable(path)}: writing it would overwrite the input. Choose another name.`;
    }
    if (stats) fs.accessSync(target, fs.constants.W_OK);
    fs.writeFileSync(temporary, "", { flag: "wx" });
    fs.rmSync(temporary);
  } catch (error) {
    throw fileError(error, path, "written");
  }
}

/** Text, bytes, or text in pieces. */
export type Content = string | Uint8Array | Generator<string>;

/** The path holds its old content or all of the new, whatever happens meanwhile. */
export function writeAtomically(path: string, content: Content): void {
  let temporary: string | undefined;
  try {
    const place = locate(path);
    temporary = place.temporary;
    const file = fs.openSync(temporary, "wx", place.stats?.mode);
    try {
      for (const piece of typeof content === "string" || content instanceof Uint8Array ? [content] : content)
        fs.writeFileSync(file, piece);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    if (place.stats) fs.chmodSync(temporary, place.stats.mode);
    fs.renameSync(temporary, place.target);
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw fileError(error, path, "written");
  }
}

/** Writes a file that the user asked for, and says so. */
export function save(path: string, content: Content, quiet = false): void {
  writeAtomically(path, content);
  if (!quiet) warn(`Wrote ${printable(path)}.`);
}
