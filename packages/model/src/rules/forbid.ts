import { countOf, noun, say } from "../messages/message.js";
import { entriesOf, listOf } from "../messages/names.js";
import { quote } from "../messages/quoting.js";
import { definedFields, keysForCopies, mergeLists } from "./fields.js";
import type { RuleKind } from "./kind.js";

/** The agent must not get the item. */
export const forbid: RuleKind<"forbid", { item: number; agent: number }> = {
  parse: (given, place, { itemAt, agentAt }) =>
    entriesOf(given, place, '{"a": ["south"]}').flatMap(([name, agents]) => {
      const item = itemAt(name, place);
      const where = say`${place}, ${noun.item} ${quote(name)}`;
      const barred = new Set(listOf(agents, where, '["south"]').map((agent) => agentAt(agent, where)));
      return [...barred].map((agent) => ({ item, agent }));
    }),
  merge(earlier, later) {
    const bans = new Map(Object.entries(earlier));
    for (const [item, agents] of Object.entries(definedFields(later))) {
      bans.set(item, mergeLists(bans.get(item) ?? [], agents));
    }
    return Object.fromEntries(bans);
  },
  forCopies: keysForCopies,
  broken: (terms, { owners }) => (owners[terms.item] === terms.agent ? terms : undefined),
  restrictions: ({ item, agent }) => [{ kind: "barred", item, agent }],
  describe: ({ item, agent }, { items, agents }) => `${quote(items[item])} must not go to ${quote(agents[agent])}.`,
  summarise: (given) =>
    Object.keys(given).length > 0 && say`${countOf(Object.keys(given).length, "item")} forbidden to someone`,
};
