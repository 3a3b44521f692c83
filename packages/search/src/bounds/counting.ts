import type { Problem } from "@fairdim/model/internal";
import type { Counts } from "../state/counts.js";

interface Counted {
  readonly problem: Problem;
  readonly all: Int32Array;
  readonly sizes: Int32Array;
  readonly minSize: Int32Array;
  readonly maxSize: Int32Array;
  readonly counts: Counts;
}

/** `times` agents who each take from `min` to `max` items or, with `orNone`, none. */
interface Takers {
  times: number;
  min: number;
  max: number;
  orNone?: true;
}

/** False only if lots that hold these numbers of items cannot all go to the takers. */
function mayShare(amounts: readonly number[], takers: readonly Takers[]): boolean {
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  const largest = amounts.reduce((most, amount) => Math.max(most, amount), 0);
  let [least, most, roomiest] = [0, 0, 0];
  for (const { times, min, max, orNone } of takers) {
    if (times === 0 || (min > max && orNone)) continue;
    if (min > max) return false;
    least += orNone ? 0 : times * min;
    most += times * Math.min(max, total);
    roomiest = Math.max(roomiest, max);
  }
  return least <= total && total <= most && largest <= roomiest;
}

/** Whether arithmetic alone shows that the size limits, or one of the other counts, cannot be met. */
export function countsClash({ problem, all, sizes, minSize, maxSize, counts }: Counted): boolean {
  const bySize = Array.from(minSize, (min, agent) => ({ times: 1, min, max: maxSize[agent] }));
  const lotSizes = Array.from(all, (lot) => sizes[lot]);
  if (!mayShare(lotSizes, bySize)) return true;
  const amounts = counts.all.map((): number[] => []);
  for (const lot of all) for (const { count, amount } of counts.of(lot)) amounts[count].push(amount);
  return counts.all.some(({ agents, min, max, orNone }, count) => {
    const times = agents?.length ?? problem.agentCount;
    const unbound = { times: problem.agentCount - times, min: 0, max: Infinity };
    return !mayShare(amounts[count], [{ times, min, max, orNone }, unbound]);
  });
}
