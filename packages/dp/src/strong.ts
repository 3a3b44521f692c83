import { ALL_DIMENSIONS, type Outcome, type Problem, type Removal } from "@fairdim/model/internal";
import { type Bookkeeping, LOST, SAFE, type Slot } from "./accounts.js";
import type { Budget } from "./budget.js";
import { extendPlans, isSafe, type Plan } from "./removal-plans.js";
import { POOL, roleOf } from "./slack.js";
import { decideByTable, type Table, type TableLimits } from "./table.js";

function inOrder(a: Plan, b: Plan): number {
  let order = a.spare - b.spare;
  for (let k = 0; order === 0 && k < a.slacks.length; k++) order = a.slacks[k] - b.slacks[k];
  return order;
}

/** An account is a remainder for each dimension, then `spare, ...slacks` for each plan, in a fixed order. */
function planLists(c: number, budget: Budget): Bookkeeping {
  return {
    perDimension: false,
    open: (meters) => [...meters.map(() => 0), c, ...meters.map(({ opening }) => opening)],
    penalty(meters, account) {
      let least = Infinity;
      for (let at = meters.length; at < account.length; at += meters.length + 1) {
        let penalty = 0;
        for (let k = 0; k < meters.length; k++) penalty += meters[k].penalty(account[at + 1 + k]);
        least = Math.min(least, penalty);
      }
      return least;
    },
    advance(meters, account, role, later) {
      const l = meters.length;
      const before: Plan[] = [];
      for (let at = l; at < account.length; at += l + 1) {
        before.push({ spare: account[at], slacks: account.slice(at + 1, at + 1 + l), parent: undefined });
      }
      const plans = extendPlans(meters, before, account, role, budget);
      if (plans.length === 0) return LOST;
      if (plans.some((plan) => isSafe(meters, plan, later))) return SAFE;
      const advanced: number[] = [];
      for (let k = 0; k < l; k++) {
        const remainder = meters[k].remainderAfter(role, account[k]);
        advanced.push(remainder > 0 && plans.some(({ slacks }) => slacks[k] < meters[k].rest) ? remainder : 0);
      }
      for (const { spare, slacks } of plans.length > 1 ? plans.sort(inOrder) : plans) {
        advanced.push(spare);
        for (const slack of slacks) advanced.push(slack);
      }
      return advanced;
    },
  };
}

/** Replays one claim on the finished allocation until a plan is safe, and reads off that plan's items. */
function removalFor({ claim, kind }: Slot, c: number, owners: Int32Array, table: Table, budget: Budget): Removal {
  const { items } = table.sequence;
  const meters = table.accounts.kinds[kind];
  let plans: Plan[] = [{ spare: c, slacks: meters.map(({ opening }) => opening) }];
  let remainders = meters.map(() => 0);
  let plan: Plan | undefined;
  let position = 0;
  for (; position < items.length && !plan; position++) {
    const role = roleOf(claim, owners[items[position]]);
    for (const meter of meters) meter.moveTo(position);
    plans = extendPlans(meters, plans, remainders, role, budget);
    remainders = meters.map((meter, k) => meter.remainderAfter(role, remainders[k]));
    plan = plans.find((candidate) => isSafe(meters, candidate, items.length - position - 1));
  }
  const removesRest = plan && plan.spare >= items.length - position;
  const removed = removesRest
    ? [...items.subarray(position)].filter((item) => roleOf(claim, owners[item]) === POOL)
    : [];
  for (; plan?.parent; plan = plan.parent) {
    position--;
    if (plan.spare < plan.parent.spare) removed.push(items[position]);
  }
  return { agent: claim.agent, other: claim.other, dimension: ALL_DIMENSIONS, items: removed };
}

/**
 * Decides whether a strong sEFc allocation exists (Kawase, Roy and Sanpui, Theorem 11), or a strong sPROPc one, for
 * goods or chores and with any entitlements.
 *
 * The paper fixes every removal set X first, and fills one table of bundle values for each choice. Here those tables
 * are filled together. Given the allocation, claims choose their sets independently, so each claim carries the list of
 * its partial choices that no other dominates: how many removals each has to spare, and the slack that it leaves in
 * each dimension. The list is fixed by the bundles' values and at most m^c sets, and the time stays polynomial in m and
 * the largest value when n, ℓ and c are fixed. Settled claims and interchangeable agents merge as in Theorem 10.
 *
 * The paper places X_ii' in A_i. It is removed from the envied bundle, so here it lies in A_i'; sets for the same
 * envied agent may overlap.
 */
export function decideStrong(problem: Problem, c: number, limits: TableLimits): Outcome | Promise<Outcome> {
  return decideByTable(
    problem,
    limits,
    (budget) => planLists(c, budget),
    (owners, table, budget) => ({
      status: "found",
      owners,
      removals: table.accounts.slots.map((slot) => removalFor(slot, c, owners, table, budget)),
    }),
  );
}
