// What is done to a whole `Rules` object, one field after another.

import { tooNew } from "../messages/errors.js";
import { word } from "../messages/message.js";
import { entriesOf, lookupIn } from "../messages/names.js";
import type { Wording } from "../messages/vocabulary.js";
import { Rounder } from "../numbers/rounding.js";
import { weightsOf } from "./entitlements.js";
import { mergeFields } from "./fields.js";
import { homesOf } from "./from.js";
import type { CopiesOf, Subject } from "./kind.js";
import { type Constraint, RULE_NAMES, ruleKind } from "./registry.js";
import type { RuleName, Rules } from "./rules.js";

/** The fields that are given. `null` counts as left out. */
function fieldsOf(rules: Rules): [RuleName, NonNullable<Rules[RuleName]>][] {
  return RULE_NAMES.flatMap((name) => (rules[name] === undefined || rules[name] === null ? [] : [[name, rules[name]]]));
}

interface CompiledRules {
  weights: number[];
  homes: Int32Array | undefined;
  constraints: Constraint[];
  /** Which entitlements were rounded. */
  notes: string[];
}

/** Validates rules and turns names into positions. More rules may still be laid over them. */
export function compileRules({ agents, items, dimensions, columns }: Subject, rules: Rules): CompiledRules {
  if (rules?.version !== undefined && rules.version !== 1) throw tooNew("rules.version", rules.version);
  entriesOf(rules, "rules", '{"pin": {"a": "north"}}', [...RULE_NAMES, "version", "$schema"]);
  const [agentAt, itemAt] = [lookupIn(agents, "agent"), lookupIn(items, "item")];
  const names = { agents, items, dimensions, columns, rules, agentAt, itemAt };
  const constraints = fieldsOf(rules).flatMap(([kind, given]) =>
    ruleKind(kind)
      .parse(given, `rules.${kind}`, names)
      .map((terms) => ({ kind, ...terms }) as Constraint),
  );
  const rounder = new Rounder();
  const weights = weightsOf(rules.entitlements, names, rounder);
  return { weights, homes: homesOf(rules.from, names), constraints, notes: rounder.notes() };
}

/** @throws InputError if these valid rules, which are all that are in force, cannot be used. */
export function checkRequirements(rules: Rules, chores: boolean): void {
  for (const [name] of fieldsOf(rules)) ruleKind(name).requires?.(rules, chores);
}

/** Lays later rules over earlier ones, both already validated. Each rule says whether it adds up or is replaced. */
export function mergeRules(earlier: Rules | undefined, later: Rules | undefined): Rules | undefined {
  if (!earlier || !later) return earlier ?? later;
  const merged = fieldsOf(later).map(([name, given]) => {
    const before = earlier[name];
    return [name, before ? (ruleKind(name).merge?.(before, given) ?? given) : given];
  });
  return { ...mergeFields(earlier, later), ...Object.fromEntries(merged) };
}

/** The same rules with text for each `bigint`, so that a result which repeats them can be written as JSON. */
export function withoutBigInts(rules: Rules | undefined): Rules | undefined {
  const isBig = (value: unknown): boolean => typeof value === "bigint";
  const limits = Array.isArray(rules?.capacity) ? rules.capacity.flatMap((each) => [each?.min, each?.max]) : [];
  if (![...Object.values(rules?.entitlements ?? {}), ...limits].some(isBig)) return rules;
  return JSON.parse(JSON.stringify(rules, (_, value) => (isBig(value) ? String(value) : value)));
}

/** A rule about an item that comes in copies is a rule about each copy. The rules need not be valid yet. */
export function rulesForCopies(rules: Rules, copiesOf: CopiesOf): Rules {
  const expanded = fieldsOf(rules).map(([name, given]) => [name, ruleKind(name).forCopies?.(given, copiesOf) ?? given]);
  return { ...rules, ...Object.fromEntries(expanded) };
}

/** A phrase for each rule that asks for anything. */
export function summariseRules(rules: Rules, wording?: Wording): string[] {
  const phrases = fieldsOf(rules).flatMap(([name, given]) => ruleKind(name).summarise(given) || []);
  return phrases.map((phrase) => word(phrase, wording));
}
