import { isAmount } from "../cells/cell-kinds.js";
import type { Cell, Sheet } from "../common/source.js";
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

/** An object is a table if it has a number or an object for each name, or wraps one list of objects. */
export function sheetOfObject(object: Record<string, unknown>, file: string): Sheet | undefined {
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
  if (entries.every(([, value]) => isRecord(value) && Object.values(value).some(isValue))) {
    const sheet = sheetOfList(Object.values(object), file);
    for (const [at, row] of sheet.rows.entries()) row.unshift(at === 0 ? "item" : entries[at - 1][0]);
    return sheet;
  }
  const lists = Object.values(object).filter(Array.isArray);
  return lists.length === 1 && lists[0].length > 0 && lists[0].every(isRecord)
    ? sheetOfList(lists[0], file)
    : undefined;
}
