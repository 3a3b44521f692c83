import { capitalised, GROUP_WORDS, type Vocabulary, vocabularyOf } from "@fairdim/model/internal";
import type { Job } from "./work.js";

/** What each job calls the model's items, agents and bundles. */
export interface Words extends Vocabulary {
  /** Starts a sentence about every bundle. */
  everyone: string;
}

const SHARES = { bundle: "share", dimension: "column", changeHands: "change hands" };

export const WORDS: Record<Job, Words> = {
  groups: { ...GROUP_WORDS, item: "person", items: "people", anItem: "a person", everyone: "Every group" },
  resources: { ...vocabularyOf({ ...SHARES, agent: "team", item: "item" }), everyone: "Every team" },
  values: { ...vocabularyOf({ ...SHARES, agent: "person", item: "thing" }), agents: "people", everyone: "Everyone" },
};

export function itemsIn({ item, items }: Words, count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? item : items}`;
}

/** Whether a name is only the number that stands in for one. */
export function isPlaceholder(name: string): boolean {
  return /^\d+$/.test(name);
}

/** `Group 3` for a group called `3`. */
export function labelOf({ agent }: Words, name: string): string {
  return isPlaceholder(name) ? `${capitalised(agent)} ${name}` : name;
}

/** The first so many names, with unused numbers for those that are lacking. */
export function withCount(names: readonly string[], count: number): string[] {
  const all = new Set(names.slice(0, count));
  for (let number = all.size + 1; all.size < count; number++) all.add(String(number));
  return [...all];
}

/** Each typed name takes the place of the first placeholder or, when there are no more, is added. */
export function withNames(names: readonly string[], typed: readonly string[]): string[] {
  const waiting = [...new Set(typed)].filter((name) => !names.includes(name));
  const areNumbers = waiting.every(isPlaceholder);
  return [...names.map((name) => (isPlaceholder(name) && !areNumbers ? (waiting.shift() ?? name) : name)), ...waiting];
}
