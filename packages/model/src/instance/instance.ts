import { refusal, tooNew } from "../messages/errors.js";
import { entriesOf, listOf, wholeNumber } from "../messages/names.js";
import { counted, quote } from "../messages/quoting.js";
import { type DecimalColumn, formatDecimal, scaleToIntegers, type Value } from "../numbers/decimal.js";
import { readNumber } from "../numbers/read-number.js";
import { Rounder } from "../numbers/rounding.js";
import { compileRules } from "../rules/compile.js";
import type { Rules } from "../rules/rules.js";
import { checkSize } from "./limits.js";

/** A row for each item, a column for each dimension. */
type Table = readonly (readonly Value[])[];

/** An instance as people write it, and as it is stored in JSON. */
export interface InstanceInput {
  version?: 1;
  /** Names, or a count for the names `1`, `2`, …. Required when one table serves all agents. */
  agents?: number | readonly string[];
  /** By default `g1`, `g2`, …. */
  items?: readonly string[];
  /** By default `d1`, `d2`, …. */
  dimensions?: readonly string[];
  /** `[item][dimension]` when all agents value alike, else `[agent][item][dimension]`. */
  values: Table | readonly Table[];
  rules?: Rules;
}

/** A validated instance with exact values, made by `createInstance`. It survives structured cloning. */
export interface Instance {
  readonly agents: readonly string[];
  readonly items: readonly string[];
  readonly dimensions: readonly string[];
  /** Whether one table serves all agents. */
  readonly identical: boolean;
  /** Whole numbers, laid out as `[table][item][dimension]`. A value is its units times 10^exponent. */
  readonly units: Float64Array;
  /** Laid out as `[table][dimension]`. */
  readonly exponents: Int16Array;
  readonly rules?: Rules;
  /** The rule `leftover` comes from the format of a file, and lapses if the items are chores. */
  readonly leftoverImplied?: boolean;
  /** Some values are negative. Only `settle` takes such an instance. */
  readonly hasDebts?: true;
  /** Present if values had to be rounded, and says which. Results repeat it in their own notes. */
  readonly notes?: readonly string[];
}

/** An instance whose values are fetched one by one, so that a reader of large files need not build nested lists. */
export interface InstanceCells extends Pick<Instance, "agents" | "items" | "dimensions" | "identical" | "rules"> {
  /** Whether values may be negative. */
  debts?: boolean;
  /** `table` is the agent's position, or 0 when `identical`. */
  valueAt(table: number, item: number, dimension: number): unknown;
  /** The place of a cell, or without `item` of a column, for error messages. */
  place(table: number, item: number | undefined, dimension: number): string;
}

/** A negative decimal without its sign. Anything else stays as it is. */
function sizeOf(value: unknown): unknown {
  if (!(readNumber(value) < 0)) return value;
  return typeof value === "string" ? value.replace("-", "") : -(value as number);
}

/** Builds an instance from names that are already distinct. */
export function instanceFromCells(cells: InstanceCells): Instance {
  const { agents, items, dimensions, identical, rules } = cells;
  checkSize(agents.length, items.length, dimensions.length, identical);
  if (agents.length === 0) throw refusal.emptyInput`agents: there is nobody to divide among. Give at least one agent.`;
  if (dimensions.length === 0) throw refusal.emptyInput`dimensions: there is none. Give each item at least one value.`;
  const tables = identical ? 1 : agents.length;
  const stride = dimensions.length;
  const units = new Float64Array(tables * items.length * stride);
  const exponents = new Int16Array(tables * stride);
  const rounder = new Rounder();
  for (let table = 0; table < tables; table++) {
    for (let dimension = 0; dimension < stride; dimension++) {
      const valueAt = (item: number): unknown => cells.valueAt(table, item, dimension);
      const column: DecimalColumn = {
        length: items.length,
        valueAt: cells.debts ? (item) => sizeOf(valueAt(item)) : valueAt,
        place: (item) => cells.place(table, item, dimension),
        target: units,
        offset: table * items.length * stride + dimension,
        stride,
      };
      exponents[table * stride + dimension] = scaleToIntegers(column, rounder, dimensions[dimension]);
      for (let item = 0, at = column.offset; cells.debts && item < items.length; item++, at += stride)
        if (units[at] > 0 && readNumber(valueAt(item)) < 0) units[at] *= -1;
    }
  }
  if (rules !== undefined) compileRules(cells, rules);
  const notes = rounder.notes();
  return {
    agents,
    items,
    dimensions,
    identical,
    units,
    exponents,
    ...(rules && { rules }),
    ...(cells.debts && units.some((value) => value < 0) && { hasDebts: true as const }),
    ...(notes[0] && { notes }),
  };
}

function namesOf(given: unknown, count: number, field: string, prefix: string): string[] {
  if (given === undefined) return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
  const seen = new Set<string>();
  for (const [index, name] of listOf(given, field, '["a", "b"]').entries()) {
    if ((typeof name !== "string" && typeof name !== "number") || name === "") {
      throw refusal.invalidValue`${field}[${index}]: ${quote(name)} is not a name. Give it some text.`;
    }
    if (seen.has(String(name))) {
      throw refusal.duplicateName`${field}[${index}]: ${quote(name)} appears twice. Give each a different name.`;
    }
    seen.add(String(name));
  }
  if (seen.size === count) return [...seen];
  throw refusal.countMismatch`${field}: ${counted(seen.size, "name")}, but the values are for ${count}. Make them match.`;
}

