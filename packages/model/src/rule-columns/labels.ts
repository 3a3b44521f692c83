// Columns in which a cell holds one label: an agent, or a value that sorts the rows into sets.

import { fold } from "../columns/headers.js";
import { doubtsOnSpelling, lookAlike } from "../columns/look-alikes.js";
import { isMissingText } from "../columns/missing.js";
import type { InputError } from "../messages/errors.js";
import { noun, say } from "../messages/message.js";
import { suggest } from "../messages/names.js";
import { quote, quoteList } from "../messages/quoting.js";
import type { Rules } from "../rules/rules.js";
import { NameFinder } from "./name-finder.js";
import type { ColumnQuota } from "./quota-text.js";
import type { RuleColumn, RuleRows } from "./rows.js";

const MOST_COMPARED = 200;

/** Pairs each row, or each of its copies, with the row's entry. A row that has none is passed over. */
export function byItem<Entry>(rows: RuleRows, entries: readonly (Entry | undefined)[]): [item: string, Entry][] {
  const pairs: [string, Entry][] = [];
  for (const [row, entry] of entries.entries()) {
    if (entry !== undefined)
      for (const item of rows.copiesOf?.(rows.names[row]) ?? [rows.names[row]]) pairs.push([item, entry]);
  }
  return pairs;
}

/** Each item's cell, unless it is blank. A value is spelt as in `known`, or else as where it first occurs. */
function labelsIn(rows: RuleRows, column: RuleColumn, known: readonly string[] = []): [item: string, label: string][] {
  const exact = new Set(known);
  const spellings = new Map(known.map((name) => [fold(name), name]));
  const blanks = new Set<string>();
  const labels = column.texts.map((text) => {
    if (text === "") return undefined;
    if (exact.has(text)) return text;
    const key = fold(text);
    if (!spellings.has(key) && isMissingText(text)) blanks.add(text);
    else if (!spellings.has(key)) spellings.set(key, text);
    return spellings.get(key);
  });
  if (blanks.size > 0)
    rows.notes.push(`In the column ${quote(column.name)}, ${quoteList([...blanks])} counted as empty.`);
  return byItem(rows, labels);
}

/** The error for a cell that names no agent. */
export function unknownAgent(column: RuleColumn, row: number, text: string, agents: readonly string[]): InputError {
  const areNumbered = /\D/.test(text) && agents.every((agent) => /^\d+$/.test(agent));
  const fix = areNumbered ? say`The ${noun.agents} are only numbered, so list them by name.` : suggest(text, agents);
  return column.refuse("unknownName", row, say`There is no ${noun.agent} called ${quote(text)}.`, fix);
}

export function pinsIn(rows: RuleRows, column: RuleColumn, agents: readonly string[]): [item: string, agent: string][] {
  const finder = new NameFinder(agents);
  const pins = column.texts.map((text, row) => {
    const agent = finder.find(text);
    if (agent !== undefined || isMissingText(text)) return agent;
    throw unknownAgent(column, row, text, agents);
  });
  return byItem(rows, pins);
}

export function homesIn(
  rows: RuleRows,
  column: RuleColumn,
  agents: readonly string[],
): [item: string, holder: string][] {
  const held = labelsIn(rows, column, agents);
  const holders = new Set(held.map(([, holder]) => holder));
  const present = new Set(agents);
  const leaving = [...holders].filter((holder) => !present.has(holder)).slice(0, MOST_COMPARED);
  const unpadded = (name: string): string => name.replace(/(?<!\d)0+(?=\d)/g, "");
  for (const holder of leaving) {
    const near = agents.find((agent) => lookAlike(unpadded(holder), unpadded(agent)));
    if (near === undefined) continue;
    const guess = say`The holder ${quote(holder)} is no ${noun.agent}, and so counts as leaving.`;
    rows.doubts.push(say`${guess} If it is ${quote(near)}, spell them the same.`);
  }
  if (holders.size > 0 && !agents.some((agent) => holders.has(agent))) {
    const cause = say`No holder in the column ${quote(column.name)} is among the ${noun.agents}, so no move counts`;
    rows.doubts.push(say`${cause}. If some of ${quoteList(leaving)} stay, call the ${noun.agents} by those names.`);
  }
  return held;
}

/** The items under each value of a column. */
export function setsIn(rows: RuleRows, column: RuleColumn, known?: readonly string[]): Map<string, string[]> {
  const sets = new Map<string, string[]>();
  for (const [item, label] of labelsIn(rows, column, known)) if (!sets.get(label)?.push(item)) sets.set(label, [item]);
  rows.doubts.push(...doubtsOnSpelling([...sets.keys()], `values of ${quote(column.name)}`));
  return sets;
}

/** The values that two or more items share, with those items. `idle` says what the rule does if there is none. */
export function sharedValuesIn(rows: RuleRows, column: RuleColumn, idle: string): [label: string, items: string[]][] {
  const shared = [...setsIn(rows, column)].filter(([, items]) => items.length > 1);
  if (shared.length === 0) rows.doubts.push(`No value repeats in the column ${quote(column.name)}, so it ${idle}.`);
  return shared;
}

export function quotaRules(rows: RuleRows, { column: name, value, limits }: ColumnQuota): NonNullable<Rules["quota"]> {
  const column = rows.column(name);
  const sets = setsIn(rows, column, value === undefined ? [] : [value]);
  const values = [...sets.keys()];
  if (value === undefined ? sets.size === 0 : !sets.has(value)) {
    const lacked = value ? `the value ${quote(value)}` : "a value";
    const problem = say`No ${noun.item} has ${lacked} there, so a quota has nothing to count.`;
    const fix = sets.size > 0 ? suggest(value ?? "", values) : "Fill in the column, or drop the quota.";
    throw column.refuse("unknownName", undefined, problem, fix);
  }
  const labels = value === undefined ? values : [value];
  return labels.map((label) => ({ name: `${column.name}=${label}`, items: sets.get(label) as string[], ...limits }));
}
