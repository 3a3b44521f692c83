// Capacities that plain arithmetic refutes, and that arithmetic in words.
import { countOf, noun, say, type Text } from "../messages/message.js";
import { quote } from "../messages/quoting.js";
import { MAX_TOTAL } from "../numbers/integers.js";
import { type Capacity, formatSteps } from "./capacity.js";
import type { ExactColumn, Names } from "./kind.js";
import type { Constraint } from "./registry.js";
import type { Setting } from "./setting.js";

/** Capacities that cannot all hold, and why. */
export interface Shortfall {
  constraints: Constraint[];
  reason(names: Names): Text;
}

type Limit = Constraint & Capacity;

const sumOf = (amounts: Float64Array): number => amounts.reduce((sum, amount) => sum + amount, 0);

/** The limits on one side of one dimension, as the tightest that each agent has, in the finest step of any of them. */
function shortfallIn(setting: Setting, all: readonly Limit[], side: "min" | "max"): Shortfall | undefined {
  const isMax = side === "max";
  const tightest = new Map<number, Limit>();
  for (const limit of all.filter(({ min, max }) => (isMax ? max < Infinity : min > 0))) {
    for (const agent of limit.agents) {
      const known = tightest.get(agent);
      if (!known || (isMax ? limit.max < known.max : limit.min > known.min)) tightest.set(agent, limit);
    }
  }
  if (isMax ? tightest.size < setting.agentCount || setting.leftover : tightest.size === 0) return undefined;
  const constraints = [...new Set(tightest.values())];
  const finest = Math.min(...constraints.map(({ exponent }) => exponent));
  const scale = (steps: number, { exponent }: ExactColumn): number => steps && steps * Number(`1e${exponent - finest}`);
  const limits = Float64Array.from(tightest.values(), (limit) => scale(limit[side], limit));
  // Where agents value differently, an item counts for what makes the limits easiest to keep.
  const columns = [...new Map(constraints.map((limit) => [limit.amounts, limit])).values()];
  const pick = isMax ? Math.min : Math.max;
  const amounts = columns[0].amounts.map((_, item) =>
    columns.reduce((best, column) => pick(best, scale(column.amounts[item], column)), isMax ? Infinity : 0),
  );
  const [total, limit] = [sumOf(amounts), sumOf(limits)];
  // Beyond this the total is not exact, and the engines decide.
  if (total > MAX_TOTAL || limit === Infinity) return undefined;

  const write = (steps: number): string => formatSteps(steps, finest);
  const dimension = quote(all[0].dimension);
  const atBest = columns.length === 1 ? "" : isMax ? "at least " : "at most ";
  if (isMax ? total > limit : total < limit) {
    const product = limits.length > 1 && limits.every((each) => each === limits[0]);
    const together = `${product ? `${limits.length} × ${write(limits[0])} = ` : ""}${write(limit)}`;
    const agents = say`${countOf(limits.length, "agent")} ${isMax ? "can hold only" : "must get"} ${together}`;
    const gap = `${write(Math.abs(total - limit))} ${isMax ? "too much" : "too little"}`;
    const reason = say`The ${noun.items} add up to ${atBest}${write(total)} in ${dimension}, but ${agents}. That is ${gap}.`;
    return { constraints, reason: () => reason };
  }
  const roomiest = Math.max(...limits);
  const item = isMax ? amounts.findIndex((amount) => amount > roomiest) : -1;
  if (item < 0) return undefined;
  const has = `${atBest}${write(amounts[item])} in ${dimension}`;
  return {
    constraints,
    reason: ({ items }) =>
      say`${quote(items[item])} alone has ${has}, and no ${noun.agent} can hold more than ${write(roomiest)}.`,
  };
}

/** Whether the capacities in some dimension hold less than the items add up to, or ask for more. */
export function capacityShortfall(setting: Setting & { constraints: readonly Constraint[] }): Shortfall | undefined {
  const all = setting.constraints.filter((each) => each.kind === "capacity");
  for (const name of new Set(all.map(({ dimension }) => dimension))) {
    const limits = all.filter(({ dimension }) => dimension === name);
    const shortfall = shortfallIn(setting, limits, "max") ?? shortfallIn(setting, limits, "min");
    if (shortfall) return shortfall;
  }
  return undefined;
}
