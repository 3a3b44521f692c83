import type { Allocation, Instance, InstanceInput, Roster } from "@fairdim/model";
import { createInstanceWith, revivedRoster } from "@fairdim/model/internal";
import { checkReading, checkResult } from "../common/arguments.js";
import type { Reading } from "../common/reading.js";
import { SEATS_NOT_USED } from "./json/fairpyx-rules.js";
import { asReading } from "./roster/as-reading.js";
import type { RosterReading } from "./roster/reading.js";

/** What is explained or written: a reading, which knows the user's own rows, or a bare instance. */
export type Subject = Reading | Instance | InstanceInput;

/** The same for a result of `group`. */
export type GroupSubject = RosterReading | Roster;

/** Undefined if the subject is not one of `group`. */
export function rosterReadingOf(subject: Subject | GroupSubject): RosterReading | undefined {
  const { roster, table, rows, groups } = Object(subject) as Partial<RosterReading & Roster>;
  if (roster && table) return subject as RosterReading;
  return rows && groups ? asReading(revivedRoster(subject as Roster)) : undefined;
}

/** A stored allocation may have given each item of a fairpyx file to one agent, whatever its seats. */
function asAllocated(reading: Reading, allocation: Allocation = {}): Reading {
  const { instance, eachOnce, name, options } = reading;
  if (!eachOnce) return reading;
  const known = new Set(instance.items);
  if (
    Object.values(allocation)
      .flat()
      .every((item) => known.has(item))
  )
    return reading;
  const notes = [SEATS_NOT_USED];
  return { name, instance: eachOnce, options, notes };
}

/** @throws InputError if these are no subject and no result. With `anyFields`, anything but nothing counts as a result. */
export function readingOf(
  subject: Subject,
  result: { status: string; job?: string; allocation?: Allocation; closest?: { allocation: Allocation } },
  { anyFields = false } = {},
): Reading {
  const isReading = typeof subject === "object" && subject !== null && "instance" in subject;
  if (isReading) checkReading(subject);
  const debts = result?.job === "settle";
  const reading = isReading
    ? subject
    : { instance: createInstanceWith({ debts }, subject), name: "", options: {}, notes: [] };
  if (!anyFields || result === undefined || result === null) checkResult(result);
  return asAllocated(reading, result.allocation ?? result.closest?.allocation);
}
