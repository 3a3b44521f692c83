import { createHash } from "node:crypto";
import type { ReadOptions } from "@fairdim/io";
import type { SolveOptions } from "@fairdim/solve";
import type { Shard } from "../shard.js";
import type { Line } from "./lines.js";

/** All that decides a line's result, besides the line. */
export interface Settings {
  reading: Pick<ReadOptions, "agents" | "agentsFrom" | "capacity" | "columns" | "missing">;
  solving: Omit<SolveOptions, "signal" | "onProgress" | "threads"> & { timeLimit: number };
  timings: boolean;
}

/** A line that is to get a result. */
export interface Task extends Line {
  /** A digest of the settings and the line, by which a resumed run knows its own results. */
  fingerprint: string;
}

const DEFAULTS: Record<string, unknown> = {
  notion: "strong",
  criterion: "envy",
  chores: false,
  objective: "auto",
  engine: "auto",
  seed: 0,
  missing: "error",
  timings: false,
};
const BLANKS = [9, 13, 32];

/** Sorted and without defaults, so that neither spelling out a default nor a later, unused flag changes it. */
function canonical({ reading, solving, timings }: Settings): string {
  const entries = Object.entries({ ...reading, ...solving, timings });
  const set = entries.filter(([key, value]) => value !== undefined && value !== DEFAULTS[key]);
  return JSON.stringify(set.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The lines of one shard that are not blank. Shard i of n has lines i, i + n, i + 2n and so on. */
export async function* tasksOf(lines: AsyncIterable<Line>, settings: Settings, shard: Shard): AsyncGenerator<Task> {
  const prefix = canonical(settings);
  for await (const line of lines) {
    if ((line.number - 1) % shard.count !== shard.index - 1) continue;
    if (!line.tooLong && line.bytes.every((byte) => BLANKS.includes(byte))) continue;
    const fingerprint = createHash("sha256").update(prefix).update(line.bytes).digest("hex").slice(0, 16);
    yield { ...line, fingerprint };
  }
}
