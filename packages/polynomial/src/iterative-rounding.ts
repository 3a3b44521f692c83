import type { Problem } from "@fairdim/model/internal";
import type { Method } from "./method.js";
import { keepDeadline, type Polytope, range, valuationsOf, welfareRows } from "./polytope.js";
import { findVertex, splitByEntitlement } from "./vertex.js";

/** Every agent has its share in every dimension. */
function sharePolytope(problem: Problem): Polytope {
  return { ...valuationsOf(problem), rows: range(problem.agentCount).flatMap((agent) => welfareRows(problem, agent)) };
}

/**
 * Strong sPROP(2ℓ), for any agents and entitlements. The paper leaves this open. The method adapts the iterative
 * rounding that Gölz and Yaghoubizade use for the weak notion.
 *
 * Take a vertex at which every agent has its share in every dimension. Say that F items are still split among a active
 * agents. The columns of those parts are independent, and meet only the rows of those items and agents, so there are at
 * most F + ℓa parts, and at least 2F. Hence F ≤ ℓa, there are at most 2ℓa parts, and some agent has at most 2ℓ.
 * It retires, and the items that it had parts of are its certificate:
 *
 * - goods: it leaves its parts to the other holders. Adding those items to its whole ones would restore its share.
 * - chores: it takes those items whole. Without them it carries no more than its share.
 *
 * Neither harms an active agent, and neither gives it a part of a new item. Columns stay independent when some are
 * dropped, so the count holds again, and the first vertex serves to the end.
 */
export const iterativeRounding: Method = {
  source: "iterative rounding",
  criterion: "proportional",
  entitlements: true,
  bound: ({ dimensionCount }) => 2 * dimensionCount,
  async run(problem, { solver, deadline }) {
    const { agentCount, itemCount, chores } = problem;
    const owners = new Int32Array(itemCount);
    const start = agentCount > 1 ? splitByEntitlement(problem, Int32Array.from(owners.keys())) : [];
    const split = await findVertex(sharePolytope(problem), start, owners, solver);
    const holders = new Map(split.map(({ items, agents }) => [items[0], agents]));
    const held = range(agentCount).map(() => new Set<number>());
    for (const [item, agents] of holders) for (const agent of agents) held[agent].add(item);
    const removable: number[][] = [];
    for (const active = new Set(held.keys()); active.size > 0; ) {
      keepDeadline(deadline);
      const retiring = [...active].reduce((best, agent) => (held[agent].size < held[best].size ? agent : best));
      active.delete(retiring);
      removable[retiring] = [...held[retiring]];
      for (const item of removable[retiring]) {
        const others = (holders.get(item) as number[]).filter((agent) => active.has(agent));
        if (!chores && others.length > 1) continue;
        owners[item] = chores ? retiring : others[0];
        for (const agent of others) held[agent].delete(item);
      }
    }
    return { owners, removable };
  },
};
