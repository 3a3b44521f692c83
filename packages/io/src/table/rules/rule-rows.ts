// A table as the model's readers of rule columns see it.
import { fold, type Headers, type RuleRows } from "@fairdim/model/internal";
import { isMissing } from "../../cells/cell-kinds.js";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { type ItemRows, perItem } from "../columns/per-item.js";
import { findColumn, placeIn, requireColumn, type Table, textAt } from "../table.js";

/** The items that a table's rows describe. */
export interface ItemsAndCopies extends ItemRows, Pick<RuleRows, "renamed" | "absent"> {
  copies?: { items: string[]; of: Int32Array };
}

export function headersOf(table: Table): Headers {
  return {
    has: (name) => findColumn(table, name) !== undefined,
    refuse: (field, problem, fix) => readError("invalidValue", { file: table.file, field }, problem, fix),
  };
}

/** For each item, the sheet's row that has its cell of a column. If an item has several rows, their cells must agree. */
function rowsOfCells(table: Table, column: Column, rows: ItemRows): Int32Array {
  const { items, itemOfRow } = rows;
  if (!itemOfRow || items.length < table.body.length) {
    const spellings = new Map<string, string>();
    const spelt = (text: string): string | undefined =>
      isMissing(text) ? undefined : (spellings.get(fold(text)) ?? spellings.set(fold(text), text).get(fold(text)));
    perItem(
      table,
      column,
      rows,
      Array.from(table.body, (row) => spelt(textAt(table, row, column))),
    );
  }
  const found = new Int32Array(items.length).fill(-1);
  itemOfRow?.forEach((item, order) => {
    if (found[item] < 0 || isMissing(textAt(table, found[item], column))) found[item] = table.body[order];
  });
  return found;
}

/** Each row's copies, by its name. */
export function copiesByRow({ items, copies }: ItemsAndCopies): Map<string, string[]> | undefined {
  const lists = copies && new Map(items.map((name): [string, string[]] => [name, []]));
  for (const [item, name] of copies?.items.entries() ?? []) lists?.get(items[copies?.of[item] as number])?.push(name);
  return lists;
}

export function ruleRowsOf(table: Table, rows: ItemsAndCopies): RuleRows {
  let copies: Map<string, string[]> | undefined;
  const copiesOf = (name: string): string[] => {
    copies ??= copiesByRow(rows);
    return copies?.get(name) ?? [];
  };
  return {
    ...headersOf(table),
    names: rows.items,
    renamed: rows.renamed,
    absent: rows.absent,
    ...(rows.copies && { copiesOf }),
    notes: table.notes,
    doubts: table.doubts,
    column(name) {
      const column = requireColumn(table, name);
      const rowOf = rowsOfCells(table, column, rows);
      return {
        name: column.name,
        texts: Array.from(rowOf, (row) => textAt(table, row, column)),
        refuse: (code, item, problem, fix) => readError(code, placeIn(table, rowOf[item ?? -1], column), problem, fix),
      };
    },
  };
}
