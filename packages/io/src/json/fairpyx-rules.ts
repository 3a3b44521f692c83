import type { Rules, Value } from "@fairdim/model";
import { listOf, lookupIn, quoteList, wholeNumber } from "@fairdim/model/internal";
import { type Keyed, perKey } from "./fairpyx-keys.js";

const UNDERSTOOD = [
  "valuations",
  "agents",
  "items",
  "agent_capacities",
  "item_capacities",
  "agent_conflicts",
  "item_conflicts",
];

/** fairpyx's own name for the field, or else the other one that is accepted. */
export function entitlementField(fields: Record<string, unknown>): string {
  return !fields.agent_entitlements && "agent_weights" in fields ? "agent_weights" : "agent_entitlements";
}

function hasItemWeights(field: unknown): boolean {
  return (typeof field === "object" ? Object.values(field ?? {}) : [field ?? 1]).some((weight) => weight !== 1);
}

/** Turns capacities, conflicts and weights into rules where they mean the same here, and names the rest as unused. */
export function rulesOf(fields: Record<string, unknown>, agents: Keyed, items: Keyed, notes: string[]): Rules {
  const rules: Rules = {};
  const itemAt = lookupIn(items.keys, "item");
  const itemsIn = (list: unknown, place: string): string[] =>
    listOf(list, place, '["a", "b"]').flatMap((key) => items.names[itemAt(key, place)] ?? []);
  const honoured: string[] = [];

  const limits = perKey(fields.agent_capacities, "agent_capacities", agents);
  const room = limits.reduce((sum, [, limit]) => sum + wholeNumber(limit, "agent_capacities"), 0);
  const [agentCount, itemCount] = [agents, items].map(({ names }) => names.filter(Boolean).length);
  if (limits.length > 0 && hasItemWeights(fields.item_weights)) {
    notes.push('"agent_capacities" was not used: with "item_weights" it limits weights, not the number of items.');
  } else if (limits.length === agentCount && room < itemCount) {
    const cause = `they leave room for ${room} of the ${itemCount} items, and here every item is handed out`;
    notes.push(`"agent_capacities" was not used: ${cause}.`);
  } else if (limits.length > 0) {
    rules.size = { max: Object.fromEntries(limits) as Record<string, number> };
    honoured.push('"agent_capacities" as largest bundle sizes');
  }

  const bans = new Map<string, string[]>();
  for (const [agent, list] of perKey(fields.agent_conflicts, "agent_conflicts", agents)) {
    for (const item of itemsIn(list, "agent_conflicts")) bans.set(item, [...(bans.get(item) ?? []), agent]);
  }
  if (bans.size > 0) {
    rules.forbid = Object.fromEntries(bans);
    honoured.push('"agent_conflicts" as forbidden items');
  }

  const pairs = new Map<string, string[]>();
  for (const [item, list] of perKey(fields.item_conflicts, "item_conflicts", items)) {
    for (const other of itemsIn(list, "item_conflicts")) {
      if (other !== item) pairs.set(JSON.stringify([item, other].sort()), [item, other]);
    }
  }
  if (pairs.size > 0) {
    rules.apart = [...pairs.values()];
    honoured.push('"item_conflicts" as items kept apart');
  }

  const weightField = entitlementField(fields);
  const weights = perKey(fields[weightField], weightField, agents);
  if (weights.length > 0) {
    rules.entitlements = Object.fromEntries(weights) as Record<string, Value>;
    honoured.push(`"${weightField}" as entitlements${weights.length < agentCount ? " (1 where none is given)" : ""}`);
  }

  if (honoured.length > 0) notes.push(`Kept as rules: ${honoured.join(", ")}.`);
  if (perKey(fields.item_capacities, "item_capacities", items).some(([, seats]) => seats !== 1)) {
    notes.push('"item_capacities" was not used: each item goes to exactly one agent.');
  }
  const others = Object.keys(fields).filter((key) => !UNDERSTOOD.includes(key) && key !== weightField);
  if (others.length > 0) notes.push(`Not used: ${quoteList(others, 20)}.`);
  return rules;
}
