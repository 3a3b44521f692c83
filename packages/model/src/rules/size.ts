import { countOf, noun, say, type Text } from "../messages/message.js";
import { entriesOf, wholeNumber } from "../messages/names.js";
import { quoteList } from "../messages/quoting.js";
import { mergeFields } from "./fields.js";
import type { Names, RuleKind } from "./kind.js";

export interface SizeTerms {
  agents: number[];
  min: number;
  max: number;
}

/** `"north" must get`, `All 4 agents must each get`. */
export function mustGet(who: readonly number[], { agents }: Names): Text {
  const everyone = who.length === agents.length && agents.length > 1;
  const subject = everyone ? say`All ${agents.length} ${noun.agents}` : quoteList(who.map((agent) => agents[agent]));
  return say`${subject} must ${who.length > 1 ? "each " : ""}get`;
}

/** Each of the agents gets at least `min` items, or at most `max`. */
export const size: RuleKind<"size", SizeTerms> = {
  parse: (given, place, { agents, agentAt }) =>
    entriesOf(given, place, '{"min": 1, "max": 3}', ["min", "max"]).flatMap(([side, limit]) => {
      const where = `${place}.${side}`;
      const bound = (who: number[], count: unknown): SizeTerms => ({
        agents: who,
        min: side === "min" ? wholeNumber(count, where) : 0,
        max: side === "max" ? wholeNumber(count, where) : Infinity,
      });
      if (typeof limit !== "object") return [bound([...agents.keys()], limit)];
      return entriesOf(limit, where, '{"north": 3}').map(([name, count]) => bound([agentAt(name, where)], count));
    }),
  merge: mergeFields,
  broken({ agents, min, max }, { sizes }) {
    const outside = agents.filter((agent) => sizes[agent] < min || sizes[agent] > max);
    return outside.length > 0 ? { agents: outside, min, max } : undefined;
  },
  restrictions: ({ agents, min, max }) => [{ kind: "count", agents, min, max }],
  describe({ agents, min, max }, names) {
    const side = min === max ? "exactly" : max === Infinity ? "at least" : "at most";
    const limit = say`${side} ${countOf(max === Infinity ? min : max, "item")}`;
    return say`${mustGet(agents, names)} ${limit} of the ${names.items.length}.`;
  },
  summarise: () => say`limits on ${noun.bundle} sizes`,
};
