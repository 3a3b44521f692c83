import {
  type Allocation,
  type Certificate,
  createInstance,
  type Definition,
  type Instance,
  type InstanceInput,
  verifyCertificate,
} from "@fairdim/model";
import {
  ALL_DIMENSIONS,
  claimsOf,
  compile,
  indexRemovals,
  Ledger,
  nameCertificate,
  ownersOf,
  type Removal,
  refusal,
  removalsOf,
} from "@fairdim/model/internal";

/** What `verifyCertificate` takes. A result of `solve` or `check` is one. */
export interface Proof extends Definition {
  allocation: Allocation;
  certificate: Certificate;
  c: number;
}

/**
 * Turns a proof of weak sEFc into a proof of strong sEF(ℓc) for the same allocation (Section 2 of the paper): the items
 * removed in each dimension are removed together. The new c is the largest such union, which is often below ℓc but need
 * not be the least. The same holds for proportionality, chores and entitlements.
 *
 * @throws InputError if the certificate does not prove weak fairness up to c.
 */
export function strengthenCertificate(input: Instance | InstanceInput, weak: Proof): Proof & { notion: "strong" } {
  const instance = createInstance(input);
  const verification = verifyCertificate(instance, { ...weak, notion: "weak" });
  if (!verification.valid) {
    throw refusal.invalidSolution`certificate: ${verification.reason} Give one that proves the weak notion up to ${weak.c}.`;
  }
  const problem = compile(instance, weak);
  const ledger = new Ledger(problem, ownersOf(instance, weak.allocation));
  const itemsFor = indexRemovals(removalsOf(instance, weak.certificate));
  const removals: Removal[] = [];
  let c = 0;
  for (const claim of claimsOf(problem)) {
    // Only entries for a real envy have been verified, so the others are left out.
    const envied = [...instance.dimensions.keys()].filter((dimension) => ledger.need(claim, dimension) > 0);
    const union = new Set(envied.flatMap((k) => itemsFor(claim, k) ?? itemsFor(claim, ALL_DIMENSIONS) ?? []));
    if (union.size === 0) continue;
    const items = [...union].sort((a, b) => a - b);
    removals.push({ agent: claim.agent, other: claim.other, dimension: ALL_DIMENSIONS, items });
    c = Math.max(c, items.length);
  }
  const { rules, allocation } = weak;
  const definition = { criterion: problem.criterion, chores: problem.chores, ...(rules && { rules }) };
  return { notion: "strong", ...definition, c, allocation, certificate: nameCertificate(instance, removals) };
}
