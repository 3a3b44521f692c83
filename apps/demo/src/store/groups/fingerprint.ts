import type { Allocation, Roster } from "@fairdim/model";
import type { GroupSearchOptions } from "@fairdim/solve";
import type { Task } from "../solver-run.js";

export interface GroupingOptions extends Task, Omit<GroupSearchOptions, "onProgress"> {
  seed: number;
  timeLimit: number;
  /** The fingerprints of splits that have been shown. */
  avoid: number[];
}

/** The same for splits that differ only in which group is which. */
export function fingerprintOf({ rows }: Roster, allocation: Allocation): number {
  const groupOf = new Map(Object.values(allocation).flatMap((names, group) => names.map((name) => [name, group])));
  const order = new Map<number | undefined, number>([[undefined, 0]]);
  let hash = 0;
  for (const row of rows) {
    const group = groupOf.get(row);
    if (!order.has(group)) order.set(group, order.size);
    hash = (hash * 1009 + (order.get(group) as number)) % 4_398_046_511_093;
  }
  return hash;
}
