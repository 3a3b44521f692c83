import type { Allocation } from "@fairdim/model";
import { formatDecimal, ownersOf } from "@fairdim/model/internal";
import { fold } from "../cells/headers.js";
import { ownersIn } from "../common/positions.js";
import type { ColumnUse, Reading, TableUse } from "../common/reading.js";
import type { Cell } from "../common/source.js";
import { type AddedColumn, ITEM_HEADERS, type Listing } from "../formats/listing.js";
import type { RosterReading } from "../read/roster/reading.js";
import { EARLIER_RESULT, findColumn, textAt } from "../table/table.js";

/** For each line, some copies of one item that go to one agent. Without quantities, one item. */
interface Lines {
  /** The item's position before copying, and the position of one of its copies. */
  originals: number[];
  items: number[];
  agents: number[];
  counts: number[];
}

function linesFor({ instance, copies }: Reading, allocation: Allocation): Lines {
  const owners = ownersIn(instance, allocation);
  if (!copies) {
    const items = Array.from(owners.keys());
    return { originals: items, items, agents: Array.from(owners), counts: [] };
  }
  const lines: Lines = { originals: [], items: [], agents: [], counts: [] };
  for (let item = 0; item < owners.length; ) {
    const [first, original] = [item, copies.of[item]];
    const counts = new Map<number, number>();
    for (; copies.of[item] === original; item++) counts.set(owners[item], (counts.get(owners[item]) ?? 0) + 1);
    for (const [agent, count] of [...counts].sort(([a], [b]) => a - b)) {
      lines.originals.push(original);
      lines.items.push(first);
      lines.agents.push(agent);
      lines.counts.push(count);
    }
  }
  return lines;
}

/** A column of the items' names, unless the table's own cells give them. */
function nameColumns(table: Pick<TableUse, "columns" | "renamed">, names: ArrayLike<Cell>): AddedColumn[] {
  if (!table.renamed && table.columns.some(({ role }) => role === "id")) return [];
  return [{ name: ITEM_HEADERS[findColumn(table, "item") ? 1 : 0], cells: names }];
}

/**
 * The column of results. It takes the place of an empty column of its name, and of an earlier result that this run did
 * not use and that holds nothing but small numbers or the same names. Any other stays, in every format.
 */
function resultColumn(table: TableUse, name: string, cells: Cell[], names: readonly string[]): AddedColumn {
  const known = new Set(names.map(fold));
  const isResult = (text: string): boolean => /^\d{0,2}$/.test(text) || known.has(fold(text));
  const earlier = table.columns.find(
    (column) =>
      fold(column.name) === name &&
      !column.outside &&
      (column.reason === EARLIER_RESULT || (column.kind === "empty" && column.role === "unused")) &&
      table.body.every((row) => isResult(textAt(table, row, column))),
  );
  return { name, cells, replaces: earlier?.index };
}

/** An allocation as lines. With quantities, an item has a line for each agent that gets some, and one with no agent for what is left over. */
export function allocationListing(reading: Reading, allocation: Allocation): Listing {
  const { instance, table, copies } = reading;
  const { originals, items, agents, counts } = linesFor(reading, allocation);
  const allNames = copies?.names ?? instance.items;
  const names = originals.map((original) => allNames[original]);
  const agent = { name: "agent", cells: agents.map((at) => instance.agents[at] ?? "") };
  const itemRows = table?.itemRows;
  if (!itemRows) {
    // No row describes an item, so a line has the item, its agent, and its values to that agent.
    const { dimensions, identical, units, exponents } = instance;
    const values = dimensions.map((name, at) => ({
      name,
      cells: items.map((item, line) => {
        const valuer = identical ? 0 : agents[line];
        if (valuer === instance.agents.length) return "";
        const whole = units[(valuer * instance.items.length + item) * dimensions.length + at];
        const text = formatDecimal(whole, exponents[valuer * dimensions.length + at]);
        return Math.abs(whole) < 1e15 ? Number(text) : text;
      }),
    }));
    const quantity = copies ? [{ name: "quantity", cells: counts }] : [];
    return { columns: [{ name: "item", cells: names }, agent, ...quantity, ...values] };
  }
  const inPlaceOf = (role: ColumnUse["role"], cells: Cell[]): AddedColumn[] =>
    table.columns.filter((column) => column.role === role).map(({ name, index }) => ({ name, cells, replaces: index }));
  // Where each agent has rows of its own, the line is the receiver's row, which may be absent.
  const perAgent = table.columns.some(({ role }) => role === "agent");
  const own = table.columns.find(({ name, role }) => fold(name) === "agent" && (role === "pin" || role === "agent"));
  return {
    table,
    rows: originals.map((original, line) => itemRows[(perAgent ? agents[line] * allNames.length : 0) + original] ?? -1),
    columns: [
      ...(perAgent ? inPlaceOf("id", names) : nameColumns(table, names)),
      ...inPlaceOf("copies", counts),
      own ? { ...agent, replaces: own.index } : resultColumn(table, agent.name, agent.cells, instance.agents),
    ],
  };
}

/** The user's own rows with a `group` column, which is empty for a row that sits out. */
export function groupsListing({ roster: { rows, groups }, table }: RosterReading, allocation: Allocation): Listing {
  const owners = ownersOf({ agents: groups, items: rows }, allocation, true);
  const labels = groups.map((name) => (/^[1-9]\d{0,8}$/.test(name) ? Number(name) : name));
  const cells = Array.from(owners, (group) => labels[group] ?? "");
  return { table, columns: [...nameColumns(table, rows), resultColumn(table, "group", cells, groups)] };
}
