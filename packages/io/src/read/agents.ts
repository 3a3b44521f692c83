import {
  checkSize,
  countOf,
  firstLookAlikes,
  listOf,
  noun,
  quote,
  quoteList,
  say,
  suggest,
  type Text,
  wholeNumber,
} from "@fairdim/model/internal";
import { readError } from "../common/read-error.js";
import type { ReadOptions } from "../common/reading.js";

function checkNames(names: readonly string[], file: string): void {
  checkSize(listOf(names, "agents", '["north", "south"], or give a count').length, 0, 1, true);
  const odd = names.find((name, at) => typeof name !== "string" || name === "" || names.indexOf(name) < at);
  if (odd === undefined && names.length > 0) return;
  const problem = odd ? say`The ${noun.agent} ${quote(odd)} is named twice.` : say`One ${noun.agent} has no name.`;
  throw readError(
    odd ? "duplicateName" : "invalidValue",
    { file },
    problem,
    say`Give each ${noun.agent} a different name.`,
  );
}

export function numbered(count: number, prefix = ""): string[] {
  return Array.from({ length: count }, (_, at) => `${prefix}${at + 1}`);
}

/**
 * The agents, where all value the items alike. `mentioned` are those that a file or an allocation names. If `agents` is
 * a count, they keep their names and the others are numbered.
 */
export function sharingAgents(agents: ReadOptions["agents"], mentioned: readonly string[], file: string): string[] {
  if (agents === undefined && mentioned.length === 0) {
    const setting = {
      option: "agents",
      value: "4|north,south",
      effect: "give their number or names",
    } as const;
    throw readError(
      "missingSetting",
      { file },
      say`The file does not say which ${noun.agents} share the items.`,
      setting,
    );
  }
  if (typeof agents !== "number") {
    checkNames(agents ?? mentioned, file);
    return agents ? [...agents] : [...mentioned];
  }
  checkSize(wholeNumber(agents, "agents", 1), 0, 1, true);
  const numbers = numbered(agents);
  if (mentioned.length > agents) {
    const problem = say`There should be ${countOf(agents, "agent")}, but ${mentioned.length} are named: ${quoteList(mentioned)}.`;
    const setting = { option: "agents", value: String(mentioned.length), effect: "count them all" } as const;
    const alike = firstLookAlikes(mentioned);
    const fix = alike && say`If ${quote(alike[0])} and ${quote(alike[1])} are one ${noun.agent}, spell them the same.`;
    throw readError("countMismatch", { file }, problem, fix ?? "Correct the names.", fix ? undefined : setting);
  }
  if (mentioned.every((name) => numbers.includes(name))) return numbers;
  const free = numbers.filter((name) => !mentioned.includes(name));
  return [...mentioned, ...free.slice(free.length - (agents - mentioned.length))];
}

/**
 * Which of the agents with values of their own take part, by position, and what they are called. `own` is their
 * names, or their number if the file does not name them.
 */
export function valuingAgents(
  { agents, knownAgents = [] }: ReadOptions,
  own: number | readonly string[],
  file: string,
  notes: Text[],
): { names: string[]; positions: number[] } {
  const count = typeof own === "number" ? own : own.length;
  if (typeof agents === "object") checkNames(agents, file);
  if (typeof agents === "object" && typeof own !== "number") {
    const unknown = agents.find((name) => !own.includes(name));
    if (unknown !== undefined) {
      throw readError("unknownName", { file }, `There are no values for ${quote(unknown)}.`, suggest(unknown, own));
    }
    const others = own.filter((name) => !agents.includes(name));
    if (others.length > 0) notes.push(say`Only the chosen ${noun.agents} take part, and not ${quoteList(others)}.`);
    return { names: [...agents], positions: agents.map((name) => own.indexOf(name)) };
  }
  const asked = typeof agents === "object" ? agents.length : (agents ?? count);
  if (asked !== count) {
    const problem = say`The file has values for ${countOf(count, "agent")}, not for ${asked}.`;
    throw readError(
      "countMismatch",
      { file },
      problem,
      say`Leave the ${noun.agents} to the file, or name those who take part.`,
    );
  }
  checkSize(count, 0, 1, true);
  const names = typeof own === "number" ? (typeof agents === "object" ? agents : numbered(count)) : own;
  // Unnamed values cannot be matched to names from elsewhere, whose order means nothing.
  if (typeof own === "number" && typeof agents !== "object" && knownAgents.some((name) => !names.includes(name))) {
    const problem = `The file does not say whose values are whose, among ${quoteList(knownAgents)}.`;
    throw readError("ambiguous", { file }, problem, { option: "agents", value: "A,B", effect: "name them in order" });
  }
  return { names: [...names], positions: [...names.keys()] };
}
