import { refusal } from "../messages/errors.js";
import { countOf, noun, say } from "../messages/message.js";
import { entriesOf, listOf, wholeNumber } from "../messages/names.js";
import { counted, printable, quote, quoteList } from "../messages/quoting.js";
import { mergeLists, parseAgents, parseSwitch } from "./fields.js";
import type { NameIndex, RuleKind } from "./kind.js";
import type { Count } from "./restrictions.js";

export interface Quota extends Omit<Count, "kind" | "amounts"> {
  name?: string;
}

const EXAMPLE = '{"items": ["a", "b", "c"], "min": 1, "max": 2}';
const FIELDS = ["items", "agents", "jointly", "min", "max", "neverAlone", "name"];

function parseOne(given: unknown, place: string, index: NameIndex): Quota[] {
  const fields = Object.fromEntries(entriesOf(given, place, EXAMPLE, FIELDS));
  const names = fields.items === undefined ? undefined : listOf(fields.items, `${place}.items`, '["a", "b", "c"]');
  const items = names && [...new Set(names.map((name) => index.itemAt(name, `${place}.items`)))];
  const agents = parseAgents(fields.agents, `${place}.agents`, index);
  const jointly = parseSwitch(fields.jointly ?? false, `${place}.jointly`) || undefined;
  const min = wholeNumber(fields.min ?? 0, `${place}.min`);
  const max = (fields.max ?? Infinity) === Infinity ? Infinity : wholeNumber(fields.max, `${place}.max`);
  if (min > max) throw refusal.invalidValue`${place}: the least, ${min}, is above the most, ${max}. Swap them.`;
  if (typeof (fields.name ?? "") !== "string") {
    throw refusal.invalidValue`${place}.name: ${quote(fields.name)} is not text. Give it some text, or leave it out.`;
  }
  const name = fields.name as string | undefined;
  const neverAlone = parseSwitch(fields.neverAlone ?? false, `${place}.neverAlone`);
  return [
    ...(min > 0 || max < Infinity ? [{ items, agents, jointly, min, max, name }] : []),
    ...(neverAlone ? [{ items, agents, jointly, min: 2, max: Infinity, orNone: true as const, name }] : []),
  ];
}

function rangeOf({ min, max, orNone }: Quota): string {
  if (orNone) return `none or at least ${min}`;
  if (min === max) return max === 0 ? "none" : `exactly ${min}`;
  return max === Infinity ? `at least ${min}` : min === 0 ? `at most ${max}` : `from ${min} to ${max}`;
}

/** Each of the agents gets so many of the items, or they do together. */
export const quota: RuleKind<"quota", Quota> = {
  parse: (given, place, names) =>
    listOf(given, place, `[${EXAMPLE}]`).flatMap((each, index) => parseOne(each, `${place}[${index}]`, names)),
  merge: mergeLists,
  forCopies: (given, copiesOf) =>
    Array.isArray(given)
      ? given.map((each) => (Array.isArray(each?.items) ? { ...each, items: each.items.flatMap(copiesOf) } : each))
      : given,
  broken(terms, { owners, sizes }) {
    const { items = [...owners.keys()], agents = [...sizes.keys()], min, max, orNone } = terms;
    const isKept = (count: number): boolean => (count >= min && count <= max) || (count === 0 && !!orNone);
    if (terms.jointly) return isKept(items.filter((item) => agents.includes(owners[item])).length) ? undefined : terms;
    const held = new Int32Array(sizes.length + 1);
    for (const item of items) held[owners[item]]++;
    const outside = agents.filter((agent) => !isKept(held[agent]));
    return outside.length > 0 ? { ...terms, agents: outside } : undefined;
  },
  restrictions: ({ items, agents, jointly, min, max, orNone }) => [
    { kind: "count", items, agents, jointly, min, max, orNone },
  ],
  describe(terms, names) {
    const { items, name, agents, jointly } = terms;
    const who = agents
      ? quoteList(agents.map((agent) => names.agents[agent]))
      : say`All ${names.agents.length} ${noun.agents}`;
    const how = agents?.length === 1 ? "" : jointly ? "together " : "each ";
    const listed = items && !name && (quoteList(items.map((item) => names.items[item])) || "an empty list");
    const which = say`the ${countOf((items ?? names.items).length, "item")}${name ? ` with ${printable(name)}` : ""}`;
    return say`${who} must ${how}get ${rangeOf(terms)} of ${listed || which}.`;
  },
  summarise: ({ length }) => length > 0 && counted(length, "quota"),
};
