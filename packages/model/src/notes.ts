import { joined } from "./lazy.js";

export interface Noted {
  /** Options that were ignored and values that were rounded, in plain words. Absent if there are none. */
  notes?: string[];
}

export function withNotes<Value extends Noted>(value: Value, ...lists: (readonly string[] | undefined)[]): Value {
  const notes = [...lists, value.notes].flatMap((list) => list ?? []);
  return notes.length > 0 ? joined(value, { notes }) : value;
}
