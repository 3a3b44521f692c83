import { quote, say, setting, type Wording } from "@fairdim/model/internal";
import { checkReadOptions, checkSource, readOptionsIn, tableOptionsIn } from "../common/arguments.js";
import { inFile, readError } from "../common/read-error.js";
import type { Reading, ReadOptions } from "../common/reading.js";
import type { JsonSource, Source } from "../common/source.js";
import { isRecord } from "../formats/exact-json.js";
import { tableIn } from "../formats/json-table.js";
import { readAgentTable, withAgentNotes } from "./agent-table/agent-table.js";
import { limitRules } from "./agent-table/limits.js";
import { instanceFromTable } from "./instance/from-table.js";
import { readFairpyx } from "./json/fairpyx.js";
import { readJsonInstance } from "./json/instance.js";
import { addRules } from "./read-rules.js";

function readJson({ name: file, value }: JsonSource, options: ReadOptions): Omit<Reading, "name" | "options"> {
  if (!isRecord(value)) {
    const fix = 'Write an instance like {"agents": 2, "values": [[1, 2], [3, 4]]}.';
    throw readError("wrongFile", { file }, `Expected an object, found ${quote(value)}.`, fix);
  }
  const isFairpyx = "valuations" in value && !("values" in value);
  const usable = ["missing", "capacity", isFairpyx ? "oneEach" : "columns"];
  const [stray] =
    Object.entries({ ...tableOptionsIn(options), spread: options.spread ?? false }).find(
      ([key, set]) => set !== false && !usable.includes(key),
    ) ?? [];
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
 * @example
 * const { instance } = readInstance(await readSource("machine,cpu\nash,8\nelm,2"), { agents: 2 });
 * console.log(instance.items.join(), instance.dimensions.join()); // → ash,elm cpu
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
  const stated = readOptionsIn(asked);
  const listed = readAgentTable(stated.agentsFrom, "agentsFrom", stated);
  const given = listed ? { ...stated, agents: listed.agents } : stated;
  const read = inFile(source.name, () => {
    const table = tableIn(source, given.recorded?.items);
    return table ? instanceFromTable(table, given, wording, listed?.spreads) : readJson(source as JsonSource, given);
  });
  const reading = {
    ...read,
    name: source.name,
    options: tableOptionsIn(given),
    notes: [...slips, ...(source.notes ?? []), ...read.notes],
  };
  const dimensions = read.instance.dimensions.map((name, at) => ({ name, unit: read.units?.[at] }));
  const rules = {
    ...(listed?.entitlements && { entitlements: listed.entitlements }),
    ...limitRules({ file: source.name, dimensions, columns: read.table?.columns }, given, listed),
    ...(options.leftover && { leftover: true }),
  };
  return withAgentNotes(
    Object.keys(rules).length > 0 ? addRules(reading, rules, listed?.table.file) : reading,
    listed,
    wording,
  );
}
