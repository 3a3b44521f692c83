import type { Budget } from "./budget.js";
import { POOL, type Role, type SlackMeter } from "./slack.js";

/** One choice of the items removed so far for one claim: a partial X of Theorem 11. */
export interface Plan {
  /** How many more items may be removed. */
  readonly spare: number;
  readonly slacks: readonly number[];
  /** The plan that this one extends. Followed back, `spare` drops exactly at the removed items. */
  readonly parent?: Plan;
}

/**
 * Whether `a` succeeds in every future in which `b` does. It can copy b's later removals as far as its own last,
 * and each one that it cannot copy costs it at most the largest later item.
 */
function dominates(meters: readonly SlackMeter[], a: Plan, b: Plan): boolean {
  const lacking = Math.max(0, b.spare - a.spare);
  for (let k = 0; k < meters.length; k++) {
    if (a.slacks[k] < Math.min(meters[k].rest, b.slacks[k] + lacking * meters[k].largest)) return false;
  }
  return true;
}

/** The plans after the meters' current item, which each may remove or not, less those that are lost or dominated. */
export function extendPlans(
  meters: readonly SlackMeter[],
  plans: readonly Plan[],
  remainders: readonly number[],
  role: Role,
  budget: Budget,
): Plan[] {
  const kept: Plan[] = [];
  const offer = (parent: Plan, removed: boolean): void => {
    budget.spend((kept.length + 1) * meters.length);
    const slacks: number[] = [];
    for (let k = 0; k < meters.length; k++) {
      const slack = parent.slacks[k] + (removed ? 0 : meters[k].change(role, remainders[k]));
      if (meters[k].isLost(slack)) return;
      slacks.push(Math.min(slack, meters[k].rest));
    }
    const plan = { spare: parent.spare - (removed ? 1 : 0), slacks, parent };
    for (const rival of kept) if (dominates(meters, rival, plan)) return;
    let count = 0;
    for (const rival of kept) if (!dominates(meters, plan, rival)) kept[count++] = rival;
    kept[count++] = plan;
    if (kept.length > count) kept.length = count;
  };
  for (const plan of plans) {
    offer(plan, false);
    if (role === POOL && plan.spare > 0) offer(plan, true);
  }
  return kept;
}

/** Whether the plan succeeds wherever the `later` items go: it can afford them all, or remove them all. */
export function isSafe(meters: readonly SlackMeter[], { spare, slacks }: Plan, later: number): boolean {
  return slacks.every((slack, k) => slack >= (spare >= later ? 0 : meters[k].rest));
}
