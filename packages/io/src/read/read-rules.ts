import type { Rules } from "@fairdim/model";
import { compileRules, mergeRules, RULE_NAMES, rulesForCopies } from "@fairdim/model/internal";
import { checkReading, checkSource } from "../common/arguments.js";
import { inFile, readError } from "../common/read-error.js";
import type { Reading } from "../common/reading.js";
import type { Source } from "../common/source.js";
import { isRecord } from "../formats/exact-json.js";

/** The rules in a JSON file, alone or under `"rules"`. `addRules` checks them, since that takes the names. */
export function readRules(source: Source): Rules {
  checkSource(source);
  if (source.kind === "table" || !isRecord(source.value)) {
    const fix = 'Write them like {"pin": {"a": "north"}, "apart": [["b", "c"]]}.';
    throw readError("wrongFile", { file: source.name }, "Rules are a JSON object, and this file is not one.", fix);
  }
  const { rules, version } = source.value;
  if (!isRecord(rules)) return source.value as Rules;
  const strays = RULE_NAMES.some((name) => Object.hasOwn(source.value as object, name));
  // With rules both beside and under "rules", the model refuses the file and nothing is dropped.
  return (strays ? source.value : { ...(version !== undefined && version !== 1 && { version }), ...rules }) as Rules;
}

function withoutAliases(rules: Rules, { instance, copies, aliases }: Reading): Rules {
  if (!aliases || !isRecord(rules)) return rules;
  const names = copies?.names ?? instance.items;
  const meant = new Map<unknown, string>([aliases, names].flatMap((list) => list.map((name, at) => [name, names[at]])));
  return rulesForCopies(rules, (name) => [meant.get(name) ?? name]);
}

/** A rule about an item is a rule about each of its copies. Malformed rules pass through to the model. */
export function forEachCopy(rules: Rules, items: readonly string[], copies: Reading["copies"]): Rules {
  if (!copies || !isRecord(rules)) return rules;
  const named = new Map<unknown, string[]>(copies.names.map((name) => [name, []]));
  for (const [item, name] of items.entries()) named.get(copies.names[copies.of[item]])?.push(name);
  return rulesForCopies(rules, (name) => named.get(name) ?? [name]);
}

/**
 * Lays rules over those that the instance has. A later pin of the same item, later entitlements and a later size limit
 * replace the earlier; everything else adds up.
 *
 * @param from Where the rules come from, for error messages.
 * @throws ReadError if a rule is malformed or names an unknown item or agent.
 */
export function addRules(reading: Reading, rules: Rules, from = "rules"): Reading {
  checkReading(reading);
  const { instance } = reading;
  const later = forEachCopy(withoutAliases(rules, reading), instance.items, reading.copies);
  inFile(from, () => compileRules(instance, later));
  const {
    version: _version,
    $schema: _schema,
    ...merged
  } = mergeRules(instance.rules, later) as Rules & { $schema?: string };
  return Object.keys(merged).length === 0 ? reading : { ...reading, instance: { ...instance, rules: merged } };
}
