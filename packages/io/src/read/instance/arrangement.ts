import type { Value } from "@fairdim/model";
import { checkSize, counted, firstLookAlikes, meanOf, noun, quote, say } from "@fairdim/model/internal";
import { readError } from "../../common/read-error.js";
import type { Column, Layout, TableOptions } from "../../common/reading.js";
import { rowNames } from "../../table/columns/naming.js";
import type { ItemRows } from "../../table/columns/per-item.js";
import { placeIn, type Roles, type Table } from "../../table/table.js";
import { IF_MISSING } from "../../table/values/missing.js";
import { numbered } from "../agents.js";
import type { Measure } from "./measures.js";
import type { OwnColumns } from "./own-values.js";
import { describeValuer, indexRows, keysIn, type Valuers, valuersOf } from "./valuers.js";

/** A table of any layout, seen as agents, items and dimensions. Copies are not made yet. */
export interface Arrangement extends ItemRows {
  /** The agents with values of their own, or their number if they have no names. Absent if all value alike. */
  agents?: string[] | number;
  dimensions: string[];
  /** For families: each agent's own names for the dimensions. */
  members?: string[][];
  /** A fresh list with a value for each item. */
  valuesOf(agent: number, dimension: number): Value[];
  /** The cell behind a value, as far as there is one. */
  cellOf(agent: number, item: number | undefined, dimension: number): [row: number | undefined, column?: Column];
  /** The sheet row of each item, as this agent values it. Absent if no single row describes an item. */
  rowsOf?(agent: number): Int32Array;
  renamed: boolean;
}

/**
 * Each member of a family is a dimension, and smaller families are padded with members who value nothing, as in the
 * paper's reduction from groups of unequal size.
 */
function familyDimensions(
  { members, familySize }: Valuers,
  measures: string[],
): Pick<Arrangement, "dimensions" | "members"> {
  const label = (people: string[]): string[] =>
    people.flatMap((person) => measures.map((measure) => (measures.length > 1 ? `${person}: ${measure}` : person)));
  return { dimensions: label(numbered(familySize, "member ")), members: members.map(label) };
}

/** A row for each item. `grid` has a measure for each agent and dimension, or one list for all agents. */
function rowPerItem(
  table: Table,
  roles: Roles,
  grid: Measure[][],
  labels: Pick<Arrangement, "agents" | "dimensions">,
): Arrangement {
  const { names, renamed } = rowNames(table, roles.naming);
  return {
    ...labels,
    items: names,
    valuesOf: (agent, dimension) => grid[agent][dimension].read(),
    cellOf: (agent, item, dimension) => [table.body[item ?? -1], grid[agent][dimension].column],
    itemOfRow: table.body.map((_, order) => order),
    rowsOf: () => table.body,
    renamed,
  };
}

