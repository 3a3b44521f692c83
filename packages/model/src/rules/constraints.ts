// What is done with compiled rules.

import { word } from "../messages/message.js";
import { quoteList } from "../messages/quoting.js";
import type { Wording } from "../messages/vocabulary.js";
import type { Names } from "./kind.js";
import { type Constraint, ruleKind } from "./registry.js";
import type { Restriction } from "./restrictions.js";
import { holderCount, type Setting } from "./setting.js";

interface Constrained extends Setting {
  readonly constraints: readonly Constraint[];
}

export function restrictionsOf(constraint: Constraint): Restriction[] {
  return ruleKind(constraint.kind).restrictions(constraint);
}

/** The constraints that an allocation breaks. `owners[item]` is the agent who holds the item. */
export function brokenConstraints(setting: Constrained, owners: Int32Array): Constraint[] {
  const { agentCount, constraints } = setting;
  if (constraints.length === 0) return [];
  const sizes = new Int32Array(holderCount(setting));
  for (const owner of owners) sizes[owner]++;
  const holdings = { setting, owners, sizes: sizes.subarray(0, agentCount) };
  return constraints.flatMap((constraint) => {
    const part = ruleKind(constraint.kind).broken(constraint, holdings);
    return part ? [{ ...constraint, ...part }] : [];
  });
}

/** A constraint as a plain sentence. */
export function describeConstraint(names: Names, constraint: Constraint, wording?: Wording): string {
  return word(ruleKind(constraint.kind).describe(constraint, names), wording);
}

/**
 * For an engine's refusal: `the rules "apart" and "equalSizes"`, naming those that need any other kind of restriction
 * than it honours. Undefined if there are none.
 */
export function rulesBeyond(
  { constraints }: Constrained,
  honoured: readonly Restriction["kind"][],
): string | undefined {
  const beyond = constraints.filter((each) => restrictionsOf(each).some(({ kind }) => !honoured.includes(kind)));
  const names = [...new Set(beyond.map(({ kind }) => kind))];
  return names.length > 0 ? `the ${names.length > 1 ? "rules" : "rule"} ${quoteList(names)}` : undefined;
}
