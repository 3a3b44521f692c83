import { gcd, honouring, type Pool, type Problem } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import type { Counts } from "./counts.js";

honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** What this file needs of `Lots`, which calls it. */
interface Lots extends Readonly<Record<"all" | "sizes" | "minSize" | "maxSize", Int32Array>> {
  readonly problem: Problem;
  readonly counts: Counts;
  readonly holders: number;
}

interface Limits {
  min: number;
  max: number;
}

/** A class of pools, `times` in number, that each take from `min` to `max` or, with `orNone`, nothing. */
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

/** False only if lots of these amounts cannot all go to the takers. */
function mayShare(given: readonly number[], takers: readonly Takers[]): boolean {
  const step = given.reduce(gcd, 0) || 1;
  const amounts = given.map((amount) => amount / step);
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  const largest = amounts.reduce((most, amount) => Math.max(most, amount), 0);
  // Listing the sums takes a bit for each step of the total, for each different amount.
  const sums = total * new Set(amounts).size <= TUNING.maxSubsetSumBits ? reachableSums(amounts) : undefined;
  let [least, most, roomiest] = [0, 0, 0];
  for (const { times, orNone, ...limits } of takers) {
    const inSteps = { min: Math.ceil(limits.min / step), max: Math.floor(limits.max / step) };
    const { min, max } = narrowed(inSteps, sums, total);
    if (min > max && orNone) continue;
    if (min > max) return false;
    least += orNone ? 0 : times * min;
    most += times * max;
    roomiest = Math.max(roomiest, max);
  }
  return least <= total && total <= most && largest <= roomiest;
}

/** The classes of pools that have the same limits. Holders without limits count as one more. */
function takersOf(pools: readonly Pool[], holders: number): Takers[] {
  const classes = new Map<string, Takers>();
  for (const { min, max, orNone } of pools) {
    const key = `${min} ${max} ${orNone}`;
    classes.set(key, { times: (classes.get(key)?.times ?? 0) + 1, min, max, orNone });
  }
  const isAnyFree = pools.reduce((free, { agents }) => free - agents.length, holders) > 0;
  return [...classes.values(), ...(isAnyFree ? [{ times: 1, min: 0, max: Infinity }] : [])];
}

/** Whether arithmetic alone shows that the size limits, or one of the other sums, cannot be met. */
export function countsClash({ all, sizes, minSize, maxSize, counts, holders }: Lots): boolean {
  const bySize = Array.from(minSize, (min, agent) => ({ agents: [agent], min, max: maxSize[agent] }));
  const lotSizes = Array.from(all, (lot) => sizes[lot]);
  if (!mayShare(lotSizes, takersOf(bySize, holders))) return true;
  const amounts = counts.all.map((): number[] => []);
  for (const lot of all) for (const { sum, amount } of counts.of(lot)) amounts[sum.index].push(amount);
  const takers = new Map<readonly Pool[], Takers[]>();
  return counts.all.some(({ pools, index }) => {
    if (!takers.has(pools)) takers.set(pools, takersOf(pools, holders));
    return !mayShare(amounts[index], takers.get(pools) as Takers[]);
  });
}
