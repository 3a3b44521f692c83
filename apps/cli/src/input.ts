import {
  addRules,
  FILE_LIMITS,
  type Reading,
  type ReadOptions,
  readRules,
  readSource,
  type Source,
  type SourceOptions,
} from "@fairdim/io";
import { decodeText, readInstanceWith, readOptionsIn, tooLarge } from "@fairdim/io/internal";
import { InputError, type Rules } from "@fairdim/model";
import { compileRules, noHolders, refusal, setting, textOfError, word } from "@fairdim/model/internal";
import { fileError } from "./file-errors.js";
import { FLAGS } from "./flag-advice.js";
import type { InputFlags } from "./flags.js";
import { rulesInFlags } from "./rule-flags.js";

// An import of node:fs would load its promises and streams too, a tenth of the time of a small run.
const { createReadStream, readFileSync, statSync } = process.getBuiltinModule("node:fs");

const STANDARD_INPUT = "standard input";
let inputTaken = false;

async function readStream(stream: AsyncIterable<Buffer>, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > FILE_LIMITS.bytes) throw tooLarge(name, FILE_LIMITS.bytes, "MB");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A file's bytes, or for `-` those of standard input. A file past the size limit is refused unread. */
async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") {
      if (inputTaken) throw refusal.conflict`${STANDARD_INPUT}: "-" stands for two files. Give a path for one of them.`;
      inputTaken = true;
      return await readStream(process.stdin, STANDARD_INPUT);
    }
    const stats = statSync(path);
    if (stats.size > FILE_LIMITS.bytes) throw tooLarge(path, FILE_LIMITS.bytes, "MB");
    return stats.isFile() ? readFileSync(path) : await readStream(createReadStream(path), path);
  } catch (error) {
    throw fileError(error, path, "read");
  }
}

export function nameOf(path: string): string {
  return path === "-" ? STANDARD_INPUT : path;
}

/** A plain text file. Notes on its encoding are dropped, since no name from such a file is matched with another's. */
export async function readText(path: string): Promise<string> {
  return decodeText(await readBytes(path), nameOf(path), []);
}

export async function loadSource(path: string, { encoding, delimiter }: SourceOptions = {}): Promise<Source> {
  return readSource(await readBytes(path), { name: nameOf(path), encoding, delimiter });
}

/** A second file, which need not share the first one's delimiter, and shares its encoding only if it is not UTF-8. */
export async function loadCompanion(path: string, { encoding }: SourceOptions): Promise<Source> {
  const bytes = await readBytes(path);
  const hasMark = bytes[0] === 0xff || bytes[0] === 0xfe;
  const isUnicode = hasMark || process.getBuiltinModule("node:buffer").isUtf8(bytes);
  return readSource(bytes, { name: nameOf(path), encoding: isUnicode ? undefined : encoding });
}

export async function loadIfGiven(path: string | undefined, options: SourceOptions): Promise<Source | undefined> {
  return path === undefined ? undefined : loadCompanion(path, options);
}

/** What applies where no flag says otherwise. */
export interface Defaults {
  options?: ReadOptions;
  rules?: { rules: Rules; from: string };
}

/** The instance in a file, with every rule in it: the file's own, then `--rules`, then the other flags. */
export async function loadReading(
  path: string,
  flags: InputFlags & { chores?: boolean },
  defaults: Defaults = {},
): Promise<Reading> {
  if (flags.chores && flags.leftover) {
    throw refusal.conflict`--leftover: chores cannot be left over, since nobody would take any. Drop --leftover or --chores.`;
  }
  const options = { ...defaults.options, ...flags, agentsFrom: await loadIfGiven(flags.agentsFrom, flags) };
  let reading = readInstanceWith(FLAGS, await loadSource(path, flags), readOptionsIn(options));
  if (defaults.rules) reading = addRules(reading, defaults.rules.rules, defaults.rules.from);
  if (flags.rules !== undefined) {
    const source = await loadCompanion(flags.rules, flags);
    reading = addRules(reading, readRules(source), source.name);
    reading = { ...reading, notes: [...reading.notes, ...(source.notes ?? [])] };
  }
  if (flags.maxMoves !== undefined && !reading.instance.rules?.from) throw noHolders(setting("maxMoves"));
  const stated = rulesInFlags(flags);
  try {
    compileRules(reading.instance, stated);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Of the flags' rules, only the entitlements can fail to fit the file.
    throw refusal[error.code]`${word(textOfError(error), { setting: () => "--entitlements" })}`;
  }
  return addRules(reading, stated);
}
