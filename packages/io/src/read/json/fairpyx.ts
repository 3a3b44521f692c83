import type { Instance } from "@fairdim/model";
import { checkSize, counted, entriesOf, listOf, quote, refusal, unusable } from "@fairdim/model/internal";
import type { Reading, ReadOptions } from "../../common/reading.js";
import { valuingAgents } from "../agents.js";
import { makeCopies } from "../instance/copies.js";
import { forEachCopy } from "../read-rules.js";
import { agentsOf, itemsOf, type KeyNames } from "./fairpyx-keys.js";
import { type FairpyxFile, rulesOf, seatsOf } from "./fairpyx-rules.js";
import { createRounded } from "./instance.js";

const EXAMPLE = '{"north": {"a": 3, "b": 1}}, {"north": [3, 1]} or [[3, 1]]';

/** Each agent's values by item, and whether the file gave them in lists. */
function bidsOf(valuations: unknown): { bids: Map<string, Map<string, unknown>>; inLists: boolean } {
  const bidders = Array.isArray(valuations) ? Object.entries(valuations) : entriesOf(valuations, "valuations", EXAMPLE);
  const listed = Array.isArray(bidders[0]?.[1]) ? bidders[0][1].length : undefined;
  const byItem = (given: unknown, place: string): [string, unknown][] => {
    if (listed === undefined) return entriesOf(given, place, '{"a": 3, "b": 1}');
    const list = listOf(given, place, "[3, 1]");
    if (list.length === listed) return Object.entries(list);
    const remedy = "Give one for each item.";
    throw refusal.countMismatch`${place}: ${counted(list.length, "value")}, but the first agent has ${listed}. ${remedy}`;
  };
  const bids = new Map(bidders.map(([key, given]) => [key, new Map(byItem(given, `valuations, agent ${quote(key)}`))]));
  return { bids, inLists: listed !== undefined };
}

function keyNames(
  keys: string[],
  chosen: readonly string[],
  names: readonly string[],
  noun: "agent" | "item",
): KeyNames {
  const nameOf = new Map(chosen.map((key, at) => [key, names[at]]));
  return { keys, names: keys.map((key) => nameOf.get(key)), noun, strays: new Set() };
}

/** The instance format of the fairpyx library: one dimension, as an object of objects or of lists, or a matrix. */
export function readFairpyx(
  fields: Record<string, unknown>,
  options: ReadOptions,
  file: string,
): Omit<Reading, "name" | "options"> {
  const notes: string[] = [];
  const { bids, inLists } = bidsOf(fields.valuations);
  const agentKeys = [...bids.keys()];
  const present = agentsOf(fields, agentKeys, notes);
  const unnamed = present.length === bids.size ? bids.size : present.map((key) => String(Number(key) + 1));
  const { names, positions } = valuingAgents(
    options,
    Array.isArray(fields.valuations) ? unnamed : present,
    file,
    notes,
  );
  const agents = positions.map((position) => present[position]);
  const { keys: itemKeys, chosen } = itemsOf(fields, bids, inLists, notes);
  const items = inLists ? chosen.map((key) => `g${Number(key) + 1}`) : chosen;
  checkSize(names.length, items.length, 1, false);

  let absent = 0;
  const values = agents.map((agent) =>
    chosen.map((item) => {
      const value = bids.get(agent)?.get(item);
      if (value === undefined) absent++;
      if (value === undefined || (value === null && options.missing === "zero")) return [0];
      if ((typeof value === "number" || typeof value === "string") && Number(value) >= 0) return [value];
      const place = `valuations, agent ${quote(agent)}, item ${quote(item)}`;
      throw unusable(place, value, "Write a number, 0 or more.");
    }),
  );
  if (absent > 0) notes.push(`An item that an agent does not list is worth 0 to it (${counted(absent, "such pair")}).`);

  const fairpyx: FairpyxFile = {
    fields,
    agents: keyNames(agentKeys, agents, names, "agent"),
    items: keyNames(itemKeys, chosen, items, "item"),
    notes,
    doubts: [],
  };
  const seats = seatsOf(fairpyx, options);
  const stated = rulesOf(fairpyx, seats, options);
  const create = (fields: object, notes: string[]): Instance =>
    createRounded({ agents: names, items, dimensions: ["value"], values, ...fields }, notes, options);
  let made: Pick<Reading, "instance" | "copies" | "eachOnce">;
  if (seats) {
    const { items: all, of } = makeCopies(
      items,
      items.map((name) => seats.get(name) as number),
    );
    const copies = { names: items, of };
    const copied = values.map((own) => Array.from(of, (item) => own[item]));
    const instance = create({ items: all, values: copied, rules: forEachCopy(stated, all, copies) }, notes);
    made = { instance, copies, eachOnce: create({}, []) };
  } else made = { instance: create(Object.keys(stated).length > 0 ? { rules: stated } : {}, notes) };
  if (stated.leftover) made.instance = { ...made.instance, leftoverImplied: true };
  const { doubts } = fairpyx;
  return { ...made, notes: [...notes, ...doubts], ...(doubts.length > 0 && { doubts }) };
}
