// Which agents and items a fairpyx instance has, and how its fields refer to them.
import { counted, quote, quoteList, refusal } from "@fairdim/model/internal";
import { isRecord, nameIn } from "../../formats/exact-json.js";

/** Every key that a file has for agents or items, which are positions from 0 where it has lists. */
export interface KeyNames {
  keys: string[];
  /** Our name for each key, unless it takes no part. */
  names: (string | undefined)[];
  noun: "agent" | "item";
  /** The keys in other fields that are none of these. fairpyx never looks them up. */
  strays: Set<string>;
}

type Fields = Record<string, unknown>;

function isPosition(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}

/** A lookup of our name for a key. There is none for a key that takes no part, or that is unknown and so noted as a stray. */
export function namesByKey({ keys, names, strays }: KeyNames): (key: unknown) => string | undefined {
  const known = new Map(keys.map((key, at) => [key, names[at]]));
  return (key) => {
    if (!known.has(nameIn(key))) strays.add(nameIn(key));
    return known.get(nameIn(key));
  };
}

/** A field given as an object, as a list in order, or as one value for all: each entry under our name. */
export function perKey(field: unknown, place: string, keyNames: KeyNames): [name: string, value: unknown][] {
  const { keys, noun } = keyNames;
  let entries: [key: string, value: unknown][];
  if (isRecord(field)) entries = Object.entries(field);
  else if (Array.isArray(field)) {
    if (field.length > keys.length) {
      throw refusal.countMismatch`${place}: ${field.length} given for ${counted(keys.length, noun)}. Give one for each.`;
    }
    const keysArePositions = keys.every((key) => isPosition(key) && Number(key) < keys.length);
    entries = field.map((value, position) => [keysArePositions ? String(position) : keys[position], value]);
  } else entries = field === undefined || field === null ? [] : keys.map((key) => [key, field]);
  const nameOf = namesByKey(keyNames);
  return entries.flatMap(([key, value]) => {
    const name = nameOf(key);
    return name === undefined ? [] : [[name, value]];
  });
}

/** The keys in `agents` or `items`. There are none if the field is absent or empty, or fairpyx could not look them up. */
function keysIn(fields: Fields, field: string, valued: readonly string[] | undefined, notes: string[]): string[] {
  const given = fields[field] ?? [];
  if (!Array.isArray(given)) {
    notes.push(`"${field}" was not used: it is not a list.`);
    return [];
  }
  const keys = given.map(nameIn);
  const known = valued && new Set(valued);
  const stray = known && keys.find((key) => !known.has(key));
  if (stray === undefined) return keys;
  notes.push(`"${field}" was not used: "valuations" has nothing under ${quote(stray)}.`);
  return [];
}

/** Those of `keys` that are chosen, in the order of `keys`. A note names the others. */
function narrowed(keys: readonly string[], chosen: readonly string[], reason: string, notes: string[]): string[] {
  const kept = new Set(chosen);
  const others = keys.filter((key) => !kept.has(key));
  if (others.length > 0) notes.push(`Left out, as in fairpyx, since not ${reason}: ${quoteList(others)}.`);
  return keys.filter((key) => kept.has(key));
}

/** fairpyx's agents are `agents`, or else all those with values. */
export function agentsOf(fields: Fields, valued: string[], notes: string[]): string[] {
  const stated = keysIn(fields, "agents", valued, notes);
  return stated.length > 0 ? narrowed(valued, stated, 'in "agents"', notes) : valued;
}

/**
 * fairpyx's items are `items`, or else the keys of `item_capacities`, or else those that the first agent values.
 * `bids` has each agent's values by item, and `inLists` says that the file gave them by position.
 */
export function itemsOf(
  fields: Fields,
  bids: ReadonlyMap<string, ReadonlyMap<string, unknown>>,
  inLists: boolean,
  notes: string[],
): { keys: string[]; chosen: string[] } {
  const valued = [...new Set([...bids.values()].flatMap((own) => [...own.keys()]))];
  const stated = keysIn(fields, "items", inLists ? valued : undefined, notes);
  const seats = fields.item_capacities;
  // A list has positions for keys, which say nothing about items that have names.
  const seated = isRecord(seats) || (Array.isArray(seats) && valued.every(isPosition)) ? Object.keys(seats) : [];
  // An item that nobody lists is worth 0, but a list of values cannot leave one out.
  const keys = inLists ? valued : [...new Set([...valued, ...seated, ...stated])];
  if (stated.length > 0) return { keys, chosen: narrowed(keys, stated, 'in "items"', notes) };
  if (seated.length > 0) return { keys, chosen: narrowed(keys, seated, 'in "item_capacities"', notes) };
  const [first] = bids.values();
  if ([...bids.values()].every((own) => own.size === keys.length)) return { keys, chosen: keys };
  // JavaScript moves an object's numeric keys to the front, in ascending order.
  if (isRecord(fields.valuations) && [...bids.keys()].some(isPosition)) {
    const cause = "fairpyx takes only its first agent's items, but the order of numbered agents is lost in reading";
    notes.push(`Every item that some agent lists is handed out: ${cause}. List the right ones in "items".`);
    return { keys, chosen: keys };
  }
  return { keys, chosen: narrowed(keys, [...first.keys()], "listed by the first agent", notes) };
}
