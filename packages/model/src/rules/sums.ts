// The `count` restrictions, merged so that an item takes part once in a quantity however many limits there are on it.
import { type Count, honouring, limitsSizes, restrictionsIn } from "./restrictions.js";
import type { Setting } from "./setting.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** One agent, or several who are limited jointly, and the limits on what they hold of a sum. */
export interface Pool extends Pick<Count, "min" | "max" | "orNone"> {
  readonly agents: readonly number[];
}

/** Pools that have no agent in common. Sums that have the same limits share one of these. */
export interface Pooling {
  readonly pools: readonly Pool[];
  /** For each agent, and last for the leftovers, the position of its pool, or −1 if it has no limits. */
  readonly poolOf: Int32Array;
}

/** A quantity that some items have, with the limits on it. */
export interface Sum extends Pick<Count, "items" | "amounts"> {
  readonly pooling: Pooling;
}

/** Puts each count into the first pooling in which none of its agents has limits yet. */
function poolingsOf(counts: readonly Count[], agentCount: number): Pooling[] {
  const everyone = Array.from({ length: agentCount }, (_, agent) => agent);
  const poolings: { pools: Pool[]; poolOf: Int32Array }[] = [];
  for (const { agents = everyone, jointly, min, max, orNone } of counts) {
    let pooling = poolings.find(({ poolOf }) => agents.every((agent) => poolOf[agent] < 0));
    if (!pooling) {
      pooling = { pools: [], poolOf: new Int32Array(agentCount + 1).fill(-1) };
      poolings.push(pooling);
    }
    for (const members of jointly ? [agents] : agents.map((agent) => [agent])) {
      for (const agent of members) pooling.poolOf[agent] = pooling.pools.length;
      pooling.pools.push({ agents: members, min, max, orNone });
    }
  }
  return poolings;
}

function merge(setting: Setting): Sum[] {
  const arrays = new Map<Count["amounts"], number>();
  const byQuantity = new Map<string, Count[]>();
  for (const count of restrictionsIn(setting, HONOURED)) {
    if (count.kind !== "count" || limitsSizes(count)) continue;
    if (!arrays.has(count.amounts)) arrays.set(count.amounts, arrays.size);
    const quantity = `${arrays.get(count.amounts)} ${count.items}`;
    if (!byQuantity.get(quantity)?.push(count)) byQuantity.set(quantity, [count]);
  }
  const byLimits = new Map<string, Pooling[]>();
  return [...byQuantity.values()].flatMap((counts) => {
    const limits = counts.map(
      ({ agents, jointly, min, max, orNone }) => `${agents} ${jointly} ${min} ${max} ${orNone}`,
    );
    const key = limits.join(";");
    const poolings = byLimits.get(key) ?? poolingsOf(counts, setting.agentCount);
    byLimits.set(key, poolings);
    return poolings.map((pooling) => ({ items: counts[0].items, amounts: counts[0].amounts, pooling }));
  });
}

const known = new WeakMap<Setting["restrictions"], Sum[]>();

/** All the counts that `sizeLimits` does not cover. The quotas of one partition, one for each rack, make one sum. */
export function sumsOf(setting: Setting): readonly Sum[] {
  if (!known.has(setting.restrictions)) known.set(setting.restrictions, merge(setting));
  return known.get(setting.restrictions) as Sum[];
}

/** Visits each item that counts for something in a sum. */
export function forEachAmount(
  { items, amounts }: Pick<Sum, "items" | "amounts">,
  itemCount: number,
  visit: (item: number, amount: number) => void,
): void {
  for (let at = 0; at < (items?.length ?? itemCount); at++) {
    const item = items ? items[at] : at;
    if (!amounts || amounts[item] > 0) visit(item, amounts ? amounts[item] : 1);
  }
}
