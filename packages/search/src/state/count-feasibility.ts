import { honouring } from "@fairdim/model/internal";
import type { Lots } from "./lots.js";

honouring("fixed barred joined count count.orNone nearHome even maximal");

interface Limits {
  min: number;
  max: number;
}

/** A class of agents, `times` in number, who each take from `min` to `max` items or, with `orNone`, none. */
interface Takers extends Limits {
  times: number;
  orNone?: true;
}

/** Character s of the result is "1" if some of the amounts add up to s. Undefined if every amount is 1. */
function reachableSums(amounts: readonly number[]): string | undefined {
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

/** Narrows limits on a number of items to sums that whole lots can reach. If there is none, `min` exceeds `max`. */
function narrowed(limits: Limits, sums: string | undefined, total: number): Limits {
  return {
    min: sums && limits.min <= total ? sums.indexOf("1", limits.min) : limits.min,
    max: sums ? sums.lastIndexOf("1", limits.max) : Math.min(limits.max, total),
  };
}

/** The bundles' size limits, as the rules give them and as whole lots narrow them. Undefined if agents differ. */
export function commonSizes(lots: Lots): { allowed: Limits; whole: Limits } | undefined {
  const { problem, all, sizes, minSize, maxSize } = lots;
  const allowed = { min: minSize[0], max: maxSize[0] };
  if (minSize.some((min, agent) => min !== allowed.min || maxSize[agent] !== allowed.max)) return undefined;
  return { allowed, whole: narrowed(allowed, reachableSums(Array.from(all, (lot) => sizes[lot])), problem.itemCount) };
}

/** False only if lots that hold these numbers of items cannot all go to the takers. */
function mayShare(amounts: readonly number[], takers: readonly Takers[]): boolean {
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  const largest = amounts.reduce((most, amount) => Math.max(most, amount), 0);
  const sums = reachableSums(amounts);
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
export function countsClash({ problem, all, sizes, minSize, maxSize, counts }: Lots): boolean {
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
