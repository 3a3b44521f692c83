import { quote } from "@fairdim/model/internal";
import { isMissing } from "../../cells/cell-kinds.js";
import { fold } from "../../cells/headers.js";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { textOf } from "../../common/source.js";
import { placeIn, type Table } from "../table.js";

/** The items of a table, and for each row of its body the item that it describes. */
export interface ItemRows {
  items: string[];
  /** Absent if the items are columns. */
  itemOfRow?: Int32Array;
}

/** One entry for each item, from one for each row. Rows about the same item must agree, or have none. */
export function perItem<Entry>(
  table: Table,
  column: Column,
  { items, itemOfRow }: ItemRows,
  entries: (Entry | undefined)[],
): (Entry | undefined)[] {
  if (!itemOfRow) {
    const problem = "Quantities and rules need a row for each item, but here the items are columns.";
    throw readError(
      "unsupported",
      placeIn(table, undefined, column),
      problem,
      "Turn the table so that items are rows.",
    );
  }
  const merged = new Array<Entry | undefined>(items.length).fill(undefined);
  itemOfRow.forEach((item, order) => {
    merged[item] ??= entries[order];
    if (entries[order] === undefined || entries[order] === merged[item]) return;
    const problem = `${quote(entries[order])} differs from ${quote(merged[item])} in an earlier row for ${quote(items[item])}.`;
    throw readError("inconsistentData", placeIn(table, table.body[order], column), problem, "Make the rows agree.");
  });
  return merged;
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
