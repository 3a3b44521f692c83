import { refusal } from "../messages/errors.js";
import { countOf, noun, say } from "../messages/message.js";
import { entriesOf, listOf, wholeNumber } from "../messages/names.js";
import { counted, printable, quote, quoteList } from "../messages/quoting.js";
import { mergeLists, parseSwitch } from "./fields.js";
import type { NameIndex, RuleKind } from "./kind.js";

export interface Quota {
  items: number[];
  min: number;
  max: number;
  orNone?: true;
  name?: string;
  /** Where it is broken, the agents for whom it is. */
  agents?: number[];
}

const EXAMPLE = '{"items": ["a", "b", "c"], "min": 1, "max": 2}';

function parseOne(given: unknown, place: string, { itemAt }: NameIndex): Quota[] {
  const fields = Object.fromEntries(entriesOf(given, place, EXAMPLE, ["items", "min", "max", "neverAlone", "name"]));
  const names = listOf(fields.items, `${place}.items`, '["a", "b", "c"]');
  const items = [...new Set(names.map((name) => itemAt(name, `${place}.items`)))];
  const min = wholeNumber(fields.min ?? 0, `${place}.min`);
  const max = (fields.max ?? Infinity) === Infinity ? Infinity : wholeNumber(fields.max, `${place}.max`);
  if (min > max) throw refusal.invalidValue`${place}: the least, ${min}, is above the most, ${max}. Swap them.`;
  if (typeof (fields.name ?? "") !== "string") {
    throw refusal.invalidValue`${place}.name: ${quote(fields.name)} is not text. Give it some text, or leave it out.`;
  }
  const name = fields.name as string | undefined;
  const neverAlone = parseSwitch(fields.neverAlone ?? false, `${place}.neverAlone`);
  return [
    ...(min > 0 || max < Infinity ? [{ items, min, max, name }] : []),
    ...(neverAlone ? [{ items, min: 2, max: Infinity, orNone: true as const, name }] : []),
  ];
}

function rangeOf({ min, max, orNone }: Quota): string {
  if (orNone) return `none or at least ${min}`;
  if (min === max) return max === 0 ? "none" : `exactly ${min}`;
  return max === Infinity ? `at least ${min}` : min === 0 ? `at most ${max}` : `from ${min} to ${max}`;
}

/** Every bundle has so many of the items. */
export const quota: RuleKind<"quota", Quota> = {
  parse: (given, place, names) =>
    listOf(given, place, `[${EXAMPLE}]`).flatMap((each, index) => parseOne(each, `${place}[${index}]`, names)),
  merge: mergeLists,
  forCopies: (given, copiesOf) =>
    Array.isArray(given)
      ? given.map((each) => (Array.isArray(each?.items) ? { ...each, items: each.items.flatMap(copiesOf) } : each))
      : given,
  broken(terms, { owners, sizes }) {
    const held = new Int32Array(sizes.length + 1);
    for (const item of terms.items) held[owners[item]]++;
    const isKept = (count: number): boolean =>
      (count >= terms.min && count <= terms.max) || (count === 0 && !!terms.orNone);
    const agents = [...sizes.keys()].filter((agent) => !isKept(held[agent]));
    return agents.length > 0 ? { ...terms, agents } : undefined;
  },
  restrictions: ({ items, min, max, orNone }) => [{ kind: "count", items, min, max, orNone }],
  describe(terms, names) {
    const { items, name, agents } = terms;
    const who = agents
      ? quoteList(agents.map((agent) => names.agents[agent]))
      : say`All ${names.agents.length} ${noun.agents}`;
    const which = name
      ? say`the ${countOf(items.length, "item")} with ${printable(name)}`
      : quoteList(items.map((item) => names.items[item])) || "an empty list";
    return say`${who} must ${agents?.length === 1 ? "" : "each "}get ${rangeOf(terms)} of ${which}.`;
  },
  summarise: ({ length }) => length > 0 && counted(length, "quota"),
};
