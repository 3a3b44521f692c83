import type { Allocation, Certificate, Instance } from "@fairdim/model";
import { type Listing, lookupIn, ownersOf, type Removal, removalsOf } from "@fairdim/model/internal";

// Fast ways from a result's names to positions. The model finds names through an index of all the items,
// which for a million takes longer than the rest of a report.

/** `ownersOf`, without the index if each bundle lists its items in the instance's order, as a result's do. Items may be left over. */
export function ownersIn(instance: Instance, allocation: Allocation): Int32Array {
  const { agents, items } = instance;
  const bundles = agents.map((agent) => (Object.hasOwn(allocation, agent) ? allocation[agent] : undefined));
  const slowly = (): Int32Array => ownersOf(instance, allocation, true);
  if (Object.keys(allocation).length !== agents.length || !bundles.every(Array.isArray)) return slowly();
  const taken = new Int32Array(agents.length);
  const waiting = new Map(bundles.map((bundle, agent) => [bundle[0], agent]));
  const owners = new Int32Array(items.length);
  for (let item = 0; item < items.length; item++) {
    const agent = waiting.get(items[item]);
    if (agent === undefined) return slowly();
    waiting.delete(items[item]);
    waiting.set(bundles[agent][++taken[agent]], agent);
    owners[item] = agent;
  }
  return bundles.every((bundle, agent) => bundle.length === taken[agent]) ? owners : slowly();
}

/** `removalsOf` for a result's own certificate, agent by agent, with an index of only those items that it names. */
export function listingIn(instance: Instance, certificate: Certificate): Listing {
  const { agents, items } = instance;
  const positions = new Map<string, number | undefined>();
  for (const entry of certificate) for (const item of entry.items) positions.set(item, undefined);
  for (let item = 0; item < items.length; item++) if (positions.has(items[item])) positions.set(items[item], item);
  const slowItemAt = lookupIn(items, "item");
  const removals = removalsOf(
    instance,
    certificate,
    (name, place) => positions.get(name as string) ?? slowItemAt(name, place),
  );
  const byAgent = agents.map((): Removal[] => []);
  for (const removal of removals) byAgent[removal.agent].push(removal);
  return (agent) => byAgent[agent];
}
