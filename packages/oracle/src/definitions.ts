/** The rules of a case, by the default names: agents `1`, `2`, … and items `g1`, `g2`, …. */
export interface CaseRules {
  entitlements?: number[];
  pin?: Record<string, string>;
  forbid?: Record<string, string[]>;
  together?: string[][];
  apart?: string[][];
  size?: { min?: number; max?: number };
  equalSizes?: boolean;
  quota?: {
    items?: string[];
    agents?: string[];
    jointly?: boolean;
    min?: number;
    max?: number;
    neverAlone?: boolean;
  }[];
  /** The dimensions are `d1`, `d2`, …. */
  capacity?: { dimension: string; min?: number; max?: number; agents?: string[] }[];
  from?: Record<string, string>;
  maxMoves?: number;
  leftover?: boolean;
}

/** A small instance with whole values, and what "fair" means for it. Both parts can go straight to the packages. */
export interface Case {
  instance: { agents: number; values: number[][] | number[][][] };
  definition: { notion: "strong" | "weak"; criterion: "envy" | "proportional"; chores: boolean; rules?: CaseRules };
}

/** For each item, the position of its agent, or the number of agents if it is left over. */
export type Owners = readonly number[];

/** `[agent][item][dimension]`, whichever way the case stores them. */
export function tablesOf({ instance: { agents, values } }: Pick<Case, "instance">): number[][][] {
  const shared = values.length === 0 || typeof values[0][0] === "number";
  return shared ? Array.from({ length: agents }, () => values as number[][]) : (values as number[][][]);
}

export function weightsOf({ instance, definition }: Case): bigint[] {
  return Array.from({ length: instance.agents }, (_, agent) => BigInt(definition.rules?.entitlements?.[agent] ?? 1));
}

export function ownersFrom(allocation: Record<string, string[]>, itemCount = 0): number[] {
  const owners: number[] = Array(itemCount).fill(Object.keys(allocation).length);
  for (const [agent, items] of Object.entries(allocation)) {
    for (const item of items) owners[Number(item.slice(1)) - 1] = Number(agent) - 1;
  }
  return owners;
}

export function allocationFrom({ instance }: Case, owners: Owners): Record<string, string[]> {
  const bundle = (agent: number): string[] =>
    owners.flatMap((owner, item) => (owner === agent ? [`g${item + 1}`] : []));
  return Object.fromEntries(Array.from({ length: instance.agents }, (_, agent) => [String(agent + 1), bundle(agent)]));
}

export const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
const positionOf = (item: string): number => Number(item.slice(1)) - 1;

/** How many items leave a holder who is one of the agents. */
export function movesOf({ instance, definition }: Case, owners: Owners): number {
  return Object.entries(definition.rules?.from ?? {}).filter(
    ([item, holder]) => Number(holder) <= instance.agents && owners[positionOf(item)] !== Number(holder) - 1,
  ).length;
}

/** All the rules, but for the condition on what is left over. */
export function keepsLimits(example: Case, owners: Owners): boolean {
  const { rules = {} } = example.definition;
  const agents = Array.from({ length: example.instance.agents }, (_, agent) => String(agent + 1));
  const holder = (item: string): string => String(owners[positionOf(item)] + 1);
  const everything = owners.map((_, item) => `g${item + 1}`);
  const held = (items: string[], who = agents): number[] =>
    who.map((agent) => items.filter((item) => holder(item) === agent).length);
  const total = (agent: string, dimension: string): number => {
    const own = tablesOf(example)[Number(agent) - 1].filter((_, item) => owners[item] === Number(agent) - 1);
    return sum(own.map((row) => row[positionOf(dimension)]));
  };
  const sizes = agents.map((_, agent) => owners.filter((owner) => owner === agent).length);
  return (
    Object.entries(rules.pin ?? {}).every(([item, agent]) => holder(item) === agent) &&
    Object.entries(rules.forbid ?? {}).every(([item, agents]) => !agents.includes(holder(item))) &&
    (rules.together ?? []).every((items) => new Set(items.map(holder)).size <= 1) &&
    (rules.apart ?? []).every((items) => held(items).every((count) => count <= 1)) &&
    sizes.every((size) => size >= (rules.size?.min ?? 0) && size <= (rules.size?.max ?? Infinity)) &&
    (!rules.equalSizes || Math.max(...sizes) - Math.min(...sizes) <= 1) &&
    (rules.quota ?? []).every(({ items = everything, agents: who, jointly, min = 0, max = Infinity, neverAlone }) =>
      (jointly ? [sum(held(items, who))] : held(items, who)).every(
        (count) => count >= min && count <= max && !(neverAlone && count === 1),
      ),
    ) &&
    (rules.capacity ?? []).every(({ dimension, agents: who = agents, min = 0, max = Infinity }) =>
      who.every((agent) => total(agent, dimension) >= min && total(agent, dimension) <= max),
    ) &&
    (rules.maxMoves === undefined || movesOf(example, owners) <= rules.maxMoves)
  );
}

