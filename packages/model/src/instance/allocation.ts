import { refusal } from "../messages/errors.js";
import { noun, say } from "../messages/message.js";
import { entriesOf, listOf, lookupIn } from "../messages/names.js";
import { quote, quoteList } from "../messages/quoting.js";
import type { Names } from "../rules/kind.js";
import { movedItems, type Setting } from "../rules/setting.js";

/** Agent → the items of its bundle. Every item is in exactly one bundle, unless the rules let it be left over. */
export type Allocation = Record<string, string[]>;

/** What an allocation means under the rules `from` and `leftover`. Each field is there only with its rule. */
export interface Changes {
  /** How many items leave the agent who holds them today. New items, and those of holders who leave, do not count. */
  moves?: number;
  /** Those items. `to` is null for one that is left over. */
  moved?: { item: string; from: string; to: string | null }[];
  /** The items that nobody gets. */
  leftover?: string[];
}

/**
 * For each item, the position of the agent who holds it. An agent who is left out gets nothing. With `leftover`, an
 * item that is left out gets the number of agents.
 */
export function ownersOf(
  instance: Names,
  allocation: Readonly<Record<string, readonly string[]>>,
  leftover = false,
): Int32Array {
  const { agents, items } = instance;
  const agentAt = lookupIn(agents, "agent");
  const itemAt = lookupIn(items, "item");
  const owners = new Int32Array(items.length).fill(-1);
  for (const [name, bundle] of entriesOf(allocation, "allocation", '{"north": ["a"], "south": ["b", "c"]}')) {
    const agent = agentAt(name, "allocation");
    const place = say`allocation, ${noun.agent} ${quote(name)}`;
    for (const listed of listOf(bundle, place, '["a", "b"]')) {
      const item = itemAt(listed, place);
      if (owners[item] >= 0) {
        const holder = quote(agents[owners[item]]);
        throw refusal.invalidSolution`${place}: ${quote(listed)} is already given to ${holder}. List each ${noun.item} once.`;
      }
      owners[item] = agent;
    }
  }
  if (leftover) return owners.map((owner) => (owner < 0 ? agents.length : owner));
  if (!owners.includes(-1)) return owners;
  const missing = quoteList(items.filter((_, item) => owners[item] < 0));
  throw refusal.invalidSolution`allocation: nobody gets ${missing}. Give every ${noun.item} to ${noun.anAgent}.`;
}

export function nameAllocation({ agents, items }: Names, owners: Int32Array): Allocation {
  const bundles: string[][] = agents.map(() => []);
  for (let item = 0; item < owners.length; item++) bundles[owners[item]]?.push(items[item]);
  // fromEntries defines own properties, so that a name such as __proto__ stays a name.
  return Object.fromEntries(agents.map((agent, position) => [agent, bundles[position]]));
}

export function nameChanges({ agents, items }: Names, { homes, leftover }: Setting, owners: Int32Array): Changes {
  const moved =
    homes &&
    movedItems(homes, owners).map((item) => ({
      item: items[item],
      from: agents[homes[item]],
      to: agents[owners[item]] ?? null,
    }));
  return {
    ...(moved && { moves: moved.length, moved }),
    ...(leftover && { leftover: items.filter((_, item) => owners[item] === agents.length) }),
  };
}