/** The agents' names, from a list or a count. */
export function agentsOf(given: unknown): string[] {
  const count = Array.isArray(given) ? given.length : wholeNumber(given, "agents", 1);
  checkSize(count, 0, 1, true);
  return namesOf(Array.isArray(given) ? given : undefined, count, "agents", "");
}

function checkShape(tables: readonly unknown[], items: number, width: number, place: (table: number) => string): void {
  for (const [index, table] of tables.entries()) {
    const rows = listOf(table, place(index), "[[1, 2], [3, 4]], a row for each item");
    if (rows.length !== items) {
      const cause = `${counted(rows.length, "item")}, but the first agent has ${items}`;
      throw refusal.countMismatch`${place(index)}: ${cause}. Give every agent a row for every item.`;
    }
    const odd = rows.findIndex((row) => !Array.isArray(row) || row.length !== width);
    if (odd < 0) continue;
    const where = `${place(index)}[${odd}]`;
    const found = listOf(rows[odd], where, "[3, 1], a value for each dimension").length;
    throw refusal.countMismatch`${where}: ${counted(found, "value")}, but others have ${width}. Give one for each dimension.`;
  }
}

/** One table or one for each agent? With no items the nesting cannot tell, but `[[], []]` can only be two agents. */
function isOneTable(values: readonly unknown[]): boolean {
  const first = values[0];
  if (!Array.isArray(first)) return true;
  return first.length > 0 && !Array.isArray(first[0]);
}

/**
 * Validates an instance and reads its values exactly. Fractions that cannot be added exactly, such as 2/3, are rounded,
 * and `notes` says so. An `Instance` is returned as it is.
 *
 * @throws InputError naming the field at fault.
 */
export function createInstance(input: InstanceInput | Instance): Instance {
  return createInstanceWith({}, input);
}

/** `createInstance`, which with `debts` takes negative values. */
export function createInstanceWith({ debts }: Pick<InstanceCells, "debts">, input: InstanceInput | Instance): Instance {
  if ((input as Instance | undefined)?.units instanceof Float64Array) return input as Instance;
  const example = '{"agents": 2, "values": [[1, 2], [3, 4]]}';
  const { version, instance } = Object.fromEntries(entriesOf(input, "instance", example));
  if (input instanceof Promise) throw refusal.invalidValue`instance: this is a promise. Await it first.`;
  if (instance) throw refusal.invalidValue`instance: this object holds an instance. Give its field "instance".`;
  if (version !== undefined && version !== 1) throw tooNew("version", version);
  entriesOf(input, "instance", example, ["version", "agents", "items", "dimensions", "values", "rules", "$schema"]);
  const given = input as InstanceInput;
  const values = listOf(given.values, "values", "[[1, 2], [3, 4]], a row for each item");
  const identical = isOneTable(values);
  const tables = (identical ? [values] : values) as readonly Table[];
  const itemCount = tables[0].length;
  const firstRow = tables[0][0];
  const width = Array.isArray(firstRow) ? firstRow.length : (given.dimensions?.length ?? 1);
  if (identical && given.agents === undefined) {
    throw refusal.missingSetting`agents: one table of values does not say who shares it. Add "agents": a count or names.`;
  }
  const agents = agentsOf(given.agents ?? tables.length);
  const stated = agents.length;
  if (!identical && stated !== tables.length) {
    throw refusal.countMismatch`agents: ${stated} given, but the values are for ${tables.length}. Make them match.`;
  }
  checkSize(stated, itemCount, width, identical);
  const tablePlace = (table: number): string => (identical ? "values" : `values[${table}]`);
  checkShape(tables, itemCount, width, tablePlace);
  const dimensions = namesOf(given.dimensions, width, "dimensions", "d");
  return instanceFromCells({
    agents,
    items: namesOf(given.items, itemCount, "items", "g"),
    dimensions,
    identical,
    debts,
    rules: given.rules,
    valueAt: (table, item, dimension) => tables[table][item][dimension],
    place: (table, item, dimension) =>
      item === undefined
        ? `${tablePlace(table)}, dimension ${quote(dimensions[dimension])}`
        : `${tablePlace(table)}[${item}][${dimension}]`,
  });
}

/** The stored form of an instance, with every name. A value that a number cannot hold exactly is written as text. */
export function instanceToJson(instance: Instance): InstanceInput {
  const { agents, items, dimensions, identical, units, exponents, rules } = createInstance(instance);
  const tableOf = (table: number): Value[][] =>
    items.map((_, item) =>
      dimensions.map((_, dimension) => {
        const count = units[(table * items.length + item) * dimensions.length + dimension];
        const exponent = exponents[table * dimensions.length + dimension];
        if (exponent === 0) return count;
        const text = formatDecimal(count, exponent);
        return Math.abs(count) < 1e15 ? Number(text) : text;
      }),
    );
  const values = identical ? tableOf(0) : agents.map((_, agent) => tableOf(agent));
  return { version: 1, agents, items, dimensions, values, ...(rules && { rules }) };
}
