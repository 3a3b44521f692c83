import { type Allocation, ownersOf } from "../instance/allocation.js";
import { claimsOf, EVERYTHING } from "../instance/claims.js";
import { createInstance, type Instance, type InstanceInput } from "../instance/instance.js";
import { Ledger } from "../instance/ledger.js";
import { compile, type Definition, type Problem } from "../instance/problem.js";
import { entriesOf, listOf, lookupIn, wholeNumber } from "../messages/names.js";
import { counted, quote } from "../messages/quoting.js";
import { brokenConstraints, describeConstraint } from "../rules/constraints.js";
import { ALL_DIMENSIONS, covers, demandsOf, indexRemovals, type Removal } from "./removals.js";

/** Items that end one envy. */
export interface CertificateEntry {
  agent: string;
  /** The envied agent. Absent under proportionality. */
  other?: string;
  /** Present under the weak notion. */
  dimension?: string;
  items: string[];
}

/** An entry for each envy. It proves an allocation fair up to its longest list of items. */
export type Certificate = CertificateEntry[];

export type Verification = { valid: true } | { valid: false; reason: string };

export function nameCertificate({ agents, items, dimensions }: Instance, removals: readonly Removal[]): Certificate {
  return removals.map((removal) => {
    const entry: Partial<CertificateEntry> = { agent: agents[removal.agent] };
    if (removal.other !== EVERYTHING) entry.other = agents[removal.other];
    if (removal.dimension !== ALL_DIMENSIONS) entry.dimension = dimensions[removal.dimension];
    entry.items = removal.items.map((item) => items[item]);
    return entry as CertificateEntry;
  });
}

/** @throws InputError if the certificate is malformed or uses an unknown name. */
export function removalsOf(
  instance: Instance,
  certificate: readonly CertificateEntry[],
  itemAt = lookupIn(instance.items, "item"),
): Removal[] {
  const agentAt = lookupIn(instance.agents, "agent");
  const dimensionAt = lookupIn(instance.dimensions, "dimension");
  const example = '{"agent": "north", "other": "south", "items": ["b"]}';
  return listOf(certificate, "certificate", `[${example}]`).map((entry, index) => {
    const place = `certificate[${index}]`;
    const { agent, other, dimension, items } = Object.fromEntries(entriesOf(entry, place, example));
    return {
      agent: agentAt(agent, place),
      other: other === undefined ? EVERYTHING : agentAt(other, place),
      dimension: dimension === undefined ? ALL_DIMENSIONS : dimensionAt(dimension, place),
      items: listOf(items, `${place}.items`, '["b"]').map((item) => itemAt(item, place)),
    };
  });
}

/** The first envy that the removals do not end with at most c items. Its `items` are empty if it has no entry. */
export function unprovenEnvy(
  problem: Problem,
  owners: Int32Array,
  removals: readonly Removal[],
  c: number,
): Removal | undefined {
  const ledger = new Ledger(problem, owners);
  const itemsFor = indexRemovals(removals);
  for (const claim of claimsOf(problem)) {
    for (const [dimension, demand] of demandsOf(ledger, claim)) {
      // A strong entry serves every dimension of a weak claim.
      const items = itemsFor(claim, dimension) ?? itemsFor(claim, ALL_DIMENSIONS) ?? [];
      if (items.length <= c && covers(owners, claim, demand, items)) continue;
      return { agent: claim.agent, other: claim.other, dimension, items };
    }
  }
  return undefined;
}

/**
 * Verifies that a certificate proves an allocation fair up to c, and that the allocation keeps the rules. It searches
 * for nothing: the time is linear in the values, the claims and the certificate. A `Result` can be passed as it is.
 *
 * @throws InputError if a name is unknown, or the allocation does not give each item to one agent.
 */
export function verifyCertificate(
  input: Instance | InstanceInput,
  proof: Definition & { allocation: Allocation; certificate: Certificate; c: number },
): Verification {
  const instance = createInstance(input);
  entriesOf(proof, "proof", '{"c": 1, "allocation": {…}, "certificate": […]}, or give a result');
  const problem = compile(instance, proof);
  const owners = ownersOf(instance, proof.allocation, problem.leftover);
  const c = wholeNumber(proof.c, "c");
  const [broken] = brokenConstraints(problem, owners);
  if (broken) return { valid: false, reason: `A rule is broken: ${describeConstraint(instance, broken)}` };
  const unproven = unprovenEnvy(problem, owners, removalsOf(instance, proof.certificate), c);
  if (!unproven) return { valid: true };
  const [{ agent, other, dimension, items }] = nameCertificate(instance, [unproven]);
  const envy =
    other === undefined ? `The shortfall of ${quote(agent)}` : `The envy of ${quote(agent)} for ${quote(other)}`;
  let fault = "is not ended by its entry, which must list distinct items that may be removed and are worth enough";
  if (items.length === 0) fault = "has no entry";
  if (items.length > c) fault = `lists ${counted(items.length, "item")}, more than c = ${c}`;
  return { valid: false, reason: `${envy}${dimension === undefined ? "" : ` in ${quote(dimension)}`} ${fault}.` };
}
