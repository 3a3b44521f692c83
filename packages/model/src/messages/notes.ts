import { mergeKeepingGetters } from "../runtime/lazy.js";

/** The same answer with these notes before its own. It gets the field only if there is a note. */
export function withNotes<Value extends { notes?: string[] }>(
  value: Value,
  ...lists: (readonly string[] | undefined)[]
): Value {
  const notes = [...lists, value.notes].flatMap((list) => list ?? []);
  return notes.length > 0 ? mergeKeepingGetters(value, { notes }) : value;
}
