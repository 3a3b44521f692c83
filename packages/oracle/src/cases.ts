import { type Case, type CaseRules, sum, tablesOf } from "./definitions.js";

export interface CaseShape {
  /** Upper limits. One agent, no items and fewer items than agents all occur. */
  agents?: number;
  items?: number;
  dimensions?: number;
  /** Items are dropped until agents^items is at most this. */
  allocations?: number;
  /** Let some cases have values near 2^40. On by default. */
  large?: boolean;
  /** Let some cases have entitlements. On by default. */
  entitlements?: boolean;
  /** Let most cases have pins, bans, groups or sizes. Off by default. */
  rules?: boolean;
  /** Let most cases also have quotas, a split to start from, a limit on moves, or leftovers. Off by default. */
  moreRules?: boolean;
  /** Give every case capacities, or quotas for some agents alone or jointly. Off by default. */
  sums?: boolean;
}

/** Gives whole numbers below a count, from a seed. */
export function dice(seed: number): (count: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (count) => {
    state = (state + 0x7f4a7c15) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * count);
  };
}

function randomRules(roll: (count: number) => number, agents: number, items: number): CaseRules {
  const item = (): string => `g${1 + roll(items)}`;
  const agent = (): string => String(1 + roll(agents));
  const some = <Entry>(make: () => Entry): Entry[] => Array.from({ length: 1 + roll(2) }, make);
  const group = (): string[] => [...new Set([item(), ...some(item)])];
  const rules: CaseRules = {};
  if (items > 0 && roll(3) === 0) rules.pin = Object.fromEntries(some(() => [item(), agent()]));
  if (items > 0 && roll(3) === 0) rules.forbid = Object.fromEntries(some(() => [item(), [agent()]]));
  if (items > 0 && roll(3) === 0) rules.together = some(group);
  if (items > 0 && roll(3) === 0) rules.apart = some(group);
  if (roll(5) === 0) rules.size = { min: roll(Math.ceil(items / agents) + 1) };
  if (roll(5) === 0) rules.size = { ...rules.size, max: Math.floor(items / agents) + roll(3) };
  if (roll(5) === 0) rules.equalSizes = true;
  return rules;
}

function moreRules(roll: (count: number) => number, agents: number, items: number, leftover: boolean): CaseRules {
  const names = Array.from({ length: items }, (_, item) => `g${item + 1}`);
  const limits = [
    { max: 1 },
    { max: 2 },
    { min: 1 },
    { min: 1, max: 2 },
    { neverAlone: true },
    { neverAlone: true, max: 2 },
  ];
  const quota = (): NonNullable<CaseRules["quota"]>[0] => ({
    items: names.filter(() => roll(3) > 0),
    ...limits[roll(limits.length)],
  });
  const rules: CaseRules = leftover ? { leftover } : {};
  if (roll(2) === 0) rules.quota = roll(3) === 0 ? [quota(), quota()] : [quota()];
  if (leftover && roll(2) === 0) rules.size = { max: roll(3) + 1 };
  if (roll(2) === 0) return rules;
  // One holder more than there are agents is leaving, and with one fewer an agent is joining.
  const holders = Math.max(1, agents - 1 + roll(3));
  rules.from = Object.fromEntries(names.filter(() => roll(6) > 0).map((item) => [item, String(1 + roll(holders))]));
  if (roll(2) === 0) rules.maxMoves = roll(4);
  return rules;
}

