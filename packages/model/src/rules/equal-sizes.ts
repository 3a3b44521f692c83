import { counted } from "../messages/quoting.js";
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
    if (!limits) return "The numbers of items that the agents get must differ by at most one.";
    const { agents, min, max } = limits;
    return `${mustGet(agents, names)} ${min === max ? counted(min, "item") : `${min} or ${max} items`}, for equal sizes.`;
  },
  summarise: (given) => given && "equal bundle sizes",
};
