import { BLANK_LABEL, doublesOf, isCategory, quote } from "@fairdim/model/internal";
import type { Column, TableUse } from "../../common/reading.js";
import { rawColumn } from "../../table/columns/find-columns.js";
import { rowNames, skippedNames } from "../../table/columns/naming.js";
import { amountColumns, isCounted } from "../../table/columns/value-columns.js";
import { quotaColumns, type Spread } from "../../table/rules/rule-columns.js";
import type { ItemsAndCopies } from "../../table/rules/rule-rows.js";
import { columnsNamed, type Roles, type Table } from "../../table/table.js";
import { codesOf } from "../../table/values/categories.js";
import { NumberReader } from "../../table/values/number-reader.js";
import { assignRoles } from "../roles.js";
import { settleRows } from "../table-use.js";
import type { RosterOptions } from "./reading.js";

/** A table's rows as members of groups. Every list has an entry for each row of `table.body`. */
export interface Members {
  table: TableUse;
  rows: ItemsAndCopies;
  /** Values may be negative. A blank is NaN, unless the `missing` option fills it. `unit` is as in `Reading.units`. */
  numbers: { name: string; unit: string; values: Float64Array }[];
  /** A code is a position in `labels`, or −1 for a blank. */
  categories: { name: string; labels: string[]; codes: Int32Array }[];
  /** The names, with those of the rows that are absent. */
  everyone: string[];
}

/** Takes the absent rows out of the body, as if they were skipped. */
function dropAbsent(table: Table, names: string[], absent: ReadonlySet<string>): string[] {
  const dropped = table.body.filter((_, order) => absent.has(names[order]));
  if (dropped.length === 0) return names;
  table.skipped = Int32Array.from([...(table.skipped ?? []), ...dropped]).sort();
  table.body = table.body.filter((_, order) => !absent.has(names[order]));
  return names.filter((name) => !absent.has(name));
}

/**
 * Reads the rows for grouping. By default the columns are those of amounts and those of text with a few repeated
 * values. There may be none.
 */
export function readMembers(table: Table, options: RosterOptions, spreads?: readonly Spread[]): Members {
  const reader = (own: Table): NumberReader => new NumberReader(own, options);
  const choose = (idle: Column[]): Roles["values"] => {
    // A column with a quota is balanced too, so that its values are spread evenly within the limits.
    const usable = new Set([...idle, ...quotaColumns(table, options).filter(({ kind }) => kind === "text")]);
    const free = table.columns.filter((column) => usable.has(column));
    const categories = columnsNamed(table, options.categories);
    const amounts = (): Column[] =>
      amountColumns(table, free, { read: (own, column) => reader(own).readSigned(column) });
    const chosen = options.columns ? columnsNamed(table, options.columns) : amounts();
    const isPlainText = (column: Column): boolean =>
      column.kind === "text" && table.profiles.get(column)?.reason === undefined && isCounted(table, column);
    const texts = options.columns
      ? []
      : free.filter((column) => isPlainText(column) && isCategory(rawColumn(table, column)));
    return [...new Set([...chosen, ...texts, ...categories])].map((column) => ({
      column,
      category: categories.includes(column) || isCounted(table, column),
    }));
  };
  const roles = assignRoles(table, options, "items", { choose, spreads, rowPerItem: true });
  const use = settleRows(table, roles, "items", options);
  const { names: everyone, renamed } = rowNames(table, roles.naming);
  const names = dropAbsent(table, everyone, new Set(options.absent));
  const chosen = roles.values.map(({ column }) => column);
  const numbers = new NumberReader(table, options, chosen);
  const members: Pick<Members, "numbers" | "categories"> = { numbers: [], categories: [] };
  for (const { column, category } of roles.values) {
    const { name } = column;
    if (category) {
      const { labels, coded } = codesOf(table, column);
      members.categories.push({ name, labels, codes: coded });
      numbers.noteBlanks(column, (order) => coded[order] < 0, `counted under ${quote(BLANK_LABEL)}`);
      continue;
    }
    let read = numbers.readSigned(column);
    if (options.missing === "zero" || options.missing === "mean") read = numbers.fill(column, read);
    else if (read.includes(undefined))
      numbers.noteBlanks(column, (order) => read[order] === undefined, "did not count toward the averages");
    const values = doublesOf(name, read, (note) => table.notes.push(note));
    members.numbers.push({ name, values, unit: numbers.units.get(column) ?? "" });
  }
  numbers.finish();
  const { body, skipped } = table;
  const rows = {
    items: names,
    itemOfRow: body.map((_, order) => order),
    renamed,
    absent: [...(options.absent ?? []), ...skippedNames(table, roles.naming)],
  };
  const found = { ...(skipped && { skipped }), ...(numbers.marks.assumedComma && { assumedComma: true }) };
  return { table: { ...use, body, ...found, itemRows: body, renamed }, rows, everyone, ...members };
}
