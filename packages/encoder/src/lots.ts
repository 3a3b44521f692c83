import {
  forEachAmount,
  holderCount,
  honouring,
  joinTogether,
  type Problem,
  restrictionsIn,
  type Sum,
} from "@fairdim/model/internal";
import type { Literal, Term } from "./zero-one.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** The literal that says that an agent gets an item. */
export type Holds = (agent: number, item: number) => Literal;

/** What the agents get of a sum, as terms. Without a sum, their number of items. */
export function heldBy(problem: Problem, holds: Holds, agents: readonly number[], sum: Partial<Sum> = {}): Term[] {
  const terms: Term[] = [];
  forEachAmount(sum, problem.itemCount, (item, amount) => {
    for (const agent of agents) terms.push([BigInt(amount), holds(agent, item)]);
  });
  return terms;
}

export function negated(terms: readonly Term[]): Term[] {
  return terms.map(([coefficient, literal]) => [-coefficient, literal]);
}

/** Items that go to one agent: a single item, or those that are joined. */
export interface Lot {
  readonly items: number[];
  /** Who may get it, ascending, the leftovers last. Lots that no rule restricts share one list, which is never changed. */
  agents: readonly number[];
}

/** Applies the `joined`, `fixed` and `barred` restrictions. The largest lots come first. */
export function lotsOf(problem: Problem, clock: { spend(work: number): void }): Lot[] {
  const firstItems = joinTogether(problem);
  const everyone = Array.from({ length: holderCount(problem) }, (_, agent) => agent);
  const lots = new Map<number, Lot & { size: number }>();
  const lotOf = (item: number): Lot & { size: number } => {
    const root = firstItems[item];
    const lot = lots.get(root) ?? { items: [], agents: everyone, size: 0 };
    lots.set(root, lot);
    return lot;
  };
  for (let item = 0; item < problem.itemCount; item++) {
    const lot = lotOf(item);
    clock.spend(problem.dimensionCount);
    lot.items.push(item);
    lot.size += shareOf(problem, item);
  }
  for (const each of restrictionsIn(problem, HONOURED)) {
    if (each.kind !== "fixed" && each.kind !== "barred") continue;
    const lot = lotOf(each.item);
    lot.agents = lot.agents.filter((agent) => (agent === each.agent) === (each.kind === "fixed"));
  }
  return [...lots.values()].sort((a, b) => b.size - a.size);
}

/** An item's share of the total, summed over valuations and dimensions. It only orders the lots. */
function shareOf({ agentCount, identical, dimensionCount: l, values, stride, totals }: Problem, item: number): number {
  let share = 0;
  for (let agent = 0; agent < (identical ? 1 : agentCount); agent++) {
    for (let k = 0; k < l; k++) share += values[agent * stride + item * l + k] / (totals[agent * l + k] || 1);
  }
  return share;
}
