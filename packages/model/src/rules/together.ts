import { counted, quoteList } from "../messages/quoting.js";
import { mergeLists, nameListsForCopies, parseNameLists } from "./fields.js";
import type { RuleKind } from "./kind.js";

/** The items share a bundle. */
export const together: RuleKind<"together", { items: number[] }> = {
  parse: (given, place, { itemAt }) =>
    parseNameLists(given, place)
      .map(([names, where]) => ({ items: [...new Set(names.map((name) => itemAt(name, where)))] }))
      .filter(({ items }) => items.length > 1),
  merge: mergeLists,
  forCopies: nameListsForCopies,
  broken: (terms, { owners }) =>
    terms.items.every((item) => owners[item] === owners[terms.items[0]]) ? undefined : terms,
  restrictions: ({ items }) => [{ kind: "joined", items }],
  describe: ({ items }, names) => `${quoteList(items.map((item) => names.items[item]))} must stay together.`,
  summarise: ({ length }) => length > 0 && `${counted(length, "set")} kept together`,
};
