import type { Rules } from "@fairdim/model";
import type { Column, Reading, ReadOptions, TableUse } from "../reading.js";
import { type TableSource, textOf } from "../source.js";
import { fold } from "./headers.js";
import { codesOf } from "./measures.js";
import { rowNames } from "./naming.js";
import { NumberReader } from "./numbers.js";
import { openRows, remarksOf, useOf } from "./read-table.js";
import { assignRoles } from "./roles.js";
import { holdersIn, quotaColumns, rulesFromColumns } from "./rule-columns.js";
import { type Roles, requireColumn, type Table } from "./table.js";
import { amountColumns, isCategory } from "./value-columns.js";

/** A table's rows as members of groups. Every list has an entry for each row of `table.body`. */
export interface Members extends Pick<Reading, "notes" | "doubts"> {
  table: TableUse;
  names: string[];
  /** Values may be negative. A blank is NaN, unless the `missing` option fills it. `unit` is as in `Reading.units`. */
  numbers: { name: string; unit: string; values: Float64Array }[];
  /** A code is a position in `labels`, or −1 for a blank. */
  categories: { name: string; labels: string[]; codes: Int32Array }[];
  /** What `groupsFor` gave, and the rules that the options take from columns. */
  groups: readonly string[];
  rules: Rules;
}

const MOST_VALUES = 12;

function hasFewValues({ cells, body }: Table, { index }: Column): boolean {
  const values = new Set<string>();
  const isFew = body.every((row) => values.add(fold(textOf(cells.rows[row][index]))).size <= MOST_VALUES);
  return isFew && values.size > 1 && values.size * 2 <= body.length;
}

/**
 * Reads the rows for grouping. By default the columns are those of amounts and those of text with a few repeated
 * values. There may be none.
 *
 * @param reserved Columns with another job, such as a rule's. They count only if an option names them.
 * @param groupsFor Names the groups, given those in the from and pin columns and the number of rows.
 */
export function readMembers(
  source: TableSource,
  options: ReadOptions,
  reserved: readonly string[] = [],
  groupsFor: (holders: string[], rowCount: number) => readonly string[] = (holders) => holders,
): Members {
  const table = openRows(source, options);
  const named = (names: readonly string[] = []): Column[] => names.map((name) => requireColumn(table, name));
  const reader = (own: Table): NumberReader => new NumberReader(own, options);
  const choose = (idle: Column[]): Roles["values"] => {
    // What has a quota is still to be spread evenly within it.
    const usable = new Set([...idle, ...quotaColumns(table, options).filter(({ kind }) => kind === "text")]);
    const free = table.columns.filter((column) => usable.has(column));
    const categories = named(options.categories);
    const amounts = (): Column[] =>
      amountColumns(table, free, { read: (own, column) => reader(own).readSigned(column) });
    const chosen = options.columns ? named(options.columns) : amounts();
    const texts = options.columns
      ? []
      : free.filter((column) => column.kind === "text" && isCategory(table, column) && hasFewValues(table, column));
    return [...new Set([...chosen, ...texts, ...categories])].map((column) => ({
      column,
      category: categories.includes(column) || isCategory(table, column),
    }));
  };
  const roles = assignRoles(table, options, "items", { choose, reserved: named(reserved), rowPerItem: true });
  const use = useOf(table, roles, "items", options);
  const { names, renamed } = rowNames(table, roles.naming);
  const numbers = new NumberReader(
    table,
    options,
    roles.values.map(({ column }) => column),
  );
  const members: Pick<Members, "numbers" | "categories"> = { numbers: [], categories: [] };
  for (const { column, category } of roles.values) {
    const { name } = column;
    if (category) {
      const { labels, coded } = codesOf(table, column);
      members.categories.push({ name, labels, codes: coded });
      continue;
    }
    const read = numbers.readSigned(column);
    const isFilled = options.missing === "zero" || options.missing === "mean";
    if (isFilled) numbers.fill(column, read);
    const values = Float64Array.from(read, (value) => Number(value ?? Number.NaN));
    members.numbers.push({ name, values, unit: numbers.units.get(column) ?? "" });
  }
  numbers.finish();
  const groups = groupsFor(holdersIn(table, options), names.length);
  const rules = rulesFromColumns(
    table,
    options,
    { items: names, itemOfRow: use.body.map((_, order) => order) },
    groups,
  );
  return { table: { ...use, itemRows: use.body, renamed }, names, ...members, groups, rules, ...remarksOf(table) };
}
