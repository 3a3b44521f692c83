import type { Outcome, Problem } from "@fairdim/model/internal";
import { type Bookkeeping, LOST, SAFE } from "./accounts.js";
import { POOL } from "./slack.js";
import { decideByTable, type TableLimits } from "./table.js";

/** An account is `[slack, remainder, ...top]`. `top` holds the pool's largest positive values, at most c, ascending. */
function topValues(c: number): Bookkeeping {
  return {
    perDimension: true,
    open: ([meter]) => [meter.opening, 0],
    penalty: ([meter], account) => meter.penalty(account[0]),
    advance([meter], account, role, later) {
      const top = account.slice(2);
      let slack = account[0] + meter.change(role, account[1]);
      if (role === POOL && meter.value > 0) {
        // The item joins the removed ones, and the least of them returns to the pool if there are now too many.
        let at = top.length;
        for (; at > 0 && top[at - 1] > meter.value; at--) top[at] = top[at - 1];
        top[at] = meter.value;
        slack += meter.value - (top.length > c ? (top.shift() as number) : 0);
      }
      if (meter.isLost(slack)) return LOST;
      if (slack >= meter.rest || (slack >= 0 && c - top.length >= later)) return SAFE;
      const advanced = [slack, meter.remainderAfter(role, account[1])];
      for (const value of top) advanced.push(Math.min(value, meter.largest));
      return advanced;
    },
  };
}

/**
 * Decides whether a weak sEFc allocation exists (Kawase, Roy and Sanpui, Theorem 10), or a weak sPROPc one, for goods
 * or chores and with any entitlements. The time is polynomial in m and the largest value when n, ℓ and c are fixed.
 *
 * The paper's state (V, T) holds every bundle's value and its c largest item values, for each agent and dimension.
 * Here each claim and dimension keeps the same T and, in place of two totals of V, its slack once T is removed.
 * States merge further, without changing the answer:
 *
 * - a value in T above every later item is never displaced, so it is stored as the largest later value;
 * - a claim that can no longer fail is forgotten, and a state with one that can no longer hold is dropped;
 * - interchangeable agents are renamed.
 *
 * The state holds values and not items, so no removals come back. They are each pool's c largest items.
 */
export function decideWeak(problem: Problem, c: number, limits: TableLimits): Outcome | Promise<Outcome> {
  return decideByTable(
    problem,
    limits,
    () => topValues(c),
    (owners) => ({ status: "found", owners }),
  );
}
