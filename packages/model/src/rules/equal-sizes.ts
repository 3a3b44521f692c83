import { counted } from "../errors.js";
import { parseSwitch } from "./fields.js";
import type { RuleKind } from "./kind.js";
import { mustGet, type SizeTerms, size } from "./size.js";

/** Bundle sizes differ by at most one. */
export const equalSizes: RuleKind<"equalSizes", SizeTerms> = {
  parse(given, place, { agents, items }) {
    const even = items.length / agents.length;
    return parseSwitch(given, place)
      ? [{ agents: [...agents.keys()], min: Math.floor(even), max: Math.ceil(even) }]
      : [];
  },
  broken: size.broken,
  restrictions: size.restrictions,
  describe: ({ agents, min, max }, names) =>
    `${mustGet(agents, names)} ${min === max ? counted(min, "item") : `${min} or ${max} items`}, for equal sizes.`,
  summarise: (given) => given && "equal bundle sizes",
};
