import type { Instance, InstanceInput, Value } from "@fairdim/model";
import {
  createInstanceWith,
  listOf,
  lookupIn,
  MISSING_CHOICES,
  meanOf,
  oneOf,
  quoteList,
} from "@fairdim/model/internal";
import { readError } from "../../common/read-error.js";
import type { ReadOptions } from "../../common/reading.js";
import { nameIn } from "../../formats/exact-json.js";
import { numbered, sharingAgents, valuingAgents } from "../agents.js";

type Fields = Record<string, unknown>;

/** As the model tells them apart: `[[], []]` is two agents with no items. */
function isPerAgent(values: unknown): values is unknown[][] {
  return Array.isArray(values) && Array.isArray(values[0]) && (values[0].length === 0 || Array.isArray(values[0][0]));
}

function withAgents(fields: Fields, options: ReadOptions, file: string, notes: string[]): Fields {
  const { values, agents: own } = fields;
  const names = Array.isArray(own) ? own.map(nameIn) : undefined;
  if (isPerAgent(values)) {
    // The model reports a file whose own agents do not match its values.
    if (own !== undefined && (names?.length ?? own) !== values.length) return fields;
    if (options.agents === undefined && names) return fields;
    const chosen = valuingAgents(options, names ?? values.length, file, notes);
    return { ...fields, agents: chosen.names, values: chosen.positions.map((position) => values[position]) };
  }
  const agents = options.agents ?? (typeof own === "number" ? own : undefined);
  if (own !== undefined && (agents === undefined || agents === names?.length)) return fields;
  const stated =
    names ?? (typeof own === "number" && typeof agents === "object" && own === agents.length ? numbered(own) : own);
  if (own !== undefined && JSON.stringify(stated) !== JSON.stringify(agents)) {
    notes.push("The agents that were given replace those in the file.");
  }
  return { ...fields, agents: sharingAgents(agents, options.knownAgents ?? [], file) };
}

/** The model's instance. What it says of rounding moves to the reading's notes, so that it is shown once. */
export function createRounded(fields: Fields, notes: string[], options?: ReadOptions): Instance {
  const { notes: rounding = [], ...instance } = createInstanceWith(
    { debts: options?.debts },
    fields as unknown as InstanceInput,
  );
  notes.push(...rounding);
  return instance;
}

function withDimensions(fields: Fields, columns: readonly string[], notes: string[]): Fields {
  const { values } = fields;
  const tables = (isPerAgent(values) ? values : [listOf(values, "values", "[[1, 2], [3, 4]]")]) as unknown[][];
  const width = Array.isArray(tables[0][0]) ? tables[0][0].length : 0;
  const names = Array.isArray(fields.dimensions) ? fields.dimensions.map(nameIn) : numbered(width, "d");
  const isWhole = (row: unknown): boolean => Array.isArray(row) && row.length === names.length;
  if (!tables.every((table) => Array.isArray(table) && table.every(isWhole))) return fields;
  const dimensionAt = lookupIn(names, "dimension");
  const kept = [...new Set(columns.map((name) => dimensionAt(name, "columns")))];
  const others = names.filter((_, at) => !kept.includes(at));
  if (others.length > 0) notes.push(`Left out, as not chosen: ${quoteList(others)}.`);
  const picked = (tables as unknown[][][]).map((table) => table.map((row) => kept.map((at) => row[at])));
  return { ...fields, dimensions: kept.map((at) => names[at]), values: isPerAgent(values) ? picked : picked[0] };
}

/** Deals with each `null` among the values as the option says. Values of no proper shape are left for the model. */
function withoutNulls(fields: Fields, missing: "zero" | "mean" | "skip", notes: string[]): Fields {
  const given = (isPerAgent(fields.values) ? fields.values : [fields.values]) as unknown[][][];
  if (!given.every((table) => Array.isArray(table) && table.every(Array.isArray))) return fields;
  const nulls = given.flat(2).filter((value) => value === null).length;
  if (nulls === 0) return fields;
  const shaped = (tables: unknown[][][]): unknown => (isPerAgent(fields.values) ? tables : tables[0]);
  if (missing === "skip") {
    const isKept = (_: unknown, item: number): boolean => given.every((table) => !table[item]?.includes(null));
    const items = Array.isArray(fields.items) ? fields.items : numbered(given[0].length, "g");
    notes.push(`Left out for a null: ${quoteList(items.filter((name, item) => !isKept(name, item)).map(nameIn))}.`);
    return { ...fields, items: items.filter(isKept), values: shaped(given.map((table) => table.filter(isKept))) };
  }
  notes.push(`Each null counted as ${missing === "zero" ? 0 : "its dimension's average"} (${nulls} in all).`);
  const filled = given.map((table) => {
    const known = (at: number): Value[] =>
      table.map((row) => row[at] as Value).filter((value) => typeof value !== "object");
    const standIns = table[0]?.map((_, at) => (missing === "zero" ? 0 : meanOf(known(at))));
    return table.map((row) => row.map((value, at) => value ?? standIns[at]));
  });
  return { ...fields, values: shaped(filled) };
}

/** fairdim's own instance format. */
export function readJsonInstance(given: Fields, options: ReadOptions, file: string, notes: string[]): Instance {
  if (given.version !== undefined && given.version !== 1) return createRounded(given, notes);
  if (given.values === undefined && ("allocation" in given || "status" in given)) {
    throw readError("wrongFile", { file }, "This is a result, not an instance.", "Give the file with the values.");
  }
  if (!Array.isArray(given.values)) return createRounded(given, notes);
  let fields = withAgents(given, options, file, notes);
  if (options.columns) fields = withDimensions(fields, options.columns, notes);
  const missing = oneOf(options.missing, MISSING_CHOICES, "missing");
  if (missing !== "error") fields = withoutNulls(fields, missing, notes);
  return createRounded(fields, notes, options);
}
