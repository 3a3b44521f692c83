import { namesInList } from "@fairdim/io/internal";
import type { Value } from "@fairdim/model";
import { oneOf, quote, readDecimal, readInteger, readNumber, refusal, unusable } from "@fairdim/model/internal";
import { Option } from "commander";

/** Turns a flag's text into its value, or throws an `InputError`. `earlier` is the value of an earlier use. */
export interface Parser<Value> {
  (text: string, flag: string, earlier: Value | undefined): Value;
  choices?: string[];
}

/** They are kept apart from commander's own choices, which would word the errors and the help differently. */
const CHOICES = new WeakMap<Option, string[]>();

/** The words that a flag takes as its value. Empty unless it takes only those. */
export function choicesOf(option: Option): string[] {
  return CHOICES.get(option) ?? [];
}

/** A flag such as `--seed <n>`, whose errors name it. */
export function flag<Value>(usage: string, description: string, parse?: Parser<Value>): Option {
  const option = new Option(usage, description);
  if (parse?.choices) CHOICES.set(option, parse.choices);
  return parse ? option.argParser<Value>((text, earlier) => parse(text, option.long ?? usage, earlier)) : option;
}

export function choice<Choice extends string>(...choices: Choice[]): Parser<Choice> {
  return Object.assign((text: string, name: string) => oneOf(text, choices, name), { choices });
}

export function whole(least: number): Parser<number> {
  return (text, name) => {
    if (readInteger(text) >= least) return Number(text);
    throw unusable(name, text, `Give a whole number, ${least} or more.`);
  };
}

export function cOrAny(text: string): number | "any" {
  if (text === "any") return text;
  if (readInteger(text) >= 0) return Number(text);
  throw unusable("--c", text, 'Give a whole number, 0 or more, or "any".');
}

export function seconds(text: string, name: string): number {
  if (/^(inf|infinity|none)$/i.test(text)) return Infinity;
  if (readNumber(text.replace(/s$/, "")) >= 0) return Number.parseFloat(text);
  throw unusable(name, text, 'Give a number of seconds, such as 30 or 0.5, or "none".');
}

/** Names between commas; one that has a comma goes in double quotes. Repeating the flag adds to the list. */
export function list(text: string, name: string, earlier: string[] = []): string[] {
  const names = namesInList(text);
  if (!names.includes("")) return [...earlier, ...names];
  throw refusal.invalidValue`${name}: ${quote(text)} has an empty entry. Separate the entries by single commas, with no space after them.`;
}

/** For a flag that may be repeated, and whose value may have commas. */
export function repeated(text: string, _name: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** A signed decimal, with or without commas between the thousands. */
export function amount(text: string, name: string): string {
  const plain = text.trim().replace(/^[+-]?[1-9]\d{0,2}(,\d{3})+(?=\.|$)/, (whole) => whole.replaceAll(",", ""));
  if (readDecimal(plain)) return plain;
  throw unusable(name, text, "Give a plain amount, such as 1200.50, or -300 for a debt.");
}

/** A lone number is a count. Anything else is a list of names. */
export function countOrNames(text: string, name: string, earlier: number | string[] | undefined): number | string[] {
  if (readDecimal(text)) return whole(1)(text, name, undefined);
  const names = list(text, name, Array.isArray(earlier) ? earlier : []);
  const twice = names.find((agent, at) => names.indexOf(agent) < at);
  if (twice === undefined) return names;
  throw refusal.duplicateName`${name}: ${quote(twice)} appears twice. Give each a name of its own.`;
}

/** `2,1,1` in the agents' order, or `north=2,south=1`. A weight is a number, unless only text can hold it exactly. */
export function weights(text: string, name: string): Value[] | Record<string, Value> {
  const pairs = list(text, name).map((entry): [string, Value] => {
    const cut = entry.lastIndexOf("=");
    const weight = entry.slice(cut + 1).trim();
    const isExact = Number.isFinite(Number(weight)) && String(Number(weight)) === weight;
    return [entry.slice(0, Math.max(0, cut)).trim(), isExact ? Number(weight) : weight];
  });
  const named = new Set(pairs.map(([agent]) => agent));
  if (named.size === 1 && named.has("")) return pairs.map(([, weight]) => weight);
  if (named.size === pairs.length && !named.has("")) return Object.fromEntries(pairs);
  throw unusable(name, text, "Write 2,1,1 or north=2,south=1, with each agent once.");
}
