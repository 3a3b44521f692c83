import { isAmount } from "../cells/cell-kinds.js";
import type { Cell, Sheet, Source, TableSource } from "../common/source.js";
import { isRecord } from "./exact-json.js";
import { FILE_LIMITS, tooLarge } from "./limits.js";

/** A field of an instance, a result or a rules file. An object that has one is none of the tables below. */
const OWN_FIELD =
  /^(version|\$schema|agents|dimensions|values|valuations|rules|allocation|status|entitlements|pin|forbid)$/;

function cellOf(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  return value === null || value === undefined ? "" : JSON.stringify(value);
}

/** A JSON list of objects, of lists or of numbers is a table. */
export function sheetOfList(list: readonly unknown[], file: string): Sheet {
  if (!list.every(isRecord)) {
    return {
      name: "",
      delimiter: ",",
      rows: list.map((row) => (Array.isArray(row) ? row.map(cellOf) : [cellOf(row)])),
    };
  }
  const keys = new Set<string>();
  for (const record of list) for (const key of Object.keys(record)) keys.add(key);
  if (keys.size * list.length > FILE_LIMITS.cells) throw tooLarge(file, FILE_LIMITS.cells, "cells");
  const header = [...keys];
  const rows = list.map((record) => header.map((key) => (Object.hasOwn(record, key) ? cellOf(record[key]) : "")));
  return { name: "", delimiter: ",", rows: [header, ...rows] };
}

/** A table from a list or an object for each column. The keys of an object name the rows, unless they only count them. */
function sheetOfColumns(entries: [string, unknown][], file: string): Sheet {
  const columns = entries.map(([, column]) => new Map(Object.entries(column as object)));
  const keys = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  if (keys.length * columns.length > FILE_LIMITS.cells) throw tooLarge(file, FILE_LIMITS.cells, "cells");
  const isNamed = !keys.every((key) => /^\d+$/.test(key));
  const rows = keys.map((key) => [...(isNamed ? [key] : []), ...columns.map((column) => column.get(key))]);
  const sheet = sheetOfList([[...(isNamed ? ["item"] : []), ...entries.map(([name]) => name)], ...rows], file);
  return { ...sheet, notes: ["Each key at the top of the JSON was read as a column."] };
}

/**
 * Whether objects by name are a table's columns, as pandas writes them, and not its rows. A column's keys are row
 * numbers, or it has values of one type where the next has another.
 */
function areColumns(objects: Record<string, unknown>[]): boolean {
  const keys = Object.keys(objects[0]);
  const areRowNumbers = keys.every((key) => /^\d+$/.test(key) && !/^(19|20)\d\d$/.test(key)) || "0" in objects[0];
  if (areRowNumbers) return keys[0] === "0" || keys.length > objects.length;
  const types = objects.map((object) => [
    ...new Set(Object.values(object).flatMap((value) => (value === null ? [] : typeof value))),
  ]);
  return keys.length > 1 && types.every(({ length }) => length < 2) && new Set(types.flat()).size > 1;
}

/** An object is a table if it has a number, an object or a list for each name, or wraps one list of objects. */
function sheetOfObject(object: Record<string, unknown>, file: string, known: readonly string[]): Sheet | undefined {
  const entries = Object.entries(object);
  const isValue = (value: unknown): boolean => value === null || (typeof value !== "object" && isAmount(cellOf(value)));
  const ownCount = entries.filter(([key]) => OWN_FIELD.test(key)).length;
  // Among many names, one may be "status" by chance.
  const isOwn = "values" in object || "valuations" in object || "allocation" in object || ownCount * 3 > entries.length;
  if (entries.length === 0 || isOwn) return undefined;
  const areFlat = entries.every(([, value]) => value === null || typeof value !== "object");
  if (areFlat && entries.filter(([, value]) => isValue(value)).length * 2 > entries.length) {
    return sheetOfList([["item", "value"], ...entries], file);
  }
  const values = Object.values(object);
  const { columns, data } = object;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray))
    return sheetOfList([columns, ...data], file);
  const isColumn = (value: unknown): boolean =>
    Array.isArray(value) &&
    value.length === (values[0] as unknown[]).length &&
    value.every((cell) => cell === null || typeof cell !== "object");
  if (
    values.every(isRecord)
      ? areColumns(values) && !known.includes(entries[0][0])
      : values.length > 1 && values.every(isColumn)
  )
    return sheetOfColumns(entries, file);
  if (entries.every(([, value]) => isRecord(value) && Object.values(value).some(isValue))) {
    const sheet = sheetOfList(Object.values(object), file);
    for (const [at, row] of sheet.rows.entries()) row.unshift(at === 0 ? "item" : entries[at - 1][0]);
    // Most tables are longer than they are wide.
    return sheet.rows[0].length > sheet.rows.length
      ? { ...sheet, notes: ["Each key at the top of the JSON was read as a row."] }
      : sheet;
  }
  const lists = Object.values(object).filter(Array.isArray);
  return lists.length === 1 && lists[0].length > 0 && lists[0].every(isRecord)
    ? sheetOfList(lists[0], file)
    : undefined;
}

/** A source as a table, if it is one. `{"a": 7, "b": 5}` is. `known` are the items of a saved allocation. */
export function tableIn(source: Source, known: readonly string[] = []): TableSource | undefined {
  if (source.kind === "table") return source;
  const { name, value, notes } = source;
  const sheet = isRecord(value) ? sheetOfObject(value, name, known) : undefined;
  return sheet && { kind: "table", name, sheets: [sheet], notes };
}