/** Capacities near an even share of the values `[agent][item][dimension]`, and quotas for some of the agents. */
export function randomSums(roll: (count: number) => number, tables: number[][][]): CaseRules {
  const agents = tables.map((_, agent) => String(agent + 1));
  const some = (names: string[]): string[] => names.filter(() => roll(2) === 0);
  const who = (): string[] | undefined =>
    roll(3) === 0 ? undefined : [...new Set([...some(agents), agents[roll(agents.length)]])];
  const capacity = (): NonNullable<CaseRules["capacity"]>[0] => {
    const k = roll(tables[0][0]?.length ?? 1);
    // The worth of a bundle drawn by lot, so that totals often meet a limit exactly.
    const drawn = (): number => sum(tables[roll(tables.length)].map((row) => (roll(tables.length) === 0 ? row[k] : 0)));
    const [min, , max] = [drawn(), drawn(), drawn()].sort((a, b) => a - b);
    return { dimension: `d${k + 1}`, agents: who(), ...[{ max }, { max }, { min }, { min, max }][roll(4)] };
  };
  const quota = (): NonNullable<CaseRules["quota"]>[0] => ({
    items: roll(4) === 0 ? undefined : some(tables[0].map((_, item) => `g${item + 1}`)),
    agents: who(),
    jointly: roll(3) > 0,
    ...[{ max: 1 }, { max: 2 }, { min: 1 }, { min: 2, max: 3 }, { neverAlone: true }][roll(5)],
  });
  const [capacities, quotas] = [
    [1, 0],
    [2, 0],
    [0, 1],
    [0, 2],
    [1, 1],
  ][roll(5)];
  const rules = {
    capacity: Array.from({ length: capacities }, capacity),
    quota: Array.from({ length: quotas }, quota),
  };
  // As with racks, the same items are limited again for the other agents.
  const [first] = rules.quota;
  const others = agents.filter((agent) => first?.agents?.includes(agent) === false);
  if (others.length > 0 && roll(2) === 0) rules.quota.push({ ...first, agents: others });
  return rules;
}

/** A seeded small case of any notion, rich in zeros and ties. */
export function randomCase(seed: number, shape: CaseShape = {}): Case {
  const { large = true, entitlements = true, allocations = 1100 } = shape;
  const roll = dice(seed);
  const mostAgents = shape.agents ?? 4;
  const agents = roll(25) === 0 ? 1 : 2 + Math.min(roll(mostAgents - 1), roll(mostAgents));
  const mostItems = shape.items ?? 8;
  let items = roll(8) === 0 ? roll(4) : mostItems - roll(Math.ceil(mostItems / 2) + 1);
  const leftover = shape.moreRules === true && roll(2) === 0;
  while ((leftover ? agents + 1 : agents) ** items > allocations) items--;
  const dimensions = 1 + roll(shape.dimensions ?? 4);
  const styles = [
    () => roll(2),
    () => roll(4),
    () => roll(2) * roll(10),
    () => (roll(3) === 0 ? 1 + roll(20) : 0),
    () => roll(100),
    ...(large ? [() => roll(3) * 2 ** 39 + roll(3), () => (roll(3) === 0 ? 2 ** 40 - roll(3) : roll(3))] : []),
  ];
  const value = styles[roll(styles.length)];
  const table = (): number[][] => Array.from({ length: items }, () => Array.from({ length: dimensions }, value));
  const shared = table();
  const values = roll(2) === 0 ? shared : Array.from({ length: agents }, () => (roll(4) === 0 ? shared : table()));
  const rules = shape.rules ? randomRules(roll, agents, items) : {};
  if (shape.moreRules) Object.assign(rules, moreRules(roll, agents, items, leftover));
  if (shape.sums) {
    const sums = randomSums(roll, tablesOf({ instance: { agents, values } }));
    Object.assign(rules, sums, { quota: [...(rules.quota ?? []), ...(sums.quota ?? [])] });
  }
  if (entitlements && roll(4) === 0) {
    const heavy = large && roll(5) === 0;
    rules.entitlements = Array.from({ length: agents }, () => (heavy ? 100_000 + roll(3) : 1 + roll(3)));
  }
  return {
    instance: { agents, values },
    definition: {
      notion: roll(2) === 0 ? "strong" : "weak",
      criterion: roll(3) === 0 ? "proportional" : "envy",
      chores: roll(3) === 0 && !leftover,
      ...(Object.keys(rules).length > 0 && { rules }),
    },
  };
}