/** A row for each agent, or member, and item. */
function rowPerPair(
  table: Table,
  roles: Roles,
  agent: Column,
  measures: Measure[],
  options: TableOptions,
): Arrangement {
  if (!roles.id) {
    throw readError(
      "missingSetting",
      placeIn(table),
      say`With the column ${quote(agent.name)}, each row has one ${noun.agent}'s values for one item, but no column names the items.`,
      'Add a column called "item".',
      { option: "layout", value: "agents-by-items", effect: "read each column as an item" },
    );
  }
  const valuers = valuersOf(table, agent, roles.member, roles.id);
  const { agents, members, familySize } = valuers;
  const items = keysIn(table, roles.id, "item", [agent, roles.member]);
  const count = items.names.length;
  checkSize(agents.length, count, familySize * measures.length, false);
  const index = indexRows(table, valuers, items);
  const run = (who: number, member: number): Int32Array =>
    index.subarray((who * familySize + member) * count, (who * familySize + member + 1) * count);
  const absent = members.reduce((sum, { length }) => sum + length * count, 0) - table.body.length;
  if (absent > 0 && options.missing !== "zero" && options.missing !== "mean") {
    const who = members.findIndex((people, at) => people.some((_, member) => run(at, member).includes(-1)));
    const member = members[who].findIndex((_, at) => run(who, at).includes(-1));
    const item = items.names[run(who, member).indexOf(-1)];
    const problem = `No row says what ${quote(item)} is worth to ${describeValuer(valuers, who, member)}.`;
    // A misspelt name makes rows seem missing, and filling those in would divide among the wrong agents or items.
    const alike = firstLookAlikes(agents) ?? firstLookAlikes(items.names);
    if (!alike) throw readError("missingValue", placeIn(table), problem, "Add that row.", ...IF_MISSING.amount);
    const fix = `If ${quote(alike[0])} and ${quote(alike[1])} are one, spell them the same. Otherwise add that row.`;
    throw readError("inconsistentData", placeIn(table), problem, fix);
  }
  const columns = measures.map((measure) => measure.read());
  const standIns = columns.map((values) => (absent > 0 && options.missing === "mean" ? meanOf(values) : 0));
  const standIn = options.missing === "mean" ? "the column's average" : "0";
  if (absent > 0)
    table.notes.push(say`${counted(absent, "missing row")} for ${noun.anAgent} and an item counted as ${standIn}.`);
  const labels = measures.map(({ name }) => name);
  const runOf = (who: number, dimension: number): Int32Array => run(who, Math.floor(dimension / measures.length));
  return {
    agents,
    items: items.names,
    ...(roles.member
      ? familyDimensions(valuers, labels)
      : { dimensions: labels, rowsOf: (who: number) => run(who, 0).map((order) => table.body[order] ?? -1) }),
    valuesOf: (who, dimension) => {
      const at = dimension % measures.length;
      const isMember = dimension < members[who].length * measures.length;
      return Array.from(runOf(who, dimension), (order) => columns[at][order] ?? (isMember ? standIns[at] : 0));
    },
    cellOf: (who, item, dimension) => [
      table.body[runOf(who, dimension)[item ?? -1]],
      measures[dimension % measures.length].column,
    ],
    itemOfRow: items.of,
    renamed: false,
  };
}

/** A row for each agent, or member, and a column for each item. */
function columnPerItem(table: Table, { agent, member }: Roles, measures: Measure[]): Arrangement {
  const valuers = agent && valuersOf(table, agent, member);
  const familySize = valuers?.familySize ?? 1;
  checkSize(valuers?.agents.length ?? table.body.length, measures.length, familySize, false);
  const index = valuers ? indexRows(table, valuers) : table.body.map((_, order) => order);
  const columns = measures.map((measure) => measure.read());
  return {
    agents: valuers?.agents ?? table.body.length,
    items: table.header < 0 ? numbered(measures.length) : measures.map(({ name }) => name),
    ...(valuers && member ? familyDimensions(valuers, ["value"]) : { dimensions: ["value"] }),
    valuesOf: (who, member) => columns.map((values) => values[index[who * familySize + member]] ?? 0),
    cellOf: (who, item, member) => [table.body[index[who * familySize + member]], measures[item ?? -1]?.column],
    renamed: false,
  };
}

export function arrange(
  table: Table,
  layout: Layout,
  roles: Roles,
  measures: Measure[],
  options: TableOptions,
  own?: OwnColumns,
): Arrangement {
  if (layout === "agents-by-items") return columnPerItem(table, roles, measures);
  if (layout === "items" && roles.agent) return rowPerPair(table, roles, roles.agent, measures, options);
  if (own) {
    const grid = own.columns.map((list) =>
      list.map((column) => measures.find((one) => one.column === column) as Measure),
    );
    return rowPerItem(table, roles, grid, { agents: [...own.agents], dimensions: own.dimensions });
  }
  const names = measures.map(({ name }) => name);
  if (layout === "items") return rowPerItem(table, roles, [measures], { dimensions: names });
  const grid = measures.map((measure) => [measure]);
  return rowPerItem(table, roles, grid, { agents: table.header < 0 ? names.length : names, dimensions: ["value"] });
}
