import { countOf, say } from "../messages/message.js";
import { entriesOf } from "../messages/names.js";
import { quote } from "../messages/quoting.js";
import { keysForCopies, mergeFields } from "./fields.js";
import type { RuleKind } from "./kind.js";

/** The agent must get the item. */
export const pin: RuleKind<"pin", { item: number; agent: number }> = {
  parse: (given, place, { itemAt, agentAt }) =>
    entriesOf(given, place, '{"a": "north"}').map(([item, agent]) => ({
      item: itemAt(item, place),
      agent: agentAt(agent, place),
    })),
  merge: mergeFields,
  forCopies: keysForCopies,
  broken: (terms, { owners }) => (owners[terms.item] === terms.agent ? undefined : terms),
  restrictions: ({ item, agent }) => [{ kind: "fixed", item, agent }],
  describe: ({ item, agent }, { items, agents }) => `${quote(items[item])} must go to ${quote(agents[agent])}.`,
  summarise: (given) => Object.keys(given).length > 0 && say`${countOf(Object.keys(given).length, "item")} pinned`,
};
