// The two ways in which objects get their values.
import {
  checkSize,
  type InstanceCells,
  MAX_TOTAL,
  makeDistinct,
  quote,
  quoteList,
  readNumber,
  refusal,
} from "@fairdim/model/internal";
import type { Cell, FieldColumn, ObjectList } from "./object-list.js";

type Valuations = Omit<InstanceCells, "agents" | "items" | "rules">;

interface Dimension {
  name: string;
  field: string;
  valueAt(item: number): unknown;
}

/** A dimension for each value, which counts the items that have it. A blank is counted nowhere. */
function counts(field: string, cells: readonly Cell[]): Dimension[] {
  const labels = cells.map((cell) => cell?.toString());
  return [...new Set(labels)].flatMap((label) =>
    label === undefined ? [] : { name: `${field}=${label}`, field, valueAt: (item) => Number(labels[item] === label) },
  );
}

function amounts(list: ObjectList<object>, { name, cells }: FieldColumn): Dimension {
  const blank = cells.indexOf(undefined);
  if (blank < 0) return { name, field: name, valueAt: (item) => cells[item] };
  const remedy = `Give a number, or choose other "columns", or list ${quote(name)} in "categories".`;
  throw refusal.missingValue`${list.placeOf(blank, name)}: there is no value. ${remedy}`;
}

/** Text with spaces around it counts as amounts only if it can be divided as it is, so that it never stops a call. */
function holdsAmounts({ cells, numeric }: FieldColumn): boolean {
  if (!numeric || cells.every((cell) => cell === undefined)) return false;
  if (cells.some((cell) => typeof cell === "number") || cells.every((cell) => cell === cell?.toString().trim()))
    return true;
  return cells.every((cell) => readNumber(cell) >= 0 && readNumber(cell) <= MAX_TOTAL / cells.length);
}

/** Values that all agents share, from the objects' fields. */
export function byFields(
  list: ObjectList<object>,
  columns: readonly string[] | undefined,
  categories: readonly string[],
  notes: Set<string>,
): Valuations {
  const unused: string[] = [];
  const found = [...new Set([...(columns ?? list.fields), ...categories])].flatMap((field) => {
    if (categories.includes(field)) return counts(field, list.cells(field, "categories"));
    const column = list.column(field);
    if (holdsAmounts(column)) return amounts(list, column);
    if (!columns) unused.push(field);
    return columns ? counts(field, column.cells) : [];
  });
  if (found.length === 0 && list.names.length > 0) {
    const remedy = 'Name fields in "columns" or "categories", or compute what items are worth with "values".';
    throw refusal.missingValue`columns: no field of the items holds a value to divide by. ${remedy}`;
  }
  if (unused.length > 0) notes.add(`Left out, as not numbers: ${quoteList(unused)}. To count them, set "categories".`);
  const dimensions = found.length > 0 ? found.map(({ name }) => name) : ["value"];
  makeDistinct(dimensions);
  return {
    dimensions,
    identical: true,
    valueAt: (_, item, dimension) => found[dimension].valueAt(item),
    place: (_, item, dimension) =>
      item === undefined ? `items, field ${quote(found[dimension].field)}` : list.placeOf(item, found[dimension].field),
  };
}

/** Each agent's own values, from one call for each item and agent. */
export function byFunction<Item extends object, Agent extends string>(
  list: ObjectList<Item>,
  agents: readonly Agent[],
  values: (item: Item, agent: Agent) => unknown,
): Valuations {
  checkSize(agents.length, list.names.length, 1, false);
  const items = list.objectsOf(list.names);
  const isRecord = (worth: unknown): worth is Record<string, unknown> =>
    typeof worth === "object" && worth !== null && !(worth instanceof Promise);
  const tables = agents.map((agent) =>
    items.map((item) => values(item, agent)).map((worth) => (isRecord(worth) ? worth : { value: worth })),
  );
  const dimensions = [...new Set(tables.flat().flatMap(Object.keys))];
  if (items.length === 0) dimensions.push("value");
  return {
    dimensions,
    identical: false,
    valueAt: (agent, item, dimension) => tables[agent][item][dimensions[dimension]],
    place: (agent, item, dimension) => {
      const call = `values(${item === undefined ? "…" : `items[${item}]`}, ${quote(agents[agent])})`;
      return dimensions.length > 1 ? `${call}, dimension ${quote(dimensions[dimension])}` : call;
    },
  };
}
