import { quote, say, setting, type Wording } from "@fairdim/model/internal";
import { checkReadOptions, checkSource, readOptionsIn, tableOptionsIn } from "../common/arguments.js";
import { inFile, readError } from "../common/read-error.js";
import type { Reading, ReadOptions } from "../common/reading.js";
import type { JsonSource, Source, TableSource } from "../common/source.js";
import { isRecord } from "../formats/exact-json.js";
import { sheetOfObject } from "../formats/json-table.js";
import { instanceFromTable } from "./instance/from-table.js";
import { readFairpyx } from "./json/fairpyx.js";
import { readJsonInstance } from "./json/instance.js";
import { addRules } from "./read-rules.js";

/** A source as a table, if it is one. `{"a": 7, "b": 5}` is. */
export function tableIn(source: Source): TableSource | undefined {
  if (source.kind === "table") return source;
  const { name, value, notes } = source;
  const sheet = isRecord(value) ? sheetOfObject(value, name) : undefined;
  return sheet && { kind: "table", name, sheets: [sheet], notes };
}

function readJson({ name: file, value }: JsonSource, options: ReadOptions): Omit<Reading, "name" | "options"> {
  if (!isRecord(value)) {
    const fix = 'Write an instance like {"agents": 2, "values": [[1, 2], [3, 4]]}.';
    throw readError("wrongFile", { file }, `Expected an object, found ${quote(value)}.`, fix);
  }
  const isFairpyx = "valuations" in value && !("values" in value);
  const usable = ["missing", isFairpyx ? "oneEach" : "columns"];
  const [stray] =
    Object.entries(tableOptionsIn(options)).find(([key, set]) => set !== false && !usable.includes(key)) ?? [];
  if (stray)
    throw readError("conflict", { file }, say`This is JSON, and ${setting(stray)} is for tables.`, "Leave it out.");
  if (isFairpyx) return readFairpyx(value, options, file);
  const notes: string[] = [];
  return { instance: readJsonInstance(value, options, file, notes), notes };
}

/**
 * Makes an instance from a table, from fairdim's JSON or from fairpyx's, and says what was used, left out and assumed.
 * The source is not changed. Time and memory are linear in its size.
 *
 * @throws ReadError with the place, and for a table the row and column, of the first fault.
 */
export function readInstance(source: Source, options: ReadOptions = {}): Reading {
  return readInstanceWith({}, source, options);
}

/** `readInstance`, with its notes in another job's vocabulary, or with flags or controls for options. */
export function readInstanceWith(wording: Wording, source: Source, options: ReadOptions): Reading {
  checkSource(source);
  // `columns: narrow && ["a"]` may leave them out.
  const asked = options?.columns === undefined || options.columns ? options : { ...options, columns: undefined };
  const slips = checkReadOptions(asked);
  const given = readOptionsIn(asked);
  const read = inFile(source.name, () => {
    const table = tableIn(source);
    return table ? instanceFromTable(table, given, wording) : readJson(source as JsonSource, given);
  });
  const reading = {
    ...read,
    name: source.name,
    options: tableOptionsIn(given),
    notes: [...slips, ...(source.notes ?? []), ...read.notes],
  };
  return options.leftover ? addRules(reading, { leftover: true }) : reading;
}
