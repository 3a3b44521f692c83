import type { Value } from "@fairdim/model";
import { LIMITS, quote } from "@fairdim/model/internal";
import { fold } from "../../cells/headers.js";
import { doubtsOnSpelling } from "../../cells/look-alikes.js";
import { ReadError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { textOf } from "../../common/source.js";
import { formatThousands } from "../../common/wording.js";
import { placeIn, type Roles, type Table } from "../table.js";
import { lacksCategory } from "../values/missing.js";
import type { NumberReader } from "../values/numbers.js";

/** A numeric column, or one value of a category. It is read on demand, so that only one is held at a time. */
export interface Measure {
  name: string;
  column: Column;
  /** A value for each row of the body. */
  read(): Value[];
}

/** A column's values in order of appearance, and each row's, or −1. Values that differ only in case are one. */
export function codesOf(table: Table, column: Column): { labels: string[]; coded: Int32Array } {
  const labels: string[] = [];
  const codes = new Map<string, number>();
  const coded = table.body.map((row) => {
    const text = textOf(table.cells.rows[row][column.index]);
    if (lacksCategory(text)) return -1;
    const code = codes.get(fold(text)) ?? labels.push(text) - 1;
    if (code >= LIMITS.dimensions) {
      const problem = `The column has more than ${formatThousands(LIMITS.dimensions)} different values, and each would be a dimension.`;
      throw new ReadError(placeIn(table, undefined, column), { problem, fix: "Group its values, or leave it out." });
    }
    codes.set(fold(text), code);
    return code;
  });
  table.doubts.push(...doubtsOnSpelling(labels, `values of ${quote(column.name)}`));
  return { labels, coded };
}

/** A 0/1 measure for each value of a column. */
function categoriesOf(table: Table, column: Column, numbers: NumberReader): Measure[] {
  const { labels, coded } = codesOf(table, column);
  for (const [order, code] of coded.entries())
    if (code < 0) numbers.allowMissing(table.body[order], column, "category");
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
