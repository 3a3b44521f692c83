// Interchangeable agents, and interchangeable items, turn each solution into many. Read an allocation as the list of
// its lots' owners. Everything here holds for the alphabetically first list among those that such swaps reach, so all
// of it can be required at once without losing the last solution.

import { agentClasses, holderCount, itemClasses, type Problem } from "@fairdim/model/internal";
import type { Holds, Lot } from "./lots.js";
import { TUNING } from "./tuning.js";
import type { ZeroOneModel } from "./zero-one.js";

/** Interchangeable agents, ascending, and the first lots that they may get. */
export interface Peers {
  readonly agents: readonly number[];
  readonly lots: readonly Lot[];
}

/** Finds the interchangeable agents, and leaves the t-th lot that they may get to the first t of them. */
export function restrictToFirstPeers(problem: Problem, lots: readonly Lot[]): Peers[] {
  const byLeader = new Map<number, number[]>();
  for (const [agent, leader] of agentClasses(problem).entries()) {
    if (agent === leader) byLeader.set(leader, []);
    byLeader.get(leader)?.push(agent);
  }
  return [...byLeader.values()]
    .filter((agents) => agents.length > 1)
    .map((agents) => {
      const open = lots.filter((lot) => lot.agents.includes(agents[0]));
      for (const [rank, lot] of open.slice(0, agents.length - 1).entries()) {
        const later = new Set(agents.slice(rank + 1));
        lot.agents = lot.agents.filter((agent) => !later.has(agent));
      }
      return { agents, lots: open.slice(0, TUNING.orderedLots) };
    });
}

/** Among interchangeable agents, each gets its first lot after the one before it did. */
export function orderPeers(model: ZeroOneModel, { agents, lots }: Peers, holds: Holds): void {
  const items = lots.map((lot) => lot.items[0]);
  for (let rank = 1; rank < agents.length; rank++) {
    for (let at = rank; at < items.length; at++) {
      const before = items.slice(0, at).map((item) => holds(agents[rank - 1], item));
      model.clause([-holds(agents[rank], items[at]), ...before]);
    }
  }
}

/** Interchangeable items go to agents in ascending order. */
export function orderTwins(model: ZeroOneModel, problem: Problem, lots: readonly Lot[], holds: Holds): void {
  const { agentCount, identical, dimensionCount: l, values, stride } = problem;
  if (agentCount > TUNING.agentsForTwins) return;
  const agents = Array.from({ length: holderCount(problem) }, (_, agent) => agent);
  const tables = agents.slice(0, identical ? 1 : agentCount);
  const latest = new Map<string, number>();
  const classes = itemClasses(problem);
  for (const { items } of lots) {
    const [item] = items;
    model.spend(tables.length * l);
    const rows = tables.map((at) => values.subarray(at * stride + item * l, at * stride + (item + 1) * l));
    const key = `${classes[item]} ${rows}`;
    const twin = latest.get(key);
    latest.set(key, item);
    if (twin === undefined) continue;
    for (let agent = 1; agent < agents.length; agent++) {
      model.clause([-holds(agent, twin), ...agents.slice(agent).map((other) => holds(other, item))]);
    }
  }
}
