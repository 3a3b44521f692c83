import { refusal } from "../messages/errors.js";
import { job, say } from "../messages/message.js";
import { entriesOf } from "../messages/names.js";
import { counted, quote } from "../messages/quoting.js";
import { mergeLists, parseNameLists } from "./fields.js";
import { type NameIndex, type RuleKind, UNCONSTRAINING } from "./kind.js";

/** Wishes by position. */
export interface Wishes {
  /** The first of each pair would like to be with the second. No pair is listed twice. */
  readonly with: readonly (readonly [number, number])[];
  /** No two of a list should share a group. */
  readonly without: readonly (readonly number[])[];
}

const EXAMPLE = '{"with": [["a", "b"]], "without": [["c", "d"]]}';

/** In a longer `with` list, the first would like to be with each of the others. */
export function wishesOf(given: unknown, { itemAt, items }: Pick<NameIndex, "itemAt" | "items">): Wishes {
  const fields = Object.fromEntries(entriesOf(given ?? {}, "rules.wishes", EXAMPLE, ["with", "without"]));
  const lists = (side: string): number[][] =>
    parseNameLists(fields[side] ?? [], `rules.wishes.${side}`).map(([names, place]) => {
      const listed = [...new Set(names.map((name) => itemAt(name, place)))];
      if (listed.length > 1) return listed;
      const found = listed.length > 0 ? `only ${quote(items[listed[0]])}` : "nobody";
      throw refusal.invalidValue`${place}: it names ${found}. Give two different names.`;
    });
  const pairs = lists("with").flatMap(([who, ...others]) => others.map((other) => [who, other] as const));
  return { with: mergeLists([], pairs), without: lists("without") };
}

/** Wishes rule out no allocation. They are a part of the goal of `group`. */
export const wishes: RuleKind<"wishes", never> = {
  ...UNCONSTRAINING,
  parse(given, _, names) {
    wishesOf(given, names);
    return [];
  },
  requires() {
    const remedy = say`Use ${job("group")}, or write those that must hold as "together" and "apart".`;
    throw refusal.unsupported`rules.wishes: wishes count only in forming groups that are alike. ${remedy}`;
  },
  merge: (earlier, later) => ({
    with: mergeLists(earlier.with ?? [], later.with ?? []),
    without: mergeLists(earlier.without ?? [], later.without ?? []),
  }),
  forCopies(given, copiesOf) {
    const { with: pairs = [], without = [] } = given as Record<string, unknown>;
    const isLists = (lists: unknown): lists is unknown[][] =>
      Array.isArray(lists) && lists.every((list) => Array.isArray(list) && list.length > 1);
    if (!isLists(pairs) || !isLists(without)) return given;
    const wished = pairs.flatMap(([who, ...others]) =>
      copiesOf(who).map((copy) => [copy, ...others.flatMap(copiesOf)]),
    );
    const kept = (lists: unknown[][]): unknown[][] => lists.filter(({ length }) => length > 1);
    return { ...(given as object), with: kept(wished), without: kept(without.map((list) => list.flatMap(copiesOf))) };
  },
  summarise(given) {
    const lists = (given.with?.length ?? 0) + (given.without?.length ?? 0);
    return lists > 0 && `${counted(lists, "set")} to keep together or apart where possible`;
  },
};
