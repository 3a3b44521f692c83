import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { dirname } from "node:path";
import { InputError } from "@fairdim/model";
import type { Known } from "./cases.js";
import type { Goal, Solver } from "./task.js";

/** One solver on one instance. Its `c` and `worstEnvy` come from the exact checker, not from the solver. */
export interface Run {
  suite: Goal;
  set: string;
  name: string;
  hash: string;
  known?: Known;
  solver: Solver;
  timeLimit: number;
  /** Absent if it found no allocation. */
  c?: number;
  worstEnvy?: number;
  /** As the solver claims it. */
  lowerBound: number;
  /** Until its bounds met, or else until it stopped. */
  seconds: number;
  /** It ran past the limit, and was ended. */
  killed?: true;
  error?: string;
  /** What the checker, a known bound or another run contradicts. */
  wrong?: string;
}

/** One row of a suite that holds fairdim to fixed targets. */
export interface Measurement {
  suite: string;
  name: string;
  /** Column → value. */
  figures: Record<string, string | number | undefined>;
  target?: string;
  met?: boolean;
  /** A false answer or a crash. Unlike a missed target, it fails the command. */
  wrong?: string;
  /** The line of the growth plot that it is a point of. */
  series?: string;
}

export type Entry = Run | Measurement;
export type Stored = Entry & { version: 1; date: string; machine: string };

export function isRun<Kind extends Entry>(entry: Kind): entry is Kind & Run {
  return "solver" in entry;
}

/** Entries with one key measure the same thing, and the latest stands. */
export function keyOf(
  entry: Pick<Run, "suite" | "set" | "name" | "hash" | "solver" | "timeLimit"> | Measurement,
): string {
  const run = "solver" in entry ? [entry.set, entry.hash, entry.solver, entry.timeLimit] : [];
  return JSON.stringify([entry.suite, entry.name, ...run]);
}

export function append(path: string, entry: Entry): void {
  const machine = `${cpus().length} × ${cpus()[0]?.model}, Node.js ${process.version}`;
  const stored: Stored = { version: 1, ...entry, date: new Date().toISOString(), machine };
  mkdirSync(dirname(path), { recursive: true });
  // A killed run may have left half a line, which must not swallow this one.
  const cutShort = existsSync(path) && /[^\n]/.test(readFileSync(path, "utf8").slice(-1));
  appendFileSync(path, `${cutShort ? "\n" : ""}${JSON.stringify(stored)}\n`);
}

/** The latest entry for each key. Lines that a killed run cut short are skipped. */
export function readEntries(path: string): Stored[] {
  if (!existsSync(path)) return [];
  const start = '{"version":1,"suite"';
  const latest = new Map<string, Stored>();
  for (const [index, line] of readFileSync(path, "utf8").split("\n").entries()) {
    if (!line.startsWith(start) && !start.startsWith(line)) {
      throw new InputError(
        `${path}, line ${index + 1}: not a version 1 benchmark result. Give another --results file.`,
      );
    }
    try {
      const entry: Stored = JSON.parse(line);
      latest.set(keyOf(entry), entry);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return [...latest.values()];
}
