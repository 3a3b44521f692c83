import { claimOf } from "../instance/claims.js";
import type { Instance } from "../instance/instance.js";
import { Ledger } from "../instance/ledger.js";
import type { Problem } from "../instance/problem.js";
import { lazyProperty, pendingInitialiser } from "../runtime/lazy.js";
import { type Certificate, nameCertificate, unprovenEnvy } from "./certificate.js";
import { isCrowd, shareRemovals, visitUncovered } from "./crowd.js";
import { WorkBudget } from "./demand.js";
import { quickCover } from "./removal-set.js";
import { demandsOf, type Removal } from "./removals.js";

/** One agent's entries of a certificate. */
export type Listing = (agent: number) => Removal[];

const listings = new WeakMap<object, { instance: Instance; listing: Listing }>();

/** Whether the removals of an assessment, shared or not, end every envy with at most c items. It does not search. */
export function provesFair(problem: Problem, owners: Int32Array, removals: readonly Removal[], c: number): boolean {
  if (!isCrowd(problem)) return !unprovenEnvy(problem, owners, removals, c);
  const ledger = new Ledger(problem, owners);
  const fewest = shareRemovals(ledger, removals);
  let proven = true;
  visitUncovered(ledger, (claim, dimension, demand) => {
    const items = fewest(claim, dimension, demand);
    proven &&= items !== undefined && items.length <= c;
    return items;
  });
  return proven;
}

/** Gives each claim in a crowd its own entry, which is no longer than any of the removals that serves it. */
export function listRemovals(problem: Problem, owners: Int32Array, removals: readonly Removal[]): Listing {
  const ledger = new Ledger(problem, owners);
  const fewest = shareRemovals(ledger, removals);
  const budget = new WorkBudget(Infinity, Infinity);
  return (agent) => {
    const entries: Removal[] = [];
    for (let other = 0; other < problem.agentCount; other++) {
      const claim = claimOf(problem, agent, other);
      for (const [dimension, demand] of demandsOf(ledger, claim)) {
        const { items, atLeast } = quickCover(demand, budget);
        const shared = items.length > atLeast && fewest(claim, dimension, demand);
        const shorter = shared && shared.length < items.length ? shared : items.sort((a, b) => a - b);
        entries.push({ agent, other, dimension, items: shorter });
      }
    }
    return entries;
  };
}

/** The `certificate` field for the removals of an assessment. For a crowd it is a getter, which spreading would run. */
export function certify(
  instance: Instance,
  problem: Problem,
  { owners, removals }: { owners: Int32Array; removals: readonly Removal[] },
): { certificate: Certificate } {
  if (!isCrowd(problem)) return { certificate: nameCertificate(instance, removals) };
  const listing = listRemovals(problem, owners, removals);
  const make = (): Certificate => instance.agents.flatMap((_, agent) => nameCertificate(instance, listing(agent)));
  listings.set(make, { instance, listing });
  return lazyProperty("certificate", make, true);
}

/**
 * Lists a lazy certificate agent by agent, so that its n² entries need not all be in memory. Undefined if the
 * certificate is for another instance, or has already been read or replaced.
 */
export function listingOf(solution: object, instance: Instance): Listing | undefined {
  const make = pendingInitialiser(solution, "certificate");
  const known = make && listings.get(make);
  return known?.instance === instance ? known.listing : undefined;
}
