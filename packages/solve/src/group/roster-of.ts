import type { Roster, Rules } from "@fairdim/model";
import {
  BLANK_LABEL,
  type CategoryColumn,
  categoryOf,
  crossed,
  isCategory,
  planGroups,
  quoteList,
  readNumber,
} from "@fairdim/model/internal";
import type { Cell, FieldColumn, ObjectList } from "../objects/object-list.js";
import type { GroupOptions } from "./options.js";

function categoryIn(name: string, cells: readonly Cell[]): CategoryColumn {
  return categoryOf(
    name,
    cells.map((cell) => String(cell ?? BLANK_LABEL)),
  );
}

function columnOf({ name, cells, numeric }: FieldColumn): Roster["columns"][number] {
  return numeric ? { kind: "number", name, values: Float64Array.from(cells, readNumber) } : categoryIn(name, cells);
}

/** The groups that the rule `from` names. */
function groupsIn(rules: Rules | undefined): string[] {
  const names = Object.values(rules?.from ?? {}).flatMap((name) =>
    name === null || name === "" ? [] : [String(name)],
  );
  return [...new Set(names)];
}

/** @throws InputError if an option does not fit the objects. */
export function rosterOf<Item extends object>(
  list: ObjectList<Item>,
  options: GroupOptions<Item>,
  notes: Set<string>,
): Roster {
  const cross: readonly string[] = options.cross ?? [];
  const categories = new Map([
    ...(options.categories ?? []).map(
      (name) => [name as string, categoryIn(name, list.cells(name, "categories"))] as const,
    ),
    ...cross.map((name) => [name, categoryIn(name, list.cells(name, "cross"))] as const),
  ]);
  const names = new Set([...(options.columns ?? list.fields), ...categories.keys()]);
  const all = [...names].map((name) => categories.get(name) ?? columnOf(list.column(name)));
  const columns = all.filter(
    (column) =>
      options.columns ||
      column.kind === "number" ||
      categories.has(column.name) ||
      isCategory({ rows: column.codes.length, textAt: (row) => column.labels[column.codes[row]] }),
  );
  const unused = all.filter((column) => !columns.includes(column)).map(({ name }) => name);
  if (unused.length > 0) notes.add(`Left out, as text with many different values: ${quoteList(unused)}.`);
  if (cross.length > 0)
    columns.push(crossed([...new Set(cross)].map((name) => categories.get(name) as CategoryColumn)));
  const rules = list.withNames(options.rules as never);
  return { rows: list.names, columns, rules, ...planGroups(list.names.length, options, groupsIn(rules)) };
}
