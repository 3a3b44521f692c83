import type { Criterion, Instance, Notion, Rules } from "@fairdim/model";
import {
  entriesOf,
  formatDecimal,
  listOf,
  lookupIn,
  nameCertificate,
  quote,
  type Removal,
  refusal,
  removalsOf,
  tooNew,
  wholeNumber,
} from "@fairdim/model/internal";
import type { Encoding } from "./encode.js";
import { isTrue, type Literal, TRUE } from "./zero-one.js";

/** DIMACS CNF for SAT solvers, OPB for pseudo-Boolean solvers, LP and MPS for integer programming. */
export type ExportFormat = "dimacs" | "opb" | "lp" | "mps";

/** What an exported question asks, and what its variables mean. Variable 7 is `7` in DIMACS and `x7` elsewhere. */
export interface VariableMap {
  version: 1;
  format: ExportFormat;
  /** A checksum of the instance's names and values, to notice a map that was made for another. */
  fingerprint: string;
  c: number;
  notion: Notion;
  criterion: Criterion;
  chores: boolean;
  /** All the rules that were in force. */
  rules?: Rules;
  /** Whether only one given allocation was asked about. */
  oneAllocation: boolean;
  /** The variables in the file. Those not listed below are helpers. */
  variableCount: number;
  /** The agent gets the item if variable `literal` is 1, if variable −`literal` is 0, or always if it is `true`. An item that nobody gets is left over. */
  assignments: { item: string; agent: string; literal: number | true }[];
  /** One certificate entry each: `items[k]` is removed if `variables[k]` is 1. Some entries need no variables. */
  removals: { agent: string; other?: string; dimension?: string; items: string[]; variables: number[] }[];
}

/** FNV-1a over the names and the decimal values. Stored maps depend on it, so it must never change. */
export function fingerprintOf({ agents, items, dimensions, units, exponents }: Instance): string {
  let hash = 0x811c9dc5;
  const mix = (text: string): void => {
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  };
  mix(JSON.stringify([agents, items, dimensions]));
  const width = dimensions.length;
  for (const [at, count] of units.entries()) {
    const table = Math.floor(at / (items.length * width));
    mix(`,${formatDecimal(count, exponents[table * width + (at % width)])}`);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}

export function nameVariables(instance: Instance, encoding: Encoding): Pick<VariableMap, "assignments" | "removals"> {
  const { agents, items } = instance;
  const byItem = items.map((): VariableMap["assignments"] => []);
  for (const [agent, bundle] of encoding.bundles.slice(0, instance.agents.length).entries()) {
    for (const [item, literal] of bundle)
      byItem[item].push({ item: items[item], agent: agents[agent], literal: literal === TRUE || literal });
  }
  const removals = encoding.choices.map(({ removed, ...claim }) => ({
    ...nameCertificate(instance, [{ ...claim, items: [...removed.keys()] }])[0],
    variables: [...removed.values()],
  }));
  return { assignments: byItem.flat(), removals };
}

/** Checks what a stored map says of itself and of the instance. Its lists are checked as they are used. */
export function checkMap(map: VariableMap, instance: Instance): void {
  entriesOf(map, "map", "the map that was written with the export");
  if (map.version !== 1 && map.version !== undefined) {
    throw tooNew("map.version", map.version);
  }
  if ([map.version, map.fingerprint, map.notion, map.criterion, map.chores].some((field) => field === undefined)) {
    throw refusal.wrongFile`map: this is not a map of variables. Use the one that was written with the export.`;
  }
  if (map.fingerprint !== fingerprintOf(instance)) {
    const remedy = "Give the exported instance, with the same agents and columns.";
    throw refusal.invalidSolution`map: it was made for other names or values. ${remedy}`;
  }
  wholeNumber(map.c, "map.c");
  wholeNumber(map.variableCount, "map.variableCount");
}

/** What values by variable mean: for each item the agents who get it, and the items removed. */
export function interpret(map: VariableMap, instance: Instance, values: Uint8Array): [holders: number[][], Removal[]] {
  const agentAt = lookupIn(instance.agents, "agent");
  const itemAt = lookupIn(instance.items, "item");
  const holds = (literal: unknown, place: string): boolean => {
    if (literal === true) return true;
    if (Number.isInteger(literal) && literal !== 0 && Math.abs(literal as Literal) <= map.variableCount) {
      return isTrue(values, literal as Literal);
    }
    throw refusal.malformedFile`${place}: ${quote(literal)} is not one of the map's variables. Export again for a new map.`;
  };
  const holders = instance.items.map((): number[] => []);
  const example = '{"item": "a", "agent": "north", "literal": 1}';
  for (const [index, entry] of listOf(map.assignments, "map.assignments", `[${example}]`).entries()) {
    const place = `map.assignments[${index}]`;
    const { item, agent, literal } = Object.fromEntries(entriesOf(entry, place, example));
    if (holds(literal, place)) holders[itemAt(item, place)].push(agentAt(agent, place));
  }
  const removals = removalsOf(instance, map.removals).map((removal, index) => {
    const place = `map.removals[${index}].variables`;
    const variables = listOf(map.removals[index].variables, place, "[4, 5]");
    return { ...removal, items: removal.items.filter((_, at) => holds(variables[at], place)) };
  });
  return [holders, removals];
}
