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

const CENTS = -2;

/**
 * The same problem with one dimension as money, if the options ask for that.
 *
 * @throws InputError if the dimension is unknown, or the cash is no amount or has no dimension.
 */
export function withMoney(instance: Instance, problem: Problem, options: MoneyOptions): Problem {
  const { agents, items, dimensions, identical, units, exponents } = instance;
  if (options.settle === undefined || options.settle === null) {
    if (options.cash === undefined || options.cash === null) return problem;
    throw refusal.missingSetting`${setting("cash")}: nothing says which dimension is money. Name it in ${setting("settle")}.`;
  }
  const dimension = lookupIn(dimensions, "dimension")(options.settle, "settle");
  const [cash, cashExponent] = parseAmount(options.cash ?? 0, "cash");
  const l = dimensions.length;
  const own = exponents.filter((_, at) => at % l === dimension);
  const exponent = Math.min(CENTS, cashExponent, ...own);
  const scales = Array.from(own, (power, table) => {
    let total = 0;
    for (let item = 0; item < items.length; item++) total += units[(table * items.length + item) * l + dimension];
    return BigInt(total / Math.max(1, problem.totals[table * l + dimension])) * 10n ** BigInt(power - exponent);
  });
  const money: Money = {
    dimension,
    exponent,
    cash: cash * 10n ** BigInt(cashExponent - exponent),
    scales: agents.map((_, agent) => scales[identical ? 0 : agent]),
  };
  return { ...problem, money };
}
