import { refusal } from "../messages/errors.js";
import { noun, say } from "../messages/message.js";
import { quote } from "../messages/quoting.js";
import { parseSwitch } from "./fields.js";
import type { Holdings, RuleKind } from "./kind.js";
import { honouring, restrictionsIn } from "./restrictions.js";
import { sizeLimits, wants } from "./setting.js";
import { forEachAmount, type Sum, sumsOf } from "./sums.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** An item that is left over, and an agent who values it and could add it. */
export interface Waste {
  item: number;
  agent: number;
}

/** Plain and slow, and written apart from the engines' versions. A limit on moves never stands in the way. */
function findWaste({ setting, owners, sizes }: Holdings): Waste | undefined {
  const { agentCount: n } = setting;
  const { max: room } = sizeLimits(setting);
  const left = [...owners.keys()].filter((item) => owners[item] === n);
  const about = new Map(
    left.map((item) => [item, { lot: [item], barred: new Set<number>(), amounts: new Map<Sum, number>() }]),
  );
  /** For each sum that a leftover counts in, what each of its pools holds. */
  const held = new Map<Sum, Map<number, number>>();
  for (const sum of sumsOf(setting)) {
    const byPool = new Map<number, number>();
    forEachAmount(sum, owners.length, (item, amount) => {
      const pool = sum.pooling.poolOf[owners[item]];
      byPool.set(pool, (byPool.get(pool) ?? 0) + amount);
      if (about.get(item)?.amounts.set(sum, amount)) held.set(sum, byPool);
    });
  }
  for (const each of restrictionsIn(setting, HONOURED)) {
    switch (each.kind) {
      case "barred":
        about.get(each.item)?.barred.add(each.agent);
        break;
      case "joined": {
        const lot = [...new Set(each.items.flatMap((item) => about.get(item)?.lot ?? []))];
        for (const item of lot) Object.assign(about.get(item) ?? {}, { lot });
        break;
      }
      case "even": {
        const [smallest, next = Infinity] = sizes.toSorted();
        for (const [agent, size] of sizes.entries())
          room[agent] = Math.min(room[agent], 1 + (size === smallest ? next : smallest));
        break;
      }
    }
  }
  const roomy = [...sizes.keys()].filter((agent) => sizes[agent] < room[agent]);
  for (const [first, { lot }] of about) {
    if (first !== lot[0]) continue;
    const parts = lot.flatMap((item) => about.get(item) ?? []);
    const amounts = new Map<Sum, number>();
    for (const part of parts)
      for (const [sum, amount] of part.amounts) amounts.set(sum, (amounts.get(sum) ?? 0) + amount);
    for (const agent of roomy) {
      const item = lot.find((item) => wants(setting, agent, item));
      if (item === undefined || sizes[agent] + lot.length > room[agent]) continue;
      const blocked = [...amounts].some(([sum, amount]) => {
        const at = sum.pooling.poolOf[agent];
        if (at < 0) return false;
        const { min, max, orNone } = sum.pooling.pools[at];
        const after = (held.get(sum)?.get(at) ?? 0) + amount;
        return after > max || (orNone && after < min);
      });
      if (!blocked && !parts.some(({ barred }) => barred.has(agent))) return { item, agent };
    }
  }
  return undefined;
}

/** Items may stay unassigned, but nothing is wasted. */
export const leftover: RuleKind<"leftover", { waste?: Waste }> = {
  parse: (given, place) => (parseSwitch(given, place) ? [{}] : []),
  requires({ leftover }, chores) {
    if (!leftover || !chores) return;
    throw refusal.conflict`rules.leftover: chores cannot be left over, since nobody would take any. Drop the rule.`;
  },
  broken(_, holdings) {
    const waste = findWaste(holdings);
    return waste && { waste };
  },
  restrictions: () => [{ kind: "maximal" }],
  describe: ({ waste }, { items, agents }) =>
    waste
      ? `${quote(items[waste.item])} must not be left over, since ${quote(agents[waste.agent])} values it and may add it.`
      : "Nothing may be left over that someone values and may add.",
  summarise: (given) => given && say`${noun.items} may be left over`,
};
