import { counted, LIMITS, makeDistinct, quote, suggest } from "@fairdim/model/internal";
import { fold } from "../../cells/headers.js";
import { isMissing } from "../../cells/number-text.js";
import { ReadError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { textOf } from "../../common/source.js";
import { formatThousands } from "../../common/wording.js";
import { placeIn, type Table } from "../table.js";
import type { NumberReader } from "../values/numbers.js";
import type { Arrangement } from "./arrangement.js";

/** One fact for each item, from a fact for each row. Rows about the same item must agree, or say nothing. */
export function perItem<Fact>(
  table: Table,
  column: Column,
  { items, itemOfRow }: Pick<Arrangement, "items" | "itemOfRow">,
  facts: (Fact | undefined)[],
): (Fact | undefined)[] {
  if (!itemOfRow) {
    const problem = "Quantities and rules need a row for each item, but here the items are columns.";
    throw new ReadError(placeIn(table, undefined, column), { problem, fix: "Turn the table so that items are rows." });
  }
  const merged = new Array<Fact | undefined>(items.length).fill(undefined);
  itemOfRow.forEach((item, order) => {
    merged[item] ??= facts[order];
    if (facts[order] === undefined || facts[order] === merged[item]) return;
    const problem = `${quote(facts[order])} differs from ${quote(merged[item])} in an earlier row for ${quote(items[item])}.`;
    throw new ReadError(placeIn(table, table.body[order], column), { problem, fix: "Make the rows agree." });
  });
  return merged;
}

/** A column of whole quantities, for each row of the body. */
export function readQuantities(table: Table, column: Column, numbers: NumberReader): number[] {
  return numbers.read(column, "quantity").map((value, order) => {
    if (Number.isInteger(Number(value))) return Number(value);
    const row = table.body[order];
    const problem = `${quote(table.cells.rows[row][column.index])} is not a quantity.`;
    throw new ReadError(placeIn(table, row, column), { problem, fix: "Write a whole number, 0 or more." });
  });
}

/** Each item's quantity. The limit is checked before any copy is made. */
export function quantitiesOf(table: Table, column: Column, arranged: Arrangement, numbers: NumberReader): number[] {
  const counts = perItem(table, column, arranged, readQuantities(table, column, numbers)) as number[];
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total > LIMITS.items) {
    const problem = `The quantities add up to ${formatThousands(total)} items; the limit is ${formatThousands(LIMITS.items)}.`;
    throw new ReadError(placeIn(table, undefined, column), { problem, fix: "Count in boxes or lots instead." });
  }
  const none = counts.filter((count) => count === 0).length;
  if (none > 0) table.notes.push(`Left out for a quantity of 0: ${counted(none, "row")}.`);
  return counts;
}

/** Three chairs become `chair #1` to `chair #3`. A single one keeps its name. */
export function makeCopies(names: readonly string[], counts: readonly number[]): { items: string[]; of: Int32Array } {
  const items: string[] = [];
  const of = new Int32Array(counts.reduce((sum, count) => sum + count, 0));
  counts.forEach((count, item) => {
    of.fill(item, items.length, items.length + count);
    for (let copy = 1; copy <= count; copy++) items.push(count === 1 ? names[item] : `${names[item]} #${copy}`);
  });
  if (names.some((name) => name.includes(" #"))) makeDistinct(items);
  return { items, of };
}

/** The agents that a column mentions, in natural order. Spellings that differ only in case are one agent. */
export function agentsIn(
  { cells, body }: Table,
  { index }: Column,
  isNobody: (name: string) => boolean = isMissing,
): string[] {
  const names = new Map<string, string>();
  for (const row of body) {
    const name = textOf(cells.rows[row][index]);
    if (!isNobody(name) && !names.has(fold(name))) names.set(fold(name), name);
  }
  const found = [...names.values()];
  return found.every((name) => /^\d+$/.test(name)) ? found.sort((a, b) => Number(a) - Number(b)) : found;
}

/** For each item, the agent that the column pins it to, if any. */
export function pinsOf(
  table: Table,
  column: Column,
  arranged: Pick<Arrangement, "items" | "itemOfRow">,
  agents: readonly string[],
): (string | undefined)[] {
  const known = new Map([
    ...agents.map((name) => [fold(name), name] as const),
    ...agents.map((name) => [name, name] as const),
  ]);
  const pins = Array.from(table.body, (row) => {
    const name = textOf(table.cells.rows[row][column.index]);
    const agent = known.get(name) ?? known.get(fold(name));
    if (agent !== undefined || isMissing(name)) return agent;
    const problem = `There is no agent called ${quote(name)}.`;
    throw new ReadError(placeIn(table, row, column), { problem, fix: suggest(name, agents) });
  });
  return perItem(table, column, arranged, pins);
}
