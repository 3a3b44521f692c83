// The shapes that the fields of several rules share.

import { refusal, unusable } from "../messages/errors.js";
import { noun } from "../messages/message.js";
import { listOf } from "../messages/names.js";
import type { CopiesOf, NameIndex } from "./kind.js";

/** The fields that are not `undefined`. */
export function definedFields<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

/** Later fields replace earlier ones of the same name. */
export function mergeFields<Fields extends object>(earlier: Fields, later: Fields): Fields {
  return { ...earlier, ...definedFields(later) };
}

/** Both lists, with no entry twice, since a saved result repeats the instance's own rules. */
export function mergeLists<Entry>(earlier: readonly Entry[], later: readonly Entry[]): Entry[] {
  return [...new Map([...earlier, ...later].map((entry) => [JSON.stringify(entry), entry])).values()];
}

export function parseSwitch(given: unknown, place: string): boolean {
  if (typeof given === "boolean") return given;
  throw unusable(place, given, "Write true or false.");
}

/** The distinct agents that a part of a rule is about. Undefined if it does not say, and so is about all. */
export function parseAgents(given: unknown, place: string, { agentAt }: NameIndex): number[] | undefined {
  if (given === undefined || given === null) return undefined;
  const names = listOf(given, place, '["north", "south"]');
  if (names.length > 0) return [...new Set(names.map((name) => agentAt(name, place)))];
  throw refusal.invalidValue`${place}: the list is empty. Name ${noun.anAgent}, or leave the list out to mean all.`;
}

/** The lists of names in a field like `[["a", "b"], ["c", "d"]]`, each with its place. */
export function parseNameLists(given: unknown, place: string): [names: readonly unknown[], place: string][] {
  const example = '[["a", "b"], ["c", "d"]]';
  return listOf(given, place, example).map((list, index) => [
    listOf(list, `${place}[${index}]`, `a list inside a list: ${example}`),
    `${place}[${index}]`,
  ]);
}

export function nameListsForCopies(given: unknown, copiesOf: CopiesOf): unknown {
  if (!Array.isArray(given) || !given.every(Array.isArray)) return given;
  return given.map((list) => list.flatMap(copiesOf));
}

/** For a field whose keys are items. */
export function keysForCopies(given: unknown, copiesOf: CopiesOf): unknown {
  if (typeof given !== "object" || given === null || Array.isArray(given)) return given;
  const entries = Object.entries(given).flatMap(([name, value]) => copiesOf(name).map((copy) => [copy, value]));
  return Object.fromEntries(entries);
}
