import { refusal } from "../messages/errors.js";
import { noun, say, setting, type Text } from "../messages/message.js";
import { entriesOf } from "../messages/names.js";
import { quote } from "../messages/quoting.js";
import { scaleToIntegers } from "../numbers/decimal.js";
import { gcd } from "../numbers/integers.js";
import { readNumber } from "../numbers/read-number.js";
import type { Rounder } from "../numbers/rounding.js";
import { type NameIndex, type RuleKind, UNCONSTRAINING } from "./kind.js";

/** Entitlements rule out no allocation. They weigh the claims. */
export const entitlements: RuleKind<"entitlements", never> = {
  ...UNCONSTRAINING,
  summarise: () => "entitlements (every comparison allows for them)",
};

/** Positive integers with gcd 1. */
export function weightsOf(entitlements: unknown, { agents, agentAt }: NameIndex, rounder: Rounder): number[] {
  const place = setting("rules.entitlements");
  let given: unknown[] = agents.map(() => 1);
  if (Array.isArray(entitlements)) {
    if (entitlements.length !== agents.length) {
      const remedy = "Give one for each.";
      throw refusal.countMismatch`${place}: ${entitlements.length} given for ${agents.length} ${noun.agents}. ${remedy}`;
    }
    given = entitlements;
  } else if (entitlements !== undefined) {
    for (const [name, weight] of entriesOf(entitlements, place, '{"north": 2}')) given[agentAt(name, place)] = weight;
  }
  const placeOf = (agent?: number): Text =>
    agent === undefined ? place : say`${place}, ${noun.agent} ${quote(agents[agent])}`;
  const refuse = (agent: number): never => {
    const remedy = say`Give a positive number, or leave the ${noun.agent} out of the division.`;
    throw refusal.invalidValue`${placeOf(agent)}: ${quote(given[agent])} is not an entitlement. ${remedy}`;
  };
  const negative = given.findIndex((weight) => readNumber(weight) < 0);
  if (negative >= 0) refuse(negative);
  const target = new Float64Array(agents.length);
  const valueAt = (agent: number): unknown => given[agent];
  scaleToIntegers(
    { length: agents.length, valueAt, place: placeOf, target, offset: 0, stride: 1 },
    rounder,
    "entitlements",
  );
  if (target.includes(0)) refuse(target.indexOf(0));
  const divisor = target.reduce(gcd, 0);
  return Array.from(target, (weight) => weight / divisor);
}
