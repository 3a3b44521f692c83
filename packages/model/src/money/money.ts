import type { Instance } from "../instance/instance.js";
import type { Money, Problem } from "../instance/problem.js";
import { refusal } from "../messages/errors.js";
import { setting } from "../messages/message.js";
import { lookupIn } from "../messages/names.js";
import type { Value } from "../numbers/decimal.js";
import { parseAmount } from "./amounts.js";

/** Asks for payments that end all envy in one dimension. */
export interface MoneyOptions {
  /** The dimension that is money. */
  settle?: string;
  /** Money to share out with the items, or if negative a debt. By default 0. It needs `settle`. */
  cash?: Value;
}

export const CENTS = -2;

/**
 * The same problem with one dimension as money, if the options ask for that.
 *
 * @throws InputError if the dimension is unknown, or the cash is no amount or has no dimension.
 */
export function withMoney(instance: Instance, problem: Problem, options: MoneyOptions): Problem {
  const { dimensions, exponents } = instance;
  if (options.settle === undefined || options.settle === null) {
    if (options.cash === undefined || options.cash === null) return problem;
    throw refusal.missingSetting`${setting("cash")}: nothing says which dimension is money. Name it in ${setting("settle")}.`;
  }
  const dimension = lookupIn(dimensions, "dimension")(options.settle, "settle");
  const [cash, cashExponent] = parseAmount(options.cash ?? 0, "cash");
  const l = dimensions.length;
  const own = exponents.filter((_, at) => at % l === dimension);
  const exponent = Math.min(CENTS, cashExponent, ...own);
  const money: Money = {
    dimension,
    exponent,
    cash: cash * 10n ** BigInt(cashExponent - exponent),
    scales: scalesOf(instance, problem, dimension, exponent),
  };
  return { ...problem, money };
}

/** For each agent, the steps of 10^exponent in one unit of the problem's values in a dimension. */
export function scalesOf(instance: Instance, { totals }: Problem, dimension: number, exponent: number): bigint[] {
  const { agents, items, dimensions, identical, units, exponents } = instance;
  const l = dimensions.length;
  const scales = Array.from({ length: identical ? 1 : agents.length }, (_, table) => {
    let total = 0;
    for (let item = 0; item < items.length; item++) total += units[(table * items.length + item) * l + dimension];
    const divisor = BigInt(total / Math.max(1, totals[table * l + dimension]));
    return divisor * 10n ** BigInt(exponents[table * l + dimension] - exponent);
  });
  return agents.map((_, agent) => scales[identical ? 0 : agent]);
}

/** The steps that an agent gains from one unit of each dimension of money. Chores and debts count against it. */
export function ratesOf({ money, chores }: Problem, agent: number): { dimension: number; rate: bigint }[] {
  const { dimension, scales, debts } = money as Money;
  const own = { dimension, rate: chores ? -scales[agent] : scales[agent] };
  return debts
    ? [own, { dimension: debts.dimension, rate: chores ? debts.scales[agent] : -debts.scales[agent] }]
    : [own];
}

/** What a bundle is worth to an agent in steps, from its values in the problem's units. */
export function worthIn(problem: Problem, agent: number, valueIn: (dimension: number) => number): bigint {
  let worth = 0n;
  for (const { dimension, rate } of ratesOf(problem, agent)) worth += rate * BigInt(valueIn(dimension));
  return worth;
}
