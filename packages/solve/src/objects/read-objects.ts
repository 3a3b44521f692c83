// From a list of objects to an instance, and from a result back to the objects.
import { type Allocation, type Instance, instanceToJson, type Rules } from "@fairdim/model";
import {
  agentsOf,
  checkSize,
  instanceFromCells,
  MAX_TOTAL,
  makeDistinct,
  mergeKeepingGetters,
  quote,
  refusal,
} from "@fairdim/model/internal";
import { chooseColumns } from "./choose-columns.js";
import { columnOf, computedValues, type FieldColumn } from "./column.js";
import { fillMissing } from "./missing.js";
import { ObjectList, withJson } from "./object-list.js";
import type { SharingOptions } from "./options.js";
import { holdersOf, type NamedOptions, ruleRows, rulesOf } from "./rules-of.js";

/** What a result gains when it is for a list of objects. */
export interface WithBundles<Item, Agent extends string = string> {
  /** Each agent's objects, in the order of the list. All are empty if there is no allocation: see `status`. */
  bundles: Record<Agent, Item[]>;
  /** The objects that are in no bundle. */
  unassigned: Item[];
  /** What was solved, for `verifyCertificate` or `explain`, also after `JSON.stringify`. Its `items` are the objects' names. */
  instance: Instance;
}

export interface ReadObjects<Item, Agent extends string> {
  list: ObjectList<Item>;
  instance: Instance;
  rules: Rules | undefined;
  withObjects<Result extends object>(result: Result): Result & WithBundles<Item, Agent>;
}

/** A column of text becomes a dimension for each value, which counts the items that have it. */
function dimensionsOf(column: FieldColumn): FieldColumn[] {
  if (column.numbers) return [column];
  const labels = column.cells.map((cell) => cell?.toString());
  const values = [...new Set(labels)].filter((label) => label !== undefined);
  checkSize(1, labels.length, values.length, true);
  return values.map((label) => ({
    ...column,
    name: `${column.name}=${label}`,
    numbers: labels.map((own) => Number(own === label)),
  }));
}

/** Each agent's own columns, from one call for each item and agent. */
function ownColumns<Item>(
  list: ObjectList<Item>,
  agents: readonly string[],
  values: (item: Item, agent: never) => unknown,
): FieldColumn[][] {
  checkSize(agents.length, list.names.length, 1, false);
  const tables = agents.map((agent) => computedValues(list.items.map((item) => values(item, agent as never))));
  const names = [...new Set(tables.flatMap((table) => [...table.keys()]))];
  return tables.map((table, agent) =>
    names.map((name) => {
      const place = (at?: number): string => {
        const call = `values(${at === undefined ? "…" : `items[${at}]`}, ${quote(agents[agent])})`;
        return names.length > 1 ? `${call}, dimension ${quote(name)}` : call;
      };
      const column = columnOf(name, table.get(name) ?? list.names.map(() => undefined), place);
      return { numbers: [...column.cells], ...column };
    }),
  );
}

/**
 * The front and the back of every job that shares objects among agents.
 *
 * @param job `except` lists fields that it reads for something else. `debts` allows negative values.
 * @throws InputError if an object, a rule or an option is malformed.
 */
export function readObjects<Item, Agent extends string>(
  items: readonly Item[],
  given: SharingOptions<Item, Agent>,
  notes: Set<string>,
  job: { except?: readonly string[]; debts?: boolean } = {},
): ReadObjects<Item, Agent> {
  const options = (given ?? {}) as NamedOptions;
  const list = new ObjectList(items, given?.id);
  const holders = given?.agents === undefined ? holdersOf(list, options) : [];
  if (given?.agents === undefined && holders.length === 0)
    throw refusal.missingSetting`agents: nobody is named to share the items. Give a count, or names like ["north", "south"].`;
  const agents = agentsOf(given.agents ?? holders);
  const { values } = given;
  const missing = options.missing ?? "error";
  if (values && (options.columns || options.categories))
    throw refusal.conflict`values: it takes the place of "columns" and "categories". Give one or the other.`;
  const accepts = (value: number): boolean =>
    Number.isNaN(value)
      ? missing !== "error"
      : (value >= 0 || !!job.debts) && Math.abs(value) * list.names.length <= MAX_TOTAL;
  const read = values ? ownColumns(list, agents, values) : [chooseColumns(list, options, { accepts, ...job }, notes)];
  const kept = fillMissing(read.flat(), list.names, missing, notes);
  const tables = read.map((columns) => columns.flatMap(dimensionsOf));
  if (!values && tables[0].length === 0) {
    if (list.items.some((item) => typeof item !== "string")) {
      const remedy = 'Name fields in "columns" or "categories", or compute what items are worth with "values".';
      throw refusal.missingValue`columns: no field of the items holds a value to divide by. ${remedy}`;
    }
    // Bare names are worth 1 each.
    tables[0].push(columnOf("value", Array(list.names.length).fill(1), () => "items"));
  }
  const dimensions = tables[0].map(({ name }) => name);
  makeDistinct(dimensions);
  const instance = instanceFromCells({
    debts: job.debts,
    agents,
    items: kept.map((at) => list.names[at]),
    dimensions,
    identical: !values,
    valueAt: (table, item, dimension) => tables[table][dimension].numbers?.[kept[item]],
    place: (table, item, dimension) => tables[table][dimension].place(kept[item ?? -1]),
  });
  return {
    list,
    instance: withJson(instance, () => instanceToJson(instance)),
    rules: rulesOf(list, ruleRows(list, kept), agents, options, notes),
    withObjects(result) {
      const { allocation = {} } = result as { allocation?: Allocation };
      const names = agents.map((agent) => (Object.hasOwn(allocation, agent) ? allocation[agent] : []));
      const placed = new Set(names.flat());
      const bundles = Object.fromEntries(agents.map((agent, at) => [agent, list.objectsOf(names[at])]));
      const unassigned = list.objectsOf(list.names.filter((name) => !placed.has(name)));
      return mergeKeepingGetters(result, { bundles: bundles as Record<Agent, Item[]>, unassigned, instance });
    },
  };
}
