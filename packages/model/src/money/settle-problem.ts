import type { Instance } from "../instance/instance.js";
import { compile, type Definition, type Money, type Problem, rulesInForce } from "../instance/problem.js";
import { refusal } from "../messages/errors.js";
import { advise, noun, say, setting } from "../messages/message.js";
import { lookupIn } from "../messages/names.js";
import { quote, quoteList } from "../messages/quoting.js";
import { CENTS, type MoneyOptions, scalesOf, withMoney } from "./money.js";

/** What is to be settled. `settle` may be left out if only one dimension can be the money. */
export interface SettleDefinition extends Pick<Definition, "chores" | "rules">, MoneyOptions {}

/** The most steps that any allocation may be worth, so that totals over all agents are exact. */
const MOST_STEPS = 1e15;

/** The only dimension, or the only one that no capacity limits. */
function onlyChoice(dimensions: readonly string[], limited: ReadonlySet<string>): string {
  const free = dimensions.length > 1 ? dimensions.filter((name) => !limited.has(name)) : dimensions;
  if (free.length === 1) return free[0];
  const [money, own] = [advise("settle", free[0] ?? dimensions[0]), advise("agents", free)];
  const remedy = say`To say which one is money, ${money}. If each is one ${noun.agent}'s own values in a table, ${own}.`;
  throw refusal.missingSetting`There are several ${noun.dimensions}: ${quoteList(dimensions)}. ${remedy}`;
}

/** The least power of ten in whose steps every total is exact. */
function finestStep({ dimensions, items, units, exponents }: Instance, dimension: number): number {
  const l = dimensions.length;
  const largest = new Float64Array(items.length);
  for (let row = 0; row < units.length / l; row++) {
    const [table, item] = [Math.floor(row / items.length), row % items.length];
    const size = Math.abs(units[row * l + dimension]) * 10 ** exponents[table * l + dimension];
    largest[item] = Math.max(largest[item], size);
  }
  const step = Math.ceil(Math.log10(largest.reduce((sum, size) => sum + size, 0) / MOST_STEPS));
  if (step <= CENTS) return step;
  throw refusal.tooLarge`The values of ${quote(dimensions[dimension])} are too large to be added to the cent. Divide them all by 1,000 or more.`;
}

/**
 * Engines take no negative values, so the sizes of the debts go into one more dimension, which is the last. Dimensions
 * that play no part become 0.
 */
function withDebtsApart(instance: Instance, money: number, isUsed: boolean[], hasDebts: boolean): Instance {
  const { items, dimensions } = instance;
  const sources = [...dimensions.keys(), ...(hasDebts ? [money] : [])];
  const [l, width, step] = [dimensions.length, sources.length, finestStep(instance, money)];
  const units = new Float64Array((instance.units.length / l) * width);
  const exponents = new Int16Array((instance.exponents.length / l) * width);
  let isRounded = false;
  for (let at = 0; at < exponents.length; at++) {
    const [table, column] = [Math.floor(at / width), at % width];
    const source = sources[column];
    const own = instance.exponents[table * l + source];
    exponents[at] = source === money ? Math.max(own, step) : own;
    const divisor = (column < l ? 1 : -1) * 10 ** (exponents[at] - own);
    for (let row = table * items.length; isUsed[source] && row < (table + 1) * items.length; row++) {
      const value = instance.units[row * l + source] / divisor;
      isRounded ||= !Number.isInteger(value);
      units[row * width + column] = Math.max(0, Math.round(value));
    }
  }
  const rounding = `Values of ${quote(dimensions[money])} were rounded to ${-step} decimal places, so that sums are exact.`;
  const notes = [...(instance.notes ?? []), ...(isRounded ? [rounding] : [])];
  const names = hasDebts ? [...dimensions, ""] : dimensions;
  return { ...instance, dimensions: names, units, exponents, notes, hasDebts: undefined };
}

/**
 * The problem of `settle`, whose values may be negative.
 *
 * @throws InputError if it is unclear which dimension is money, or a rule cannot go with negative values.
 */
export function settleProblem(instance: Instance, options: SettleDefinition): Problem {
  const { dimensions, units } = instance;
  const { capacity, leftover } = rulesInForce(instance, options) ?? {};
  const limited = new Set(Array.isArray(capacity) ? capacity.map((limit) => limit?.dimension) : []);
  const dimension = lookupIn(dimensions, "dimension")(options.settle ?? onlyChoice(dimensions, limited), "settle");
  const hasNegatives = (at: number): boolean =>
    units.some((value, cell) => value < 0 && cell % dimensions.length === at);
  const unfit = dimensions.find((name, at) => limited.has(name) && hasNegatives(at));
  if (unfit !== undefined)
    throw refusal.unsupported`${setting("capacity")}: ${quote(unfit)} has negative values, so its totals cannot be limited. Drop the rule.`;
  const hasDebts = hasNegatives(dimension);
  if (hasDebts && leftover)
    throw refusal.conflict`${setting("leftover")}: debts cannot be left over, since nobody would take any. Drop the rule.`;

  const isUsed = dimensions.map((name, at) => at === dimension || limited.has(name));
  const apart = withDebtsApart(instance, dimension, isUsed, hasDebts);
  const plain = compile(apart, { chores: options.chores, rules: options.rules });
  const money = withMoney(apart, plain, { settle: dimensions[dimension], cash: options.cash }).money as Money;
  const last = dimensions.length;
  const debts = hasDebts ? { dimension: last, scales: scalesOf(apart, plain, last, money.exponent) } : undefined;
  return { ...plain, money: { ...money, debts, isMaximin: true } };
}
