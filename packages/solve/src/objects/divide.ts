import type { Instance, Result, Rules, Value } from "@fairdim/model";
import {
  agentsOf,
  checkOptions,
  instanceFromCells,
  mergeKeepingGetters,
  type OptionTable,
  refusal,
} from "@fairdim/model/internal";
import { SOLVE_OPTIONS, type SolveOptions } from "../options.js";
import { startRun } from "../run.js";
import { solveWithin } from "../solve.js";
import { byFields, byFunction } from "./dimensions.js";
import { type Field, ObjectList, type RulesFor } from "./object-list.js";

/** Who shares a list of objects, and what each object is worth. */
export interface DivideOptions<Item extends object = object, Agent extends string = string>
  extends Omit<SolveOptions, "rules"> {
  /** Names, or a count for the names `1`, `2`, …. */
  agents: number | readonly Agent[];
  /** The fields that hold values. One that holds text is counted value by value. By default, those that hold numbers. */
  columns?: readonly Field<Item>[];
  /** More fields, to count value by value even if they hold numbers. */
  categories?: readonly Field<Item>[];
  /** In place of fields: what an item is worth to an agent, as one number, or as a number for each dimension. */
  values?: (item: Item, agent: Agent) => Value | Readonly<Record<string, Value>>;
  /** The field that names the objects, in rules and in the result. By default `name` or `id`, else they are numbered. */
  id?: Field<Item>;
  /** A rule may give an object in place of its name, and a `Map` in place of a record. */
  rules?: Rules | RulesFor<Item>;
}

/** A result, with the caller's own objects. */
export type Division<Item, Agent extends string = string> = Result & {
  /** Absent if there is no allocation. */
  c?: number;
  /** Each agent's objects, in the order of the list. All are empty if there is no allocation: see `status`. */
  bundles: Record<Agent, Item[]>;
  /** The objects that are in no bundle. */
  unassigned: Item[];
  /** What was solved, for `verifyCertificate` or `explain`. Its `items` are the objects' names, in the list's order. */
  instance: Instance;
};

const DIVIDE_OPTIONS: OptionTable<DivideOptions> = {
  agents: "any",
  columns: "texts",
  categories: "texts",
  values: "function",
  id: "text",
  ...SOLVE_OPTIONS,
};

/**
 * `solve` for a list of objects. It gives the same objects back, and changes none of them.
 *
 * @throws InputError (as a rejection) if an object, a rule or an option is malformed.
 */
export async function divide<Item extends object, const Agent extends string = string>(
  items: readonly Item[],
  options: DivideOptions<Item, Agent>,
): Promise<Division<Item, Agent>> {
  const slips = checkOptions(options as unknown as DivideOptions, DIVIDE_OPTIONS, {
    groups: 'Write "agents" instead, or call group.',
    dimensions: 'Write "columns" instead.',
  });
  const list = new ObjectList(items, options?.id);
  if (options?.agents === undefined)
    throw refusal.missingSetting`agents: nobody is named to share the items. Give a count, or names like ["north", "south"].`;
  const agents = agentsOf(options.agents);
  const run = startRun(options, slips);
  const { values, columns, categories } = options;
  if (values && (columns || categories))
    throw refusal.conflict`values: it takes the place of "columns" and "categories". Give one or the other.`;
  const cells = values
    ? byFunction(list, agents as Agent[], values)
    : byFields(list, columns ?? undefined, categories ?? [], run.notes);
  const instance = instanceFromCells({ ...cells, agents, items: list.names });
  const result = await solveWithin(instance, { ...options, rules: list.withNames(options.rules as never) }, run);
  const split = "allocation" in result ? result : undefined;
  const bundles = agents.map((agent) => [agent, list.objectsOf(split?.allocation[agent] ?? [])]);
  const unassigned = list.objectsOf(split ? (split.leftover ?? []) : list.names);
  return mergeKeepingGetters(result, { bundles: Object.fromEntries(bundles), unassigned, instance });
}
