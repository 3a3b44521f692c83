import { type Claim, claimsOf } from "./claims.js";
import { Budget, type Demand } from "./demand.js";
import { Ledger } from "./ledger.js";
import { LIMITS } from "./limits.js";
import type { Problem } from "./problem.js";
import { type Cover, improveCover, quickCover } from "./removal-set.js";

/** In place of a dimension: all of them, as the strong notion asks. */
export const ALL_DIMENSIONS = -1;

/** One entry of a certificate, by position. */
export interface Removal {
  agent: number;
  /** `EVERYTHING` under proportionality. */
  other: number;
  /** `ALL_DIMENSIONS` under the strong notion. */
  dimension: number;
  items: number[];
}

/** How fair one allocation is. Rules other than entitlements play no part. */
export interface Assessment {
  /** The removals prove the allocation fair up to c. */
  c: number;
  /** The allocation is not fair up to anything less. Below `c` only if the budget ran out, or `target` was settled. */
  atLeast: number;
  removals: Removal[];
  worstEnvy: number;
}

export interface AssessOptions {
  /** In `Date.now()` time. */
  deadline?: number;
  /** Operations for the branch and bound; roughly 10^9 a second. */
  work?: number;
  /** Only decide whether c ≤ target. */
  target?: number;
  /** Removal sets that an engine knows. Each is checked, and used only if it holds. */
  hints?: readonly Removal[];
}

/** What must be covered for one claim: a demand in all the envied dimensions if strong, one in each if weak. */
export function* demandsOf(ledger: Ledger, claim: Claim): Generator<[dimension: number, demand: Demand]> {
  const { values, stride, dimensionCount: width, notion } = ledger.problem;
  const offsets: number[] = [];
  const needs: number[] = [];
  for (let dimension = 0; dimension < width; dimension++) {
    const need = ledger.need(claim, dimension);
    if (need <= 0) continue;
    offsets.push(claim.agent * stride + dimension);
    needs.push(need);
  }
  if (needs.length === 0) return;
  const pool = ledger.pool(claim);
  if (notion === "strong") yield [ALL_DIMENSIONS, { values, offsets, width, needs, pool }];
  else {
    for (const [row, offset] of offsets.entries()) {
      yield [offset - claim.agent * stride, { values, offsets: [offset], width, needs: [needs[row]], pool }];
    }
  }
}

/** Whether these are distinct items of the claim's pool that cover the demand. */
export function covers(owners: Int32Array, claim: Claim, demand: Demand, items: readonly number[]): boolean {
  const { values, offsets, width, needs } = demand;
  const inPool = (item: number): boolean => owners[item] >= 0 && (owners[item] === claim.pool) !== claim.outside;
  if (!items.every(inPool) || (items.length > 1 && new Set(items).size !== items.length)) return false;
  return needs.every((need, row) => items.reduce((sum, item) => sum + values[offsets[row] + item * width], 0) >= need);
}

/** Finds a removal's items by its claim and dimension. Ask about one agent after another: each gets a small index. */
export function indexRemovals(removals: readonly Removal[]): (claim: Claim, dimension: number) => number[] | undefined {
  const byAgent: Removal[][] = [];
  for (const removal of removals) {
    byAgent[removal.agent] ??= [];
    byAgent[removal.agent].push(removal);
  }
  const keyOf = (other: number, dimension: number): number => (other + 1) * (LIMITS.dimensions + 1) + dimension + 1;
  const index = new Map<number, number[]>();
  let indexed = -1;
  return ({ agent, other }, dimension) => {
    if (agent !== indexed) {
      index.clear();
      for (const removal of byAgent[agent] ?? []) index.set(keyOf(removal.other, removal.dimension), removal.items);
      indexed = agent;
    }
    return index.get(keyOf(other, dimension));
  };
}

/** The exact checker: the least c of one allocation, with a certificate. */
export function assess(problem: Problem, owners: Int32Array, options: AssessOptions = {}): Assessment {
  const { deadline = Infinity, work = Infinity, target, hints = [] } = options;
  const budget = new Budget(work, deadline);
  const ledger = new Ledger(problem, owners);
  const hintFor = indexRemovals(hints);
  const removals: Removal[] = [];
  const open: { removal: Removal; demand: Demand; cover: Cover }[] = [];
  let atLeast = 0;
  let worstEnvy = 0;
  for (const claim of claimsOf(problem)) {
    for (let k = 0; k < problem.dimensionCount; k++) worstEnvy = Math.max(worstEnvy, ledger.envy(claim, k));
    for (const [dimension, demand] of demandsOf(ledger, claim)) {
      const cover = quickCover(demand, budget);
      const hint = hintFor(claim, dimension);
      if (hint && hint.length < cover.items.length && covers(owners, claim, demand, hint)) cover.items = [...hint];
      const removal = { agent: claim.agent, other: claim.other, dimension, items: cover.items };
      removals.push(removal);
      atLeast = Math.max(atLeast, cover.atLeast);
      if (cover.items.length > cover.atLeast) open.push({ removal, demand, cover });
    }
  }
  open.sort((a, b) => b.cover.items.length - a.cover.items.length);
  // Every claim gets a short turn before any gets a long one, so that one hard claim cannot starve the others.
  for (let turn = 1e6; budget.left() > 0; turn *= 8) {
    const enough = (): number => target ?? atLeast;
    const unsettled = open.filter(({ cover }) => cover.items.length > enough());
    if (unsettled.length === 0 || atLeast > (target ?? Infinity)) break;
    if (turn > 1e15) break;
    for (const entry of unsettled) {
      if (atLeast > (target ?? Infinity)) break;
      const allowance = Math.min(turn + 200 * entry.demand.pool.length * entry.demand.needs.length, budget.left());
      const share = new Budget(allowance, deadline);
      entry.cover = improveCover(entry.demand, entry.cover, target ?? Infinity, enough(), share);
      budget.spend(allowance - share.left());
      entry.removal.items = entry.cover.items;
      atLeast = Math.max(atLeast, entry.cover.atLeast);
    }
  }
  let c = 0;
  for (const { items } of removals) {
    if (items.length > 1) items.sort((a, b) => a - b);
    c = Math.max(c, items.length);
  }
  return { c, atLeast, removals, worstEnvy };
}
