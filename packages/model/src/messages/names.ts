import { refusal, unusable } from "./errors.js";
import { noun, type Text } from "./message.js";
import { quote, quoteList } from "./quoting.js";
import type { Noun } from "./vocabulary.js";

const MOST_COMPARED = 20_000;
const LONGEST_COMPARED = 80;

/** Edit distance, counting a swap of two neighbours as one edit. */
export function distance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], twoBack[j - 2] + 1);
      }
    }
    twoBack = previous;
    previous = row;
  }
  return previous[b.length];
}

/** The known name that an unknown one is most likely a slip for. */
export function nearestName(unknown: string, known: readonly string[]): string | undefined {
  const fold = (name: string): string => name.trim().toLowerCase().slice(0, LONGEST_COMPARED);
  const wanted = fold(unknown);
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const name of known.slice(0, MOST_COMPARED)) {
    const folded = fold(name);
    if (Math.abs(folded.length - wanted.length) >= least) continue;
    const edits = distance(wanted, folded);
    if (edits < least && (edits === 0 || edits < wanted.length)) [nearest, least] = [name, edits];
  }
  return nearest ?? (wanted.length >= 3 ? known.find((name) => fold(name).includes(wanted)) : undefined);
}

/** The remedy for an unknown name: the nearest known one, or else the first few. */
export function suggest(unknown: string, known: readonly string[]): string {
  const nearest = nearestName(unknown, known);
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  return known.length > 0 ? `Choose among ${quoteList(known, 8)}.` : "There are none, so remove it.";
}

/** Finds the position of a name, or throws an error that names the place. Numbers stand for their digits. */
export type Lookup = (name: unknown, place: Text) => number;

/** Builds its index on first use, so that an unused lookup over a million items is free. */
export function lookupIn(names: readonly string[], kind: Noun): Lookup {
  let positions: Map<string, number> | undefined;
  return (name, place) => {
    if (typeof name !== "string" && typeof name !== "number") {
      throw refusal.invalidValue`${place}: ${quote(name)} is not a name. Write the ${noun[kind]}'s name as text.`;
    }
    if (!positions) {
      positions = new Map();
      for (let position = 0; position < names.length; position++) positions.set(names[position], position);
    }
    const position = positions.get(String(name));
    if (position !== undefined) return position;
    throw refusal.unknownName`${place}: there is no ${noun[kind]} called ${quote(name)}. ${suggest(String(name), names)}`;
  };
}

/** Checks an option against its few legal values. The first is the default. */
export function oneOf<Choice extends string>(value: unknown, choices: readonly Choice[], place: Text): Choice {
  if (value === undefined) return choices[0];
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  const remedy = suggest(typeof value === "string" ? value : "", choices);
  throw refusal.invalidValue`${place}: ${quote(value)} is not a known choice. ${remedy}`;
}

/** The entries of a JSON object. With `keys`, any other key is refused, so that a misspelling is not ignored. */
export function entriesOf(value: unknown, place: Text, example: string, keys?: string[]): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw refusal.invalidValue`${place}: expected an object, found ${quote(value)}. Write it like ${example}.`;
  }
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  const stray = keys && entries.find(([key]) => !keys.includes(key));
  if (stray) throw refusal.unknownName`${place}: ${quote(stray[0])} is not a known field. ${suggest(stray[0], keys)}`;
  return entries;
}

export function listOf(value: unknown, place: Text, example: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw refusal.invalidValue`${place}: expected a list, found ${quote(value)}. Write it like ${example}.`;
}

export function wholeNumber(value: unknown, place: Text, least = 0): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least) return value;
  throw unusable(place, value, `Give a whole number, ${least} or more.`);
}
