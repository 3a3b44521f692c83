import type { Value } from "@fairdim/model";
import { quote } from "@fairdim/model/internal";
import type { Column } from "../../common/reading.js";
import type { Roles, Table } from "../../table/table.js";
import { codesOf } from "../../table/values/categories.js";
import type { NumberReader } from "../../table/values/number-reader.js";

/** A numeric column, or one value of a category. It is read on demand, so that only one is held at a time. */
export interface Measure {
  name: string;
  column: Column;
  /** A value for each row of the body. */
  read(): Value[];
}

/** A 0/1 measure for each value of a column. */
function categoriesOf(table: Table, column: Column, numbers: NumberReader): Measure[] {
  const { labels, coded } = codesOf(table, column);
  if (coded.includes(-1)) numbers.checkMissing(table.body[coded.indexOf(-1)], column, "category");
  numbers.noteBlanks(column, (order) => coded[order] < 0, "counted toward no value");
  if (labels.length > 1 && labels.length === coded.length) {
    table.notes.push(`No value of the column ${quote(column.name)} repeats, so there is little to balance.`);
  }
  return labels.map((label, code) => ({
    name: `${column.name}=${label}`,
    column,
    read: () => Array.from(coded, (own) => Number(own === code)),
  }));
}

export function measuresOf(table: Table, roles: Roles, numbers: NumberReader): Measure[] {
  return roles.values.flatMap(({ column, category }) =>
    category ? categoriesOf(table, column, numbers) : [{ name: column.name, column, read: () => numbers.read(column) }],
  );
}
