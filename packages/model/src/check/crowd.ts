// A crowd is a large number of agents who value alike. They have n² claims, but a removal set that ends one agent's
// envy of a bundle usually ends the next agent's too. So all the claims on a bundle are checked with a few shared sets.
import { type Claim, claimOf } from "../instance/claims.js";
import type { Ledger } from "../instance/ledger.js";
import type { Problem } from "../instance/problem.js";
import { floorRatio } from "../numbers/integers.js";
import { TUNING } from "../tuning.js";
import type { Demand } from "./demand.js";
import { ALL_DIMENSIONS, covers, demandOf, type Removal } from "./removals.js";

export function isCrowd({ identical, criterion, agentCount }: Problem): boolean {
  return identical && criterion === "envy" && agentCount >= TUNING.crowd;
}

/** The claim that one bundle is heavier than another. */
export function claimOn(problem: Problem, heavy: number, light: number): Claim {
  return problem.chores ? claimOf(problem, heavy, light) : claimOf(problem, light, heavy);
}

/** Finds the fewest items that any of the removals takes from a claim's bundle and that cover its demand. */
export function shareRemovals(
  { problem, owners }: Ledger,
  removals: readonly Removal[],
): (claim: Claim, dimension: number, demand: Demand) => number[] | undefined {
  const keyOf = (pool: number, dimension: number): number => pool * (problem.dimensionCount + 1) + dimension;
  const sets = new Map<number, Map<string, number[]>>();
  for (const { agent, other, dimension, items } of removals) {
    const key = keyOf(problem.chores ? agent : other, dimension);
    sets.set(key, (sets.get(key) ?? new Map()).set(items.join(), items));
  }
  return (claim, dimension, demand) => {
    let fewest: number[] | undefined;
    for (const items of sets.get(keyOf(claim.pool, dimension))?.values() ?? []) {
      if (items.length < (fewest?.length ?? Infinity) && covers(owners, claim, demand, items)) fewest = items;
    }
    return fewest;
  };
}

/**
 * Calls `visit` for each demand that no known removal set covers. `visit` may return a new set, of distinct items from
 * the claim's bundle that cover the demand, which is then tried on the later claims on that bundle.
 */
export function visitUncovered(
  ledger: Ledger,
  visit: (claim: Claim, dimension: number, demand: Demand) => readonly number[] | undefined,
): void {
  const { problem } = ledger;
  const { agentCount: n, dimensionCount: l, values, weights, notion } = problem;
  const sums = new Float64Array(n * l).map((_, at) => ledger.value(0, Math.floor(at / l), at % l));
  const width = notion === "strong" ? l : 1;
  const scaled = new Float64Array(width);
  for (let first = 0; first < l; first += width) {
    const dimension = notion === "strong" ? ALL_DIMENSIONS : first;
    for (let heavy = 0; heavy < n; heavy++) {
      // `rests` has a row for the whole bundle's value, and one for its value less each known removal set.
      const whole = [...sums.subarray(heavy * l + first, heavy * l + first + width)];
      const rests = [...whole];
      for (let light = 0; light < n; light++) {
        const alike = weights[light] === weights[heavy];
        for (let k = 0; k < width && !alike; k++)
          scaled[k] = floorRatio(sums[light * l + first + k], weights[heavy], weights[light]);
        if (alike ? anyWithin(rests, width, sums, light * l + first) : anyWithin(rests, width, scaled, 0)) continue;
        const claim = claimOn(problem, heavy, light);
        const items = visit(claim, dimension, demandOf(ledger, claim, dimension) as Demand);
        if (items)
          rests.push(...whole.map((sum, k) => items.reduce((rest, item) => rest - values[item * l + first + k], sum)));
      }
    }
  }
}

/** Whether any row is at most the limits in every column. It starts from the last, the likeliest to be. */
function anyWithin(rows: readonly number[], width: number, limits: Float64Array, from: number): boolean {
  for (let row = rows.length - width; row >= 0; row -= width) {
    let k = 0;
    while (k < width && rows[row + k] <= limits[from + k]) k++;
    if (k === width) return true;
  }
  return false;
}

/** In each dimension the worst envy is between some bundle and the one that is lightest for its entitlement. */
export function worstEnvyIn(ledger: Ledger): number {
  const { problem } = ledger;
  const { agentCount: n, dimensionCount: l, weights } = problem;
  let worst = 0;
  for (let k = 0; k < l; k++) {
    const load = (agent: number): number => ledger.value(0, agent, k) / weights[agent];
    let light = 0;
    for (let agent = 1; agent < n; agent++) if (load(agent) < load(light)) light = agent;
    for (let heavy = 0; heavy < n; heavy++) worst = Math.max(worst, ledger.envy(claimOn(problem, heavy, light), k));
  }
  return worst;
}
