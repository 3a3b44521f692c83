import { readInteger, readNumber } from "@fairdim/model/internal";
import { InvalidArgumentError } from "commander";
import { SOLVERS, type Solver } from "./task.js";

/** Timers hold at most 2^31 milliseconds. */
const LONGEST_LIMIT = 2e6;

export function whole(text: string): number {
  if (readInteger(text) >= 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number.");
}

export function seconds(text: string): number {
  if (readNumber(text) > 0 && Number(text) <= LONGEST_LIMIT) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds, above 0 and up to ${LONGEST_LIMIT}.`);
}

export function solvers(text: string): Solver[] {
  const names = text === "all" ? [...SOLVERS] : [...new Set(text.split(","))];
  if (names.every((name): name is Solver => SOLVERS.includes(name as Solver))) return names;
  throw new InvalidArgumentError(`Give any of ${SOLVERS.join(",")}, or all.`);
}

export function shard(text: string): { index: number; of: number } {
  const [index, of, more] = text.split("/").map(readInteger);
  if (index >= 1 && index <= of && more === undefined) return { index, of };
  throw new InvalidArgumentError("Write it like 1/2 or 2/2.");
}

export function pattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError("Give a regular expression, such as planted|sparse.");
  }
}