export function keepsRules(example: Case, owners: Owners): boolean {
  const { agents } = example.instance;
  const { leftover, together = [] } = example.definition.rules ?? {};
  if (!keepsLimits(example, owners)) return false;
  if (!owners.includes(agents)) return true;
  const couldAdd = (agent: number, item: number): boolean => {
    const added = new Set([item]);
    for (const _ of together)
      for (const list of together.map((items) => items.map(positionOf)))
        if (list.some((other) => added.has(other))) for (const other of list) added.add(other);
    return keepsLimits(
      example,
      owners.map((owner, other) => (added.has(other) ? agent : owner)),
    );
  };
  const isWasted = (item: number): boolean =>
    tablesOf(example).some((table, agent) => table[item].some((value) => value > 0) && couldAdd(agent, item));
  return leftover === true && !owners.some((owner, item) => owner === agents && isWasted(item));
}

/** Whether some subset of `pool` with at most `most` items passes the test. */
function someSubset(pool: number[], most: number, test: (subset: number[]) => boolean, chosen: number[] = []): boolean {
  if (test(chosen)) return true;
  return most > 0 && pool.some((item, at) => someSubset(pool.slice(at + 1), most - 1, test, [...chosen, item]));
}

/** Definitions 1 and 2 and their variants, word for word, in big integers. Rules other than entitlements are not tested. */
export function isFair(example: Case, owners: Owners, c: number): boolean {
  const { notion, criterion, chores } = example.definition;
  const w = weightsOf(example);
  const weightSum = w.reduce((a, b) => a + b);
  const all = [...owners.keys()];
  const bundles = w.map((_, agent) => all.filter((item) => owners[item] === agent));
  const without = (items: number[], gone: number[]): number[] => items.filter((item) => !gone.includes(item));
  return tablesOf(example).every((table, i) => {
    const dimensions = [...(table[0] ?? []).keys()];
    const v = (items: number[], k: number): bigint => BigInt(items.reduce((total, item) => total + table[item][k], 0));
    const holds = (pool: number[], content: (x: number[], k: number) => boolean): boolean =>
      notion === "strong"
        ? someSubset(pool, c, (x) => dimensions.every((k) => content(x, k)))
        : dimensions.every((k) => someSubset(pool, c, (x) => content(x, k)));
    const own = bundles[i];
    if (criterion === "proportional") {
      return chores
        ? holds(own, (x, k) => v(without(own, x), k) * weightSum <= v(all, k) * w[i])
        : holds(without(all, own), (x, k) => v([...own, ...x], k) * weightSum >= v(all, k) * w[i]);
    }
    return bundles.every((theirs, j) =>
      chores
        ? holds(own, (x, k) => v(without(own, x), k) * w[j] <= v(theirs, k) * w[i])
        : holds(theirs, (x, k) => v(own, k) * w[j] >= v(without(theirs, x), k) * w[i]),
    );
  });
}

export function leastCOf(example: Case, owners: Owners): number {
  let c = 0;
  while (!isFair(example, owners, c)) c++;
  return c;
}

/** Every allocation that keeps the rules. */
export function* allocations(example: Case, keeps: typeof keepsRules = keepsRules): Generator<Owners> {
  const holders = example.instance.agents + (example.definition.rules?.leftover ? 1 : 0);
  const items = tablesOf(example)[0].length;
  for (let code = 0; code < holders ** items; code++) {
    const owners = Array.from({ length: items }, (_, item) => Math.floor(code / holders ** item) % holders);
    if (keeps(example, owners)) yield owners;
  }
}

export function exists(example: Case, c: number): boolean {
  for (const owners of allocations(example)) if (isFair(example, owners, c)) return true;
  return false;
}

/** The least c of any allocation; `Infinity` if the rules cannot hold. */
export function leastC(example: Case): number {
  let least = Infinity;
  for (const owners of allocations(example)) {
    if (least === Infinity || isFair(example, owners, least - 1)) least = leastCOf(example, owners);
    if (least === 0) break;
  }
  return least;
}
