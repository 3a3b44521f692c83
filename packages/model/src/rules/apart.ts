import { refusal } from "../messages/errors.js";
import { noun, say } from "../messages/message.js";
import type { Lookup } from "../messages/names.js";
import { counted, quote, quoteList } from "../messages/quoting.js";
import { mergeLists, nameListsForCopies, parseNameLists } from "./fields.js";
import type { RuleKind } from "./kind.js";

function distinctItems(names: readonly unknown[], place: string, itemAt: Lookup): number[] {
  const items = new Set<number>();
  for (const name of names) {
    const item = itemAt(name, place);
    if (items.has(item)) {
      throw refusal.duplicateName`${place}: ${quote(name)} is listed twice, and cannot be apart from itself. List it once.`;
    }
    items.add(item);
  }
  return [...items];
}

/** No two of the items share a bundle. */
export const apart: RuleKind<"apart", { items: number[] }> = {
  parse: (given, place, { itemAt }) =>
    parseNameLists(given, place)
      .map(([names, where]) => ({ items: distinctItems(names, where, itemAt) }))
      .filter(({ items }) => items.length > 1),
  merge: mergeLists,
  forCopies: nameListsForCopies,
  broken(terms, { owners, sizes }) {
    const holders = terms.items.map((item) => owners[item]).filter((owner) => owner < sizes.length);
    return new Set(holders).size === holders.length ? undefined : terms;
  },
  restrictions: ({ items }) => [{ kind: "count", items, min: 0, max: 1 }],
  describe: ({ items }, names) =>
    say`${quoteList(items.map((item) => names.items[item]))} must go to different ${noun.agents}.`,
  summarise: ({ length }) => length > 0 && `${counted(length, "set")} kept apart`,
};
