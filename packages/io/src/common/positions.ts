import type { Allocation, Certificate, Instance } from "@fairdim/model";
import { ALL_DIMENSIONS, EVERYTHING, type Listing, lookupIn, ownersOf, type Removal } from "@fairdim/model/internal";

// Fast ways from a result's names to positions. The model finds names through an index of all the items,
// which for a million takes longer than the rest of a report.

/** `ownersOf`, without the index if each bundle lists its items in the instance's order, as a result's do. Items may be left over. */
export function ownersIn(instance: Instance, allocation: Allocation): Int32Array {
  const { agents, items } = instance;
  const bundles = agents.map((agent) => (Object.hasOwn(allocation, agent) ? allocation[agent] : undefined));
  if (Object.keys(allocation).length !== agents.length || !bundles.every(Array.isArray)) {
    return ownersOf(instance, allocation, true);
  }
  const taken = new Int32Array(agents.length);
  const waiting = new Map(bundles.map((bundle, agent) => [bundle[0], agent]));
  const owners = new Int32Array(items.length);
  for (let item = 0; item < items.length; item++) {
    const agent = waiting.get(items[item]);
    if (agent === undefined) return ownersOf(instance, allocation, true);
    waiting.delete(items[item]);
    waiting.set(bundles[agent][++taken[agent]], agent);
    owners[item] = agent;
  }
  return bundles.every((bundle, agent) => bundle.length === taken[agent])
    ? owners
    : ownersOf(instance, allocation, true);
}

/** `removalsOf` for a result's own certificate, agent by agent, with an index of only those items that it names. */
export function listingIn({ agents, items, dimensions }: Instance, certificate: Certificate): Listing {
  const positions = new Map<string, number>();
  for (const entry of certificate) for (const item of entry.items) positions.set(item, -1);
  for (let item = 0; item < items.length; item++) if (positions.has(items[item])) positions.set(items[item], item);
  const [agentAt, dimensionAt, slowItemAt] = [
    lookupIn(agents, "agent"),
    lookupIn(dimensions, "dimension"),
    lookupIn(items, "item"),
  ];
  const place = "certificate";
  const itemAt = (name: string): number => {
    const position = positions.get(name) as number;
    return position >= 0 ? position : slowItemAt(name, place);
  };
  const removals = certificate.map((entry) => ({
    agent: agentAt(entry.agent, place),
    other: entry.other === undefined ? EVERYTHING : agentAt(entry.other, place),
    dimension: entry.dimension === undefined ? ALL_DIMENSIONS : dimensionAt(entry.dimension, place),
    items: entry.items.map(itemAt),
  }));
  const byAgent = agents.map((): Removal[] => []);
  for (const removal of removals) byAgent[removal.agent].push(removal);
  return (agent) => byAgent[agent];
}
