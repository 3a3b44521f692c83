// V8's code cache, in the user's cache folder. It only saves time, so whatever goes wrong with it is passed over.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import type { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { EXIT } from "./exit-codes.js";

/** Set by the build: a hash of the bundle. */
declare const BUILD: string;

const { FAIRDIM_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME = "" } = process.env;
const base = XDG_CACHE_HOME || LOCALAPPDATA || join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
const isOn = !FAIRDIM_NO_CACHE && isAbsolute(base);
const FOLDER = join(base, "fairdim");
/** It holds the code, a line with the uses that compiled it, and a checksum of both. */
const FILE = join(FOLDER, [BUILD, process.version, process.platform, process.arch].join("-"));
const FILES_KEPT = 8;

const isOwn = (path: string): boolean => statSync(path).uid === (process.geteuid?.() ?? 0);

/** V8 runs what it is given, so the file counts only if it is whole and this user's own. */
export function readCache(): { code?: Buffer; uses: string[] } {
  try {
    const file = isOn && isOwn(FILE) && readFileSync(FILE);
    if (file && file.readUInt32LE(file.length - 4) === crc32(file.subarray(0, -4))) {
      const end = file.lastIndexOf("\n", -5);
      return { code: file.subarray(0, end), uses: JSON.parse(file.toString("utf8", end, file.length - 4)) };
    }
  } catch {}
  return { uses: [] };
}

/**
 * Saves all that has been compiled, if this run had a new *use*: its command with a flag or a kind of file, such as
 * `solve .csv`. A rename puts the file in place, so that no other run sees half of it.
 */
export function updateCache(script: Script, known: string[], exitCode: number): void {
  const words = process.argv.slice(2);
  const own = words.map((word) => `${words[0]} ${word.match(/^--[a-z-]+|\.(csv|tsv|json|xlsx|ods|html)$/)?.[0] ?? ""}`);
  const uses = new Set([...known, ...own]);
  if (!isOn || uses.size === known.length || exitCode === EXIT.badInput || exitCode === EXIT.crash) return;
  try {
    // Under sudo the home may be another user's, who could not remove what is made there.
    if (HOME && base.startsWith(HOME) && !isOwn(HOME)) return;
    mkdirSync(FOLDER, { recursive: true, mode: 0o700 });
    const file = Buffer.concat([
      script.createCachedData(),
      Buffer.from(`\n${JSON.stringify([...uses])}`),
      Buffer.alloc(4),
    ]);
    file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4);
    writeFileSync(`${FILE}.${process.pid}`, file, { mode: 0o600, flag: "wx" });
    renameSync(`${FILE}.${process.pid}`, FILE);
    const paths = readdirSync(FOLDER)
      .filter((name) => /^[\da-f]{16}-v/.test(name))
      .map((name) => join(FOLDER, name));
    for (const old of paths.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs).slice(FILES_KEPT)) rmSync(old);
  } catch {}
}
