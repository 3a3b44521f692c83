import { apart } from "./apart.js";
import { capacity } from "./capacity.js";
import { entitlements } from "./entitlements.js";
import { equalSizes } from "./equal-sizes.js";
import { forbid } from "./forbid.js";
import { from } from "./from.js";
import type { RuleKind } from "./kind.js";
import { leftover } from "./leftover.js";
import { maxMoves } from "./max-moves.js";
import { pin } from "./pin.js";
import { quota } from "./quota.js";
import type { RuleName } from "./rules.js";
import { size } from "./size.js";
import { together } from "./together.js";
import { wishes } from "./wishes.js";

/** A field of `Rules` that is missing here fails to compile. Constraints and summaries come in this order. */
const RULES = {
  entitlements,
  pin,
  forbid,
  together,
  apart,
  size,
  equalSizes,
  quota,
  capacity,
  from,
  maxMoves,
  leftover,
  wishes,
} satisfies {
  [Name in RuleName]: RuleKind<Name, object>;
};

export const RULE_NAMES: readonly RuleName[] = Object.keys(RULES) as RuleName[];

/** One condition that an allocation can break, by position: a rule's name, and its terms. */
export type Constraint = {
  [Name in RuleName]: { kind: Name } & ReturnType<(typeof RULES)[Name]["parse"]>[number];
}[RuleName];

/** The caller must hand it only its own field and terms. */
export function ruleKind(name: RuleName): RuleKind<RuleName, object> {
  return RULES[name];
}
