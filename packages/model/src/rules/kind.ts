import type { Text } from "../messages/message.js";
import type { Lookup } from "../messages/names.js";
import type { Restriction } from "./restrictions.js";
import type { RuleName, Rules } from "./rules.js";
import type { Setting } from "./setting.js";

/** An item's value is `amounts[item] × 10^exponent`. The amounts are whole. */
export interface ExactColumn {
  readonly amounts: Float64Array;
  readonly exponent: number;
}

export interface Names {
  readonly agents: readonly string[];
  readonly items: readonly string[];
}

/** What rules are about. Without the `dimensions` or their `columns`, rules can be validated but not compiled. */
export interface Subject extends Names {
  readonly dimensions?: readonly string[];
  /** A dimension's values: one column for all agents, or one for each, where equal columns are the same object. */
  columns?(dimension: number): readonly ExactColumn[];
}

export interface NameIndex extends Subject {
  /** The fields beside the one at hand, which may not be valid. */
  readonly rules: Rules;
  readonly agentAt: Lookup;
  readonly itemAt: Lookup;
}

/** An allocation as a rule judges it. */
export interface Holdings {
  readonly setting: Setting;
  /** For each item, its agent, or the number of agents if it is left over. */
  readonly owners: Int32Array;
  /** For each agent, its number of items. */
  readonly sizes: Int32Array;
}

/** The items that a name stands for: its copies, or else itself. */
export type CopiesOf = (name: unknown) => readonly unknown[];

type Given<Name extends RuleName> = NonNullable<Rules[Name]>;

/**
 * Everything that is known of one field of `Rules`. The field amounts to a list of constraints, such as one for each
 * pinned item, and `Terms` is one of those as plain data.
 */
export interface RuleKind<Name extends RuleName, Terms> {
  /** @throws InputError if the field is malformed. Rules that clash are not an error: they are a "no". */
  parse(given: unknown, place: string, names: NameIndex): Terms[];
  /** @throws InputError if the field makes no sense with all the rules in force, or with chores. */
  requires?(rules: Rules, chores: boolean): void;
  /** By default the later replaces the earlier. */
  merge?(earlier: Given<Name>, later: Given<Name>): Given<Name>;
  /** The same field about each copy of the items that it names. Whatever is malformed is left for `parse`. */
  forCopies?(given: unknown, copiesOf: CopiesOf): unknown;
  /** The checker's own test, which does not rely on the restrictions: the part that is broken, if any. */
  broken(terms: Terms, holdings: Holdings): Terms | undefined;
  restrictions(terms: Terms): Restriction[];
  /** One constraint as a sentence. */
  describe(terms: Terms, names: Names): Text;
  /** The whole field as a phrase, or false if it asks for nothing. */
  summarise(given: Given<Name>): Text | false;
}

/** For a field that rules out no allocation. */
export const UNCONSTRAINING: Pick<RuleKind<RuleName, never>, "parse" | "broken" | "restrictions" | "describe"> = {
  parse: () => [],
  broken: () => undefined,
  restrictions: () => [],
  describe: () => "",
};
