import { honouring, limitsSizes, restrictionsIn } from "./restrictions.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** What rules judge an allocation in. It is a part of `Problem`. */
export interface Setting {
  readonly agentCount: number;
  readonly itemCount: number;
  readonly dimensionCount: number;
  /** `values[agent * stride + item * dimensionCount + dimension]`. Each agent's dimension has gcd 1, or is all zero. */
  readonly values: Float64Array;
  /** 0 when all agents value alike. */
  readonly stride: number;
  /** What the rules amount to, for the engines. Read them with `restrictionsIn`. */
  readonly restrictions: readonly object[];
  /** For each item, the agent who holds it today, or `NO_HOME`. Absent without the rule `from`. */
  readonly homes?: Int32Array;
  /** For each item, the whole number of moves that it counts for if it leaves home. By default each counts for one. */
  readonly moveCosts?: Float64Array;
  /** Items may be left over. The owner of such an item is `agentCount`. */
  readonly leftover: boolean;
}

/** The home of an item that is new, or whose holder is leaving. Wherever it goes, that is no move. */
export const NO_HOME = -1;

/** How many different owners an item can have: the agents, and perhaps the leftovers. */
export function holderCount({ agentCount, leftover }: Setting): number {
  return leftover ? agentCount + 1 : agentCount;
}

/** Whether the item is worth anything to the agent. */
export function wants({ values, stride, dimensionCount: l }: Setting, agent: number, item: number): boolean {
  for (let k = 0, at = agent * stride + item * l; k < l; k++) if (values[at + k] > 0) return true;
  return false;
}

/** The moves that it takes for this holder to have the item. */
export function moveCostOf({ homes, moveCosts }: Setting, item: number, holder: number): number {
  return !homes || homes[item] === NO_HOME || homes[item] === holder ? 0 : moveCosts ? moveCosts[item] : 1;
}

export function movesOf(setting: Setting, owners: Int32Array): number {
  return owners.reduce((moves, holder, item) => moves + moveCostOf(setting, item, holder), 0);
}

/** The items that are away from their homes. */
export function movedItems(homes: Int32Array, owners: Int32Array): number[] {
  const moved: number[] = [];
  for (let item = 0; item < homes.length; item++) {
    if (homes[item] !== NO_HOME && homes[item] !== owners[item]) moved.push(item);
  }
  return moved;
}

/** Each agent's least and largest bundle size. The least may exceed the largest. */
export function sizeLimits(setting: Setting): { min: Int32Array; max: Int32Array } {
  const { agentCount, itemCount } = setting;
  const min = new Int32Array(agentCount);
  const max = new Int32Array(agentCount).fill(itemCount);
  for (const count of restrictionsIn(setting, HONOURED)) {
    if (count.kind !== "count" || !limitsSizes(count)) continue;
    for (const agent of count.agents ?? min.keys()) {
      min[agent] = Math.max(min[agent], Math.min(count.min, itemCount + 1));
      max[agent] = Math.min(max[agent], count.max);
    }
  }
  return { min, max };
}

/** For each item, the first item of its lot, by union–find over the `joined` lists. */
export function joinTogether(setting: Setting): Int32Array {
  const { itemCount } = setting;
  const parent = new Int32Array(itemCount);
  for (let item = 0; item < itemCount; item++) parent[item] = item;
  const root = (item: number): number => {
    let at = item;
    for (; parent[at] !== at; at = parent[at]) parent[at] = parent[parent[at]];
    return at;
  };
  for (const joined of restrictionsIn(setting, HONOURED)) {
    if (joined.kind !== "joined") continue;
    for (const item of joined.items) {
      const [a, b] = [root(item), root(joined.items[0])];
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  for (let item = 0; item < itemCount; item++) parent[item] = parent[parent[item]];
  return parent;
}
