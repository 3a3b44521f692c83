import { type Allocation, createInstance, type Instance, type InstanceInput } from "@fairdim/model";
import { checkReading, checkResult } from "../common/arguments.js";
import type { Reading } from "../common/reading.js";
import { SEATS_NOT_USED } from "./json/fairpyx-rules.js";

/** What is explained or written: a reading, which knows the user's own rows, or a bare instance. */
export type Subject = Reading | Instance | InstanceInput;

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
  result: { status: string; allocation?: Allocation; closest?: { allocation: Allocation } },
  { anyFields = false } = {},
): Reading {
  const isReading = typeof subject === "object" && subject !== null && "instance" in subject;
  if (isReading) checkReading(subject);
  const reading = isReading ? subject : { instance: createInstance(subject), name: "", options: {}, notes: [] };
  if (!anyFields || result === undefined || result === null) checkResult(result);
  return asAllocated(reading, result.allocation ?? result.closest?.allocation);
}
