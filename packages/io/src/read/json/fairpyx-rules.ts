// What a fairpyx instance asks besides values: seats, capacities, conflicts and entitlements.

import { InputError, type Rules, type Value } from "@fairdim/model";
import {
  checkSize,
  compileRules,
  counted,
  listOf,
  quote,
  quoteList,
  textOfError,
  wholeNumber,
  word,
} from "@fairdim/model/internal";
import type { ReadOptions } from "../../common/reading.js";
import { type KeyNames, namesByKey, perKey } from "./fairpyx-keys.js";

/** A file's fields, with those who take part and what is to be said about them. */
export interface FairpyxFile {
  fields: Record<string, unknown>;
  agents: KeyNames;
  items: KeyNames;
  notes: string[];
  /** Fields that would change the answer, but could not be used. */
  doubts: string[];
}

export const SEATS_NOT_USED = '"item_capacities" was not used: each item goes to exactly one agent.';

const UNDERSTOOD = [
  "valuations",
  "agents",
  "items",
  "agent_capacities",
  "item_capacities",
  "agent_conflicts",
  "item_conflicts",
];

function namesOf({ names }: KeyNames): string[] {
  return names.filter((name) => name !== undefined);
}

/** Reads a field that a file can do without. If it is unusable, that is said and the rest still opens. */
function ifUsable<Read>(
  { fields, doubts }: FairpyxFile,
  field: string,
  read: (given: unknown) => Read,
): Read | undefined {
  try {
    return read(fields[field]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The only setting that these fields become is the rule `entitlements`.
    doubts.push(`"${field}" was not used. ${word(textOfError(error), { setting: () => field })}`);
    return undefined;
  }
}

function countsIn(given: unknown, field: string, keyNames: KeyNames): Map<string, number> {
  const entries = perKey(given, field, keyNames);
  return new Map(
    entries.map(([name, count]) => [name, wholeNumber(count, `${field}, ${keyNames.noun} ${quote(name)}`)]),
  );
}

/** How many agents may get each item, or nothing if that is always one. Seats beyond the number of agents are of no use. */
export function seatsOf(fairpyx: FairpyxFile, { eachItemOnce }: ReadOptions): Map<string, number> | undefined {
  const { agents, items, notes } = fairpyx;
  const agentCount = namesOf(agents).length;
  return ifUsable(fairpyx, "item_capacities", (given) => {
    const stated = countsIn(given, "item_capacities", items);
    if ([...stated.values()].every((count) => count === 1)) return undefined;
    if (eachItemOnce) {
      notes.push(SEATS_NOT_USED);
      return undefined;
    }
    const seats = new Map(namesOf(items).map((name) => [name, Math.min(agentCount, stated.get(name) ?? 1)]));
    checkSize(agentCount, sumOf(seats), 1, false);
    const none = [...seats.keys()].filter((name) => seats.get(name) === 0);
    if (none.length > 0) notes.push(`Left out for a capacity of 0: ${quoteList(none)}.`);
    const spare = [...stated.values()].reduce((sum, count) => sum + Math.max(0, count - agentCount), 0);
    if (spare > 0) {
      notes.push(`Not counted: ${counted(spare, "seat")} beyond one for each of the ${counted(agentCount, "agent")}.`);
    }
    return seats;
  });
}

function sumOf(counts: ReadonlyMap<string, number>): number {
  return [...counts.values()].reduce((sum, count) => sum + count, 0);
}

function hasItemWeights(field: unknown): boolean {
  return (typeof field === "object" ? Object.values(field ?? {}) : [field ?? 1]).some((weight) => weight !== 1);
}

/** Items may be left over where they have seats, or where the agents lack the room. */
function capacityRules(fairpyx: FairpyxFile, seats: Map<string, number> | undefined, options: ReadOptions): Rules {
  const { fields, agents, items, doubts } = fairpyx;
  const mayLeave = !options.eachItemOnce;
  const leftover = mayLeave && seats !== undefined && { leftover: true };
  if (hasItemWeights(fields.item_weights) && perKey(fields.agent_capacities, "agent_capacities", agents).length > 0) {
    doubts.push('"agent_capacities" was not used: with "item_weights" it limits weights, not the number of items.');
    return { ...leftover };
  }
  const limits = ifUsable(fairpyx, "agent_capacities", (given) => countsIn(given, "agent_capacities", agents));
  if (!limits?.size) return { ...leftover };
  const [room, itemCount] = [sumOf(limits), seats ? sumOf(seats) : namesOf(items).length];
  const size = { max: Object.fromEntries(limits) };
  if (limits.size < namesOf(agents).length || room >= itemCount) return { size, ...leftover };
  if (mayLeave) return { size, leftover: true };
  const cause = `they leave room for ${room} of the ${itemCount} items, and here every item is handed out`;
  doubts.push(`"agent_capacities" was not used: ${cause}.`);
  return {};
}

interface Conflicts {
  /** For each item, the agents who may not get it. */
  bans: Map<string, string[]>;
  pairs: string[][];
}

function conflictsOf({ fields, agents, items }: FairpyxFile): Conflicts {
  const nameOf = namesByKey(items);
  const itemsIn = (list: unknown, place: string): string[] =>
    listOf(list, place, '["a", "b"]').flatMap((key) => nameOf(key) ?? []);
  const bans = new Map<string, string[]>();
  for (const [agent, list] of perKey(fields.agent_conflicts, "agent_conflicts", agents)) {
    for (const item of itemsIn(list, "agent_conflicts")) bans.set(item, [...(bans.get(item) ?? []), agent]);
  }
  const pairs = new Map<string, string[]>();
  for (const [item, list] of perKey(fields.item_conflicts, "item_conflicts", items)) {
    for (const other of itemsIn(list, "item_conflicts")) {
      if (other !== item) pairs.set(JSON.stringify([item, other].sort()), [item, other]);
    }
  }
  return { bans, pairs: [...pairs.values()] };
}

/** Whether a simple deal hands out every item despite the conflicts. If it does not, some may have to stay unassigned. */
function dealsAll({ agents, items }: FairpyxFile, { bans, pairs }: Conflicts, { size }: Rules): boolean {
  const clashes = new Map(namesOf(items).map((item): [string, string[]] => [item, []]));
  for (const [one, other] of pairs) {
    clashes.get(one)?.push(other);
    clashes.get(other)?.push(one);
  }
  const limits = new Map(Object.entries(size?.max ?? {}));
  const bundles = namesOf(agents).map((agent) => ({
    agent,
    room: limits.get(agent) ?? Infinity,
    held: new Set<string>(),
  }));
  return [...clashes].every(([item, others]) => {
    const takes = ({ agent, room, held }: (typeof bundles)[number]): boolean =>
      held.size < room && !bans.get(item)?.includes(agent) && !others.some((other) => held.has(other));
    return bundles.find(takes)?.held.add(item);
  });
}

/** The rules, about items and not yet about their seats. A note names the fields that were used, and those that were not. */
export function rulesOf(fairpyx: FairpyxFile, seats: Map<string, number> | undefined, options: ReadOptions): Rules {
  const { fields, agents, items, notes } = fairpyx;
  const capacities = capacityRules(fairpyx, seats, options);
  const { bans, pairs } = conflictsOf(fairpyx);
  const mayStay = !options.eachItemOnce && !capacities.leftover && !dealsAll(fairpyx, { bans, pairs }, capacities);
  if (mayStay) notes.push("As in fairpyx, an item stays unassigned if the conflicts bar everyone who wants it.");
  // An item that is kept apart from itself goes to nobody twice.
  const apart = [...pairs, ...[...(seats ?? [])].flatMap(([name, count]) => (count > 1 ? [[name]] : []))];
  const weightField = !fields.agent_entitlements && "agent_weights" in fields ? "agent_weights" : "agent_entitlements";
  const entitlements = ifUsable(fairpyx, weightField, (given) => {
    const weights = Object.fromEntries(perKey(given, weightField, agents)) as Record<string, Value>;
    compileRules({ agents: namesOf(agents), items: [] }, { entitlements: weights });
    return weights;
  });
  const weighted = Object.keys(entitlements ?? {}).length;

  const honoured = [
    seats && '"item_capacities" as copies, of which nobody gets two',
    capacities.size && '"agent_capacities" as largest bundle sizes',
    bans.size > 0 && '"agent_conflicts" as forbidden items',
    pairs.length > 0 && '"item_conflicts" as items kept apart',
    weighted > 0 &&
      `"${weightField}" as entitlements${weighted < namesOf(agents).length ? " (1 where none is given)" : ""}`,
  ].filter(Boolean);
  if (honoured.length > 0) notes.push(`Kept as rules: ${honoured.join(", ")}.`);
  for (const { strays, noun } of [agents, items])
    if (strays.size > 0)
      notes.push(`Ignored, as in fairpyx, since there is no such ${noun}: ${quoteList([...strays])}.`);
  const others = Object.keys(fields).filter((key) => !UNDERSTOOD.includes(key) && key !== weightField);
  if (others.length > 0) notes.push(`Not used: ${quoteList(others, 20)}.`);
  return {
    ...capacities,
    ...(mayStay && { leftover: true }),
    ...(bans.size > 0 && { forbid: Object.fromEntries(bans) }),
    ...(apart.length > 0 && { apart }),
    ...(weighted > 0 && { entitlements }),
  };
}
