import {
  type Allocation,
  createInstance,
  type Instance,
  type InstanceInput,
  instanceToJson,
  type Value,
} from "@fairdim/model";
import { makeDistinct } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import { checkReading, checkResult } from "../common/arguments.js";
import type { Reading, ReadOptions } from "../common/reading.js";
import type { Cell, TableSource } from "../common/source.js";
import { SEATS_NOT_USED } from "./json/fairpyx-rules.js";

/** What is explained or written: a reading, which knows the user's own rows, or a bare instance. */
export type Subject = Reading | Instance | InstanceInput;

/** A stored allocation may have given each item of a fairpyx file to one agent, whatever its seats. */
function asAllocated(reading: Reading, allocation: Allocation = {}): Reading {
  const { instance, eachOnce, name, options } = reading;
  if (!eachOnce) return reading;
  const known = new Set(instance.items);
  if (
    Object.values(allocation)
      .flat()
      .every((item) => known.has(item))
  )
    return reading;
  const notes = [SEATS_NOT_USED];
  return { name, instance: eachOnce, options, notes };
}

/** @throws InputError if these are no subject and no result. With `anyFields`, anything but nothing counts as a result. */
export function readingOf(
  subject: Subject,
  result: { status: string; allocation?: Allocation; closest?: { allocation: Allocation } },
  { anyFields = false } = {},
): Reading {
  const isReading = typeof subject === "object" && subject !== null && "instance" in subject;
  if (isReading) checkReading(subject);
  const reading = isReading ? subject : { instance: createInstance(subject), name: "", options: {}, notes: [] };
  if (!anyFields || result === undefined || result === null) checkResult(result);
  return asAllocated(reading, result.allocation ?? result.closest?.allocation);
}

/**
 * Lays an instance out as cells that can be edited, with the options that read them back as the same values. Rules
 * are not part of a table: carry them over with `addRules`.
 */
export function instanceToTable(
  input: Instance | InstanceInput,
  name = "instance",
): { source: TableSource; options: ReadOptions } {
  const instance = createInstance(input);
  const { agents, items, dimensions, identical } = instance;
  const { values } = instanceToJson(instance);
  const header = [
    ...(identical ? [] : ["agent"]),
    "item",
    ...dimensions.map((label) => label.replace(/\s+/g, " ").trim()),
  ];
  makeDistinct(header, fold);
  const tables = (identical ? [values] : values) as Value[][][];
  const body = tables.flatMap((table, agent) =>
    table.map((row, item) => [...(identical ? [] : [agents[agent]]), items[item], ...(row as Cell[])]),
  );
  return {
    source: { kind: "table", name, sheets: [{ name: "", rows: [header, ...body] }] },
    options: {
      headerRow: 1,
      id: "item",
      decimal: "point",
      columns: header.slice(identical ? 1 : 2),
      ...(identical ? { agents } : { agentColumn: "agent" }),
    },
  };
}
