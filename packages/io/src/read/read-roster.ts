import { checkOptions, type OptionTable } from "@fairdim/model/internal";
import { checkSource, TABLE_OPTIONS } from "../common/arguments.js";
import type { Source } from "../common/source.js";
import { OWN_OPTIONS, readRoster as readUnchecked } from "./roster/read-roster.js";
import type { RosterOptions, RosterReading } from "./roster/reading.js";

const ROSTER_OPTIONS: OptionTable<RosterOptions> = {
  ...TABLE_OPTIONS,
  ...OWN_OPTIONS,
  groupsFrom: "any",
  spread: "text or texts",
};

/**
 * Reads a table's rows for `group`, with the groups to form and the rules that its columns state. Give the reading's
 * `roster` to `group`, and the reading itself to `explain` and the writers. The source is not changed.
 *
 * @throws InputError if the options do not fit the table; a `ReadError` if the fault has a place in it.
 */
export function readRoster(source: Source, options: RosterOptions = {}): RosterReading {
  checkSource(source);
  const unusedOptions = checkOptions(options, ROSTER_OPTIONS, { agents: 'Write "groups" instead.' });
  const given = Object.entries(options).filter(([, value]) => value !== null);
  const reading = readUnchecked(source, Object.fromEntries(given));
  return { ...reading, notes: [...unusedOptions, ...reading.notes] };
}
