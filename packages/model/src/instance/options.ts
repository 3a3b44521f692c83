import { refusal, unusable } from "../messages/errors.js";
import { nearestName } from "../messages/names.js";
import { quote } from "../messages/quoting.js";
import { RULE_NAMES } from "../rules/registry.js";
import type { Definition } from "./problem.js";

/** What an option holds. `any` is for one whose value is checked where it is used. */
type Kind = "any" | "function" | "signal" | "text" | "texts" | "text or texts";

/** Every option of a function. One that is left out, or that the type lacks, fails to compile. */
export type OptionTable<Options> = { readonly [Name in keyof Options]-?: Kind };

export const DEFINITION_OPTIONS: OptionTable<Definition> = {
  notion: "any",
  criterion: "any",
  chores: "any",
  rules: "any",
};

const INSTANCE_FIELDS = ["agents", "items", "dimensions", "values"];

/** What other libraries call an option of ours. */
const OTHER_NAMES = new Map([
  ["timeout", "timeLimit"],
  ["maxtime", "timeLimit"],
  ["workers", "threads"],
  ["abortsignal", "signal"],
  ["constraints", "rules"],
]);

const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

/** The signal that was given, if it is one. */
export function signalOf({ signal }: { signal?: AbortSignal }): AbortSignal | undefined {
  return typeof signal?.addEventListener === "function" || typeof signal?.aborted === "boolean" ? signal : undefined;
}

function remedyFor(name: string, known: readonly string[]): string {
  const spelled = (names: readonly string[]): string | undefined => names.find((each) => fold(each) === fold(name));
  const meant = spelled(known) ?? known.find((each) => each === OTHER_NAMES.get(fold(name)));
  if (meant) return `Did you mean "${meant}"${meant === "timeLimit" ? ", in seconds" : ""}?`;
  if (known.includes("rules")) {
    const rule = spelled(RULE_NAMES);
    if (rule) return `It is a rule, so write rules: { ${rule}: … }.`;
    if (INSTANCE_FIELDS.includes(name)) return "It belongs in the instance.";
  }
  const nearest = nearestName(name, known);
  return nearest ? `Did you mean "${nearest}"?` : `The options are ${known.join(", ")}.`;
}

function checkKind(name: string, kind: Kind, value: unknown): void {
  const refuse = (wanted: string): never => {
    throw unusable(name, value, `Give ${wanted}.`);
  };
  if (kind === "function" && typeof value !== "function") refuse("a function");
  const isText = typeof value === "string";
  const isTexts = Array.isArray(value) && value.every((each) => typeof each === "string");
  if (kind === "text" && !isText) refuse("text");
  if (kind === "texts" && !isTexts) refuse('a list of names, like ["a", "b"]');
  if (kind === "text or texts" && !isText && !isTexts) refuse("text, or a list of texts");
}

/**
 * Gives a note for each option that has no effect, with its right spelling or place. `elsewhere` has the remedy for
 * options that belong to another function.
 *
 * @throws InputError if the options are null, or one of them is of the wrong kind.
 */
export function checkOptions<Options>(
  options: Options | undefined,
  table: OptionTable<Options>,
  elsewhere: Readonly<Record<string, string>> = {},
): string[] {
  if (options === undefined) return [];
  if (options === null) throw refusal.invalidValue`options: expected an object, found null. Write {} for none.`;
  if (typeof options !== "object" || Array.isArray(options))
    return [`The options were ignored: expected an object, found ${quote(options)}.`];
  const kinds: Readonly<Record<string, Kind>> = table;
  // A result may stand for its own definition, and its other fields are then not mistakes.
  const isResult = "certificate" in options && "allocation" in options;
  const notes: string[] = [];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    if (Object.hasOwn(kinds, name)) {
      checkKind(name, kinds[name], value);
      if (value instanceof Promise) notes.push(`The option "${name}" was ignored: it is a promise. Await it first.`);
      else if (kinds[name] === "signal" && !signalOf({ signal: value }))
        notes.push('The option "signal" was ignored: it is no AbortSignal. Give the "signal" of an AbortController.');
    } else if (!isResult) {
      const remedy = Object.hasOwn(elsewhere, name) ? elsewhere[name] : remedyFor(name, Object.keys(kinds));
      notes.push(`The option ${quote(name)} was ignored. ${remedy}`);
    }
  }
  return notes;
}
