// What the public functions check before they look at any content.

import {
  checkOptions,
  listOf,
  type OptionTable,
  RULE_COLUMN_OPTIONS,
  RULE_NAMES,
  refusal,
  unusable,
} from "@fairdim/model/internal";
import type { Reading, ReadOptions, TableOptions } from "./reading.js";
import type { Sheet, Source, SourceOptions, TableSource } from "./source.js";

const SOURCE_OPTIONS: OptionTable<SourceOptions> = { name: "any", encoding: "any", delimiter: "text" };

export const TABLE_OPTIONS: OptionTable<TableOptions> = {
  columns: "texts",
  categories: "texts",
  id: "text",
  missing: "any",
  na: "texts",
  sheet: "text",
  range: "text",
  headerRow: "any",
  layout: "any",
  decimal: "any",
  copies: "text",
  ...RULE_COLUMN_OPTIONS,
  capacity: "text or texts",
  oneEach: "any",

  agentColumn: "text",
  memberColumn: "text",
};

const READ_OPTIONS: OptionTable<ReadOptions> = {
  agents: "any",
  agentsFrom: "any",
  spread: "text or texts",
  ...TABLE_OPTIONS,
  debts: "any",
  leftover: "any",
  eachItemOnce: "any",
  holderColumn: "text",
  knownAgents: "any",
  recorded: "any",
};

function sameRemedy(names: readonly string[], remedy: string): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, remedy]));
}

/** Notes on the options that `readSource` has no use for. */
export function checkSourceOptions(options: SourceOptions): string[] {
  return checkOptions(options, SOURCE_OPTIONS, sameRemedy(Object.keys(READ_OPTIONS), "Give it to readInstance."));
}

/** Notes on the options that reading a source has no use for. */
export function checkReadOptions(options: ReadOptions): string[] {
  if (options?.recorded && !Array.isArray(options.recorded.items))
    refuseArgument("recorded", options.recorded, "the options of a saved allocation as they are");
  return checkOptions(options, READ_OPTIONS, {
    ...sameRemedy(Object.keys(SOURCE_OPTIONS), "Give it to readSource."),
    ...sameRemedy(["rules", ...RULE_NAMES], "Give rules to addRules."),
    ...sameRemedy(["c", "notion", "criterion", "chores", "objective", "timeLimit"], "Give it to solve."),
  });
}

/** The options for reading that are set among some fields, such as a command's flags. `null` counts as left out. */
export function readOptionsIn(fields: ReadOptions): ReadOptions {
  const names = Object.keys(READ_OPTIONS) as (keyof ReadOptions)[];
  return Object.fromEntries(
    names.map((name) => [name, fields[name] ?? undefined]).filter(([, value]) => value !== undefined),
  );
}

/** The table options among some fields, without those that are unset. */
export function tableOptionsIn(fields: TableOptions): TableOptions {
  return Object.fromEntries(
    Object.entries(fields).filter(([key, set]) => Object.hasOwn(TABLE_OPTIONS, key) && set !== undefined),
  );
}

export function refuseArgument(name: string, found: unknown, wanted: string): never {
  throw unusable(name, found, `Give ${wanted}.`);
}

/** A source may be built by hand, so its shape is checked as far as its rows. */
export function checkSource(source: Source, name = "source"): void {
  const { kind, sheets, notes } = (source ?? {}) as Partial<TableSource>;
  if (kind !== "table" && sheets === undefined && !Object.hasOwn(source ?? {}, "value"))
    refuseArgument(name, source, "what readSource resolves with, as in await readSource(text)");
  listOf(notes ?? [], "source.notes", "[]");
  const example = '{name: "", rows: [["a", 1]]}';
  for (const [at, sheet] of (kind === "table" ? listOf(sheets, "source.sheets", `[${example}]`) : []).entries()) {
    const { rows } = (sheet ?? {}) as Partial<Sheet>;
    if (!Array.isArray(rows) || !rows.every((row) => Array.isArray(row)))
      throw refusal.invalidValue`source.sheets[${at}]: its rows are not lists. Write it like ${example}.`;
  }
}

export function checkReading(reading: Reading): void {
  if (!(reading?.instance?.units instanceof Float64Array))
    refuseArgument("reading", reading, "what readInstance returns");
}

/** Anything with a status or an allocation can be written, such as an engine's answer. */
export function checkResult(result: { status: string; allocation?: unknown }): void {
  if (typeof result?.status !== "string" && !result?.allocation)
    refuseArgument("result", result, "what solve resolves with, or check returns");
}

/** Text or bytes, from whatever holds them. Only a Blob is waited for, so a buffer may be reused once the call returns. */
export function contentOf(data: unknown): Uint8Array | string | Promise<Uint8Array | string> {
  if (typeof data === "string" || data instanceof Uint8Array) return data;
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  // By tag, since another realm, such as a test's sandbox, has other classes.
  if (/ArrayBuffer\]$/.test(Object.prototype.toString.call(data))) return new Uint8Array(data as ArrayBuffer);
  if (typeof (data as Blob | undefined)?.arrayBuffer === "function")
    return (data as Blob).arrayBuffer().then(contentOf);
  return refuseArgument("data", data, "the file's content as text, a Uint8Array, an ArrayBuffer or a Blob");
}
