import { type Claim, claimsOf } from "../instance/claims.js";
import { Ledger } from "../instance/ledger.js";
import type { Problem } from "../instance/problem.js";
import { TUNING } from "../tuning.js";
import { isCrowd, shareRemovals, visitUncovered, worstEnvyIn } from "./crowd.js";
import { type Demand, WorkBudget } from "./demand.js";
import { type Cover, improveCover, quickCover } from "./removal-set.js";
import { covers, demandsOf, indexRemovals, type Removal } from "./removals.js";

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
  /** Among many identical agents (see `isCrowd`), claims on one bundle share removal sets, and only those are listed. */
  shareSets?: boolean;
}

/** The exact checker: the least c of one allocation, with a certificate. */
export function assess(problem: Problem, owners: Int32Array, options: AssessOptions = {}): Assessment {
  const { deadline = Infinity, work = Infinity, target, hints = [] } = options;
  const budget = new WorkBudget(work, deadline);
  const ledger = new Ledger(problem, owners);
  const shareSets = options.shareSets && isCrowd(problem);
  const hintFor = shareSets ? shareRemovals(ledger, hints) : indexRemovals(hints);
  const removals: Removal[] = [];
  const open: { removal: Removal; demand: Demand; cover: Cover }[] = [];
  let atLeast = 0;
  let worstEnvy = 0;
  const enough = (): number => target ?? atLeast;
  const improve = (demand: Demand, cover: Cover, turn: number): Cover => {
    const allowance = Math.min(turn + 200 * demand.pool.length * demand.needs.length, budget.left());
    const share = new WorkBudget(allowance, deadline);
    const improved = improveCover(demand, cover, target ?? Infinity, enough(), share);
    budget.spend(allowance - share.left());
    atLeast = Math.max(atLeast, improved.atLeast);
    return improved;
  };
  /** Finds a first removal set. Returns it only if it is final: a smaller one is not needed, or the budget is spent. */
  const coverClaim = (claim: Claim, dimension: number, demand: Demand): number[] | undefined => {
    let cover = quickCover(demand, budget);
    const hint = hintFor(claim, dimension, demand);
    if (hint && hint.length < cover.items.length && covers(owners, claim, demand, hint)) cover.items = [...hint];
    atLeast = Math.max(atLeast, cover.atLeast);
    const isFinal = (): boolean =>
      cover.items.length <= enough() || atLeast > (target ?? Infinity) || budget.left() <= 0;
    if (shareSets && !isFinal()) cover = improve(demand, cover, TUNING.crowdClaimWork);
    const removal = { agent: claim.agent, other: claim.other, dimension, items: cover.items };
    removals.push(removal);
    for (const offset of demand.offsets)
      worstEnvy = Math.max(worstEnvy, ledger.envy(claim, offset - claim.agent * problem.stride));
    if (isFinal()) return cover.items;
    open.push({ removal, demand, cover });
    return undefined;
  };
  if (shareSets) {
    worstEnvy = worstEnvyIn(ledger);
    visitUncovered(ledger, coverClaim);
  } else {
    for (const claim of claimsOf(problem))
      for (const [dimension, demand] of demandsOf(ledger, claim)) coverClaim(claim, dimension, demand);
  }
  open.sort((a, b) => b.cover.items.length - a.cover.items.length);
  // Every claim gets a short turn before any gets a long one, so that one hard claim cannot starve the others.
  for (let turn = 1e6; turn <= 1e15 && budget.left() > 0; turn *= 8) {
    const unsettled = open.filter(({ cover }) => cover.items.length > enough());
    if (unsettled.length === 0 || atLeast > (target ?? Infinity)) break;
    for (const entry of unsettled) {
      if (atLeast > (target ?? Infinity)) break;
      entry.cover = improve(entry.demand, entry.cover, turn);
      entry.removal.items = entry.cover.items;
    }
  }
  let c = 0;
  for (const { items } of removals) {
    if (items.length > 1) items.sort((a, b) => a - b);
    c = Math.max(c, items.length);
  }
  return { c, atLeast, removals, worstEnvy };
}
