import type { Problem } from "@fairdim/model/internal";
import type { Counts } from "./counts.js";

interface Counted {
  readonly problem: Problem;
  readonly all: Int32Array;
  readonly sizes: Int32Array;
  readonly minSize: Int32Array;
  readonly maxSize: Int32Array;
  readonly counts: Counts;
}

interface Limits {
  min: number;
  max: number;
}

/** `times` agents who each take from `min` to `max` items or, with `orNone`, none. */
interface Takers extends Limits {
  times: number;
  orNone?: true;
}

/** The sums that some of the amounts come to: character s is "1" if s is one. Undefined if every amount is 1. */
function subsetSums(amounts: readonly number[]): string | undefined {
  if (amounts.every((amount) => amount === 1)) return undefined;
  const copies = new Map<number, number>();
  for (const amount of amounts) copies.set(amount, (copies.get(amount) ?? 0) + 1);
  let sums = 1n;
  for (const [amount, count] of copies) {
    for (let [left, batch] = [count, 1]; left > 0; left -= batch, batch *= 2)
      sums |= sums << BigInt(amount * Math.min(batch, left));
  }
  // The sums are symmetric about half the total, so the order of the digits does not matter.
  return sums.toString(2);
}

/** Limits on a number of items, narrowed to what whole lots come to. The least may exceed the most. */
function narrowed(limits: Limits, sums: string | undefined, total: number): Limits {
  return {
    min: sums && limits.min <= total ? sums.indexOf("1", limits.min) : limits.min,
    max: sums ? sums.lastIndexOf("1", limits.max) : Math.min(limits.max, total),
  };
}

/** The sizes that the rules allow every bundle, and those that whole lots leave of them. Undefined if agents differ in them. */
export function commonSizes({
  problem,
  all,
  sizes,
  minSize,
  maxSize,
}: Counted): { allowed: Limits; whole: Limits } | undefined {
  const allowed = { min: minSize[0], max: maxSize[0] };
  if (minSize.some((min, agent) => min !== allowed.min || maxSize[agent] !== allowed.max)) return undefined;
  return { allowed, whole: narrowed(allowed, subsetSums(Array.from(all, (lot) => sizes[lot])), problem.itemCount) };
}

/** False only if lots that hold these numbers of items cannot all go to the takers. */
function mayShare(amounts: readonly number[], takers: readonly Takers[]): boolean {
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  const largest = amounts.reduce((most, amount) => Math.max(most, amount), 0);
  const sums = subsetSums(amounts);
  let [least, most, roomiest] = [0, 0, 0];
  for (const { times, orNone, ...limits } of takers) {
    const { min, max } = narrowed(limits, sums, total);
    if (times === 0 || (min > max && orNone)) continue;
    if (min > max) return false;
    least += orNone ? 0 : times * min;
    most += times * max;
    roomiest = Math.max(roomiest, max);
  }
  return least <= total && total <= most && largest <= roomiest;
}

/** Whether arithmetic alone shows that the size limits, or one of the other counts, cannot be met. */
export function countsClash({ problem, all, sizes, minSize, maxSize, counts }: Counted): boolean {
  const bySize = Array.from(minSize, (min, agent) => ({ times: 1, min, max: maxSize[agent] }));
  const leftovers = { times: problem.leftover ? 1 : 0, min: 0, max: Infinity };
  const lotSizes = Array.from(all, (lot) => sizes[lot]);
  if (!mayShare(lotSizes, [...bySize, leftovers])) return true;
  const amounts = counts.all.map((): number[] => []);
  for (const lot of all) for (const { count, amount } of counts.of(lot)) amounts[count].push(amount);
  return counts.all.some(({ agents, min, max, orNone }, count) => {
    const times = agents?.length ?? problem.agentCount;
    const unbound = { times: problem.agentCount - times, min: 0, max: Infinity };
    return !mayShare(amounts[count], [{ times, min, max, orNone }, unbound, leftovers]);
  });
}
