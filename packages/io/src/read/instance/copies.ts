// Rows that stand for several items, by a column of quantities.

import { counted, LIMITS, makeDistinct, quote } from "@fairdim/model/internal";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { formatThousands } from "../../common/wording.js";
import { type ItemRows, perItem } from "../../table/columns/per-item.js";
import { placeIn, type Table } from "../../table/table.js";
import type { NumberReader } from "../../table/values/number-reader.js";

/** A column of whole quantities, for each row of the body. */
export function readQuantities(table: Table, column: Column, numbers: NumberReader): number[] {
  return numbers.read(column, "quantity").map((value, order) => {
    if (Number.isInteger(Number(value))) return Number(value);
    const row = table.body[order];
    const problem = `${quote(table.cells.rows[row][column.index])} is not a quantity.`;
    throw readError("invalidValue", placeIn(table, row, column), problem, "Write a whole number, 0 or more.");
  });
}

/** Each item's quantity. The limit is checked before any copy is made. */
export function quantitiesOf(table: Table, column: Column, arranged: ItemRows, numbers: NumberReader): number[] {
  const counts = perItem(table, column, arranged, readQuantities(table, column, numbers)) as number[];
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total > LIMITS.items) {
    const problem = `The quantities add up to ${formatThousands(total)} items; the limit is ${formatThousands(LIMITS.items)}.`;
    throw readError("tooLarge", placeIn(table, undefined, column), problem, "Count in boxes or lots instead.");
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
