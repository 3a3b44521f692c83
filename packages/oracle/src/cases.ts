import type { Case, CaseRules } from "./definitions.js";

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
