import { capitalised, counted, countOf, DIVISION_WORDS, type Vocabulary, word } from "@fairdim/model/internal";
import { checkReading } from "../../common/arguments.js";
import type { Reading, Role } from "../../common/reading.js";
import { listed } from "../../common/wording.js";

const MOST_NAMED = 30;

/** Sentences on what was read: how much, and which columns were used and left out. Its `notes` are not among them. */
export function describeInput(input: Reading): string[] {
  checkReading(input);
  return describeInputIn(DIVISION_WORDS, input);
}

export function describeInputIn(words: Vocabulary, input: Reading): string[] {
  const { instance, name, table, copies, members } = input;
  const { agents, items, dimensions, identical } = instance;
  const kinds = copies ? ` of ${counted(copies.names.length, "kind")}` : "";
  const own = agents.length === 1 ? "" : identical ? " who value them alike" : " with values of their own";
  const who = members
    ? `${agents.length} ${agents.length === 1 ? "family" : "families"}`
    : word(countOf(agents.length, "agent"), words) + own;
  const from = name && ` from ${name}${table?.cells.name ? `, sheet ${table.cells.name}` : ""}`;
  const lines = [`${counted(items.length, "item")}${kinds}${from}, shared among ${who}.`];
  const named = (role: Role): string[] =>
    table?.columns.filter((column) => column.role === role).map((column) => column.name) ?? [];
  if (members) lines.push("Each member of a family is a dimension.");
  if (!table) return [...lines, `Dimensions: ${listed(dimensions, MOST_NAMED)}.`];
  const meaning = {
    items: members ? "Values" : "Dimensions",
    "items-by-agents": capitalised(words.agents),
    "agents-by-items": "Items",
  };
  const values = [...named("dimension"), ...named("category").map((column) => `${column} (a count of each value)`)];
  lines.push(`${meaning[table.layout]}: ${listed(values, MOST_NAMED)}.`);
  const jobs = {
    id: "item names",
    agent: words.agents,
    member: "members",
    copies: "quantities",
    pin: "pins",
    from: "who holds each now",
    rule: "rules",
  };
  const others = Object.entries(jobs).flatMap(([role, job]) =>
    named(role as Role).map((column) => `${column} (${job})`),
  );
  if (others.length > 0) lines.push(`Also used: ${listed(others)}.`);
  if (named("id").length === 0 && table.renamed) lines.push("No column names the items, so they are numbered from 1.");
  const unused = table.columns
    .filter(({ role }) => role === "unused")
    .map((column) => `${column.name} (${column.reason})`);
  if (unused.length > 0) lines.push(`Left out: ${listed(unused, MOST_NAMED)}.`);
  return lines;
}
