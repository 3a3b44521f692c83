import { type Cell, type Reading, readInstance, type Source, type TableSource } from "@fairdim/io";
import { readInstanceWith, settlementReport, wordsOf } from "@fairdim/io/internal";
import { instanceToJson, type Settlement, type SettleResult } from "@fairdim/model";
import { refusal } from "@fairdim/model/internal";
import { wordingOf } from "../../work/controls.js";
import { listsOf, MONEY, MOST_PEOPLE, MOST_THINGS } from "../../work/values.js";
import { tableOf } from "../../work/work.js";
import { excerptWithout, type Shown } from "../reader.js";

/** The table is read as JSON, so that no name can be taken for a total or a quantity. `debts` allows negative values. */
export function readOwnValues({ name, sheets: [{ rows }] }: TableSource, debts: boolean): Reading {
  const { things, people } = listsOf(rows);
  const value = {
    agents: people.map((person) => person.name),
    items: things,
    dimensions: [MONEY],
    values: people.map((_, person) => rows.slice(1).map((row) => [row[person + 1]])),
  };
  return readInstanceWith(wordingOf("values"), { kind: "json", name, value }, { debts });
}

/** @throws InputError unless the source has a row for each thing and a column for each person, or is such JSON. */
export function ownValuesIn(source: Source): TableSource {
  const { instance } = readInstance(source, {
    debts: true,
    ...(source.kind === "table" && { layout: "items-by-agents" }),
  });
  const { agents, items, dimensions, identical } = instance;
  if (agents.length < 2) {
    const remedy = "If everyone agrees on these values, open it under Resources, and choose payments under Money.";
    throw refusal.unsupported`Own values needs a column for each person, and this has one. ${remedy}`;
  }
  if (dimensions.length > 1 || agents.length > MOST_PEOPLE || items.length > MOST_THINGS || instance.rules) {
    throw refusal.unsupported`Own values takes one value for each of up to ${MOST_THINGS} things and ${MOST_PEOPLE} people, and no rules. Open this under Resources.`;
  }
  const { values } = instanceToJson(instance);
  const tables = (identical ? agents.map(() => values) : values) as Cell[][][];
  const rows = items.map((item, at) => [item, ...tables.map((table) => table[at][0])]);
  return tableOf(source.name, [["thing", ...agents], ...rows]);
}

export function shownSettlement(reading: Reading, result: SettleResult): Shown {
  const { allocation, payments, settlement } = "allocation" in result ? result : ({} as Partial<Settlement>);
  const [{ agents }, paid] = [reading.instance, payments ?? settlement?.nearest];
  const report = excerptWithout(settlementReport(reading, result, wordsOf(wordingOf("values"))));
  return {
    allocation,
    keepsRules: result.status !== "failed",
    view: { report, payments: paid && agents.map((name) => Number(paid[name])) },
    text: () => agents.map((name) => `${[name, ...(allocation?.[name] ?? [])].join("\n")}\n`).join("\n"),
    file: async (format) => (await import("../file.js")).fileOf(reading, result, format),
  };
}
