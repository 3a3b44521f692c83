import { countOf, noun, say } from "../messages/message.js";
import { parseSwitch } from "./fields.js";
import type { RuleKind } from "./kind.js";
import { mustGet, type SizeTerms, size } from "./size.js";

/** Bundle sizes differ by at most one. If every item is handed out, that gives their `limits`. */
export const equalSizes: RuleKind<"equalSizes", { limits?: SizeTerms }> = {
  parse(given, place, { agents, items, rules }) {
    if (!parseSwitch(given, place)) return [];
    const even = items.length / agents.length;
    return [
      rules.leftover ? {} : { limits: { agents: [...agents.keys()], min: Math.floor(even), max: Math.ceil(even) } },
    ];
  },
  broken({ limits }, holdings) {
    const sorted = holdings.sizes.toSorted();
    if (sorted[sorted.length - 1] - sorted[0] <= 1) return undefined;
    return { limits: limits && size.broken(limits, holdings) };
  },
  restrictions: ({ limits }) => (limits ? size.restrictions(limits) : [{ kind: "even" }]),
  describe({ limits }, names) {
    if (!limits) return say`The numbers of ${noun.items} that the ${noun.agents} get must differ by at most one.`;
    const { agents, min, max } = limits;
    const count = min === max ? countOf(min, "item") : say`${min} or ${max} ${noun.items}`;
    return say`${mustGet(agents, names)} ${count}, for equal sizes.`;
  },
  summarise: (given) => given && say`equal ${noun.bundle} sizes`,
};
