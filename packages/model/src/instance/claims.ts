import { floorRatio } from "../numbers/integers.js";
import type { Problem } from "./problem.js";

/** In place of a bundle: all the items. */
export const EVERYTHING = -1;

/**
 * Every notion of fairness is a list of claims. A claim holds up to c if at most c items of its pool cover its need
 * in each dimension: the same items under the strong notion, any items under the weak. As `agent` values things,
 *
 *     need = ⌈ v(heavy) · heavyTimes/over − v(light) · lightTimes/over ⌉
 *
 * where `heavy` and `light` are bundles, or `EVERYTHING`, and at least one of the two ratios is 1.
 */
export interface Claim {
  readonly agent: number;
  /** The agent compared with, or `EVERYTHING` under proportionality. */
  readonly other: number;
  /** The pool is this agent's bundle or, if `outside`, all the items outside it. */
  readonly pool: number;
  readonly outside: boolean;
  readonly heavy: number;
  readonly light: number;
  readonly heavyTimes: number;
  readonly lightTimes: number;
  readonly over: number;
}

/** The claim of `agent` about `other`, which is `EVERYTHING` under proportionality. */
export function claimOf({ weights, weightSum, chores }: Problem, agent: number, other: number): Claim {
  const own = weights[agent];
  const theirs = other === EVERYTHING ? weightSum : weights[other];
  const [heavy, light] = chores ? [agent, other] : [other, agent];
  const outside = heavy === EVERYTHING;
  const pool = outside ? agent : heavy;
  // The need is measured on the scale of the bundle that the c items are added to or taken from.
  const [heavyTimes, lightTimes] = chores ? [theirs, own] : [own, theirs];
  return { agent, other, pool, outside, heavy, light, heavyTimes, lightTimes, over: outside ? lightTimes : heavyTimes };
}

/** All claims, ordered by agent and then by the other agent. */
export function* claimsOf(problem: Problem): Generator<Claim> {
  for (let agent = 0; agent < problem.agentCount; agent++) {
    if (problem.criterion === "proportional") yield claimOf(problem, agent, EVERYTHING);
    else
      for (let other = 0; other < problem.agentCount; other++)
        if (other !== agent) yield claimOf(problem, agent, other);
  }
}

/**
 * The whole units that a claim's items must cover, given the values of its heavy and light sides.
 * Exact whenever it is positive; 0 or less means that there is no envy.
 */
export function needOf({ outside, heavyTimes, lightTimes, over }: Claim, heavy: number, light: number): number {
  if (outside) return heavy - floorRatio(heavy, over - heavyTimes, over) - light;
  return heavy - floorRatio(light, lightTimes, over);
}

/** The need before rounding up, for reports and objectives. Never for a verdict. */
export function envyOf({ heavyTimes, lightTimes, over }: Claim, heavy: number, light: number): number {
  return (heavy * heavyTimes - light * lightTimes) / over;
}
