import { createInstance, type Instance, type InstanceInput, instanceToJson, type Value } from "@fairdim/model";
import { makeDistinct } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import type { ReadOptions } from "../common/reading.js";
import type { Cell, TableSource } from "../common/source.js";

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
