import { refusal, unusable } from "../messages/errors.js";
import { job } from "../messages/message.js";
import { oneOf } from "../messages/names.js";
import { gcd } from "../numbers/integers.js";
import { checkRequirements, compileRules, mergeRules, withoutBigInts } from "../rules/compile.js";
import { restrictionsOf } from "../rules/constraints.js";
import type { ExactColumn, Subject } from "../rules/kind.js";
import type { Constraint } from "../rules/registry.js";
import type { Restriction } from "../rules/restrictions.js";
import type { Rules } from "../rules/rules.js";
import type { Setting } from "../rules/setting.js";
import type { Instance } from "./instance.js";

/** `strong`: one set of items ends the envy in all dimensions (Definition 2). `weak`: one set each (Definition 1). */
export type Notion = "strong" | "weak";

/** `envy`: compare with every other agent (sEFc). `proportional`: compare with a due share of the total (sPROPc). */
export type Criterion = "envy" | "proportional";

/** What "fair" means. */
export interface Definition {
  /** By default `strong`. */
  notion?: Notion;
  /** By default `envy`. */
  criterion?: Criterion;
  /** Values are costs. */
  chores?: boolean;
  /** Added to the instance's own rules. Where both give the same pin, size or entitlements, these win. */
  rules?: Rules;
}

/** A dimension that is money, in whole steps. */
export interface Money {
  readonly dimension: number;
  /** A step is 10^exponent: a cent, unless the values or the cash are finer. */
  readonly exponent: number;
  readonly cash: bigint;
  /** For each agent, the steps in one unit of the problem's values, whose common factor has been divided out. */
  readonly scales: readonly bigint[];
  /** A second dimension with the sizes of the negative values, which the first has as 0. */
  readonly debts?: Pick<Money, "dimension" | "scales">;
  /** The payments do best for whoever ends with least. Otherwise the subsidies are the least. */
  readonly isMaximin?: true;
}

/** An instance and a definition as the engines see them: positions and integers only. Plain, cloneable data. */
export interface Problem extends Setting {
  /** All agents value alike, up to the unit of each dimension. Their weights may still differ. */
  readonly identical: boolean;
  /** `totals[agent * dimensionCount + dimension]`, for every agent. At most 2^52. */
  readonly totals: Float64Array;
  readonly notion: Notion;
  readonly criterion: Criterion;
  readonly chores: boolean;
  /** Entitlements as positive integers with gcd 1. */
  readonly weights: readonly number[];
  readonly weightSum: number;
  /** The rules, for the checker and for messages. Engines do not read them. */
  readonly constraints: readonly Constraint[];
  /** Which values and entitlements were rounded. Every answer repeats it. */
  readonly notes?: readonly string[];
  /** It bears on the objective and the payments, never on c. */
  readonly money?: Money;
}

type Valuations = Pick<
  Problem,
  "agentCount" | "itemCount" | "dimensionCount" | "identical" | "values" | "stride" | "totals"
>;

/** Divides out each dimension's common factor, so that units never matter, and finds agents who value alike. */
function normalise(units: Float64Array, tables: number, agentCount: number, itemCount: number, l: number): Valuations {
  const size = itemCount * l;
  const totals = new Float64Array(agentCount * l);
  let values = units;
  for (let table = 0; table < tables; table++) {
    for (let k = 0; k < l; k++) {
      const [start, end] = [table * size + k, (table + 1) * size];
      let divisor = 0;
      let total = 0;
      for (let at = start; at < end; at += l) {
        total += units[at];
        if (divisor !== 1) divisor = gcd(units[at], divisor);
      }
      totals[table * l + k] = total / Math.max(1, divisor);
      if (divisor <= 1) continue;
      if (values === units) values = units.slice();
      for (let at = start; at < end; at += l) values[at] /= divisor;
    }
  }
  const identical = tables === 1 || values.every((value, at) => value === values[at % size]);
  if (identical) for (let agent = 1; agent < agentCount; agent++) totals.copyWithin(agent * l, 0, l);
  if (identical && tables > 1) values = values.slice(0, size);
  return { agentCount, itemCount, dimensionCount: l, identical, values, stride: identical ? 0 : size, totals };
}

/** An instance's values as they were written, for rules. They are copied once, and only if a rule asks for them. */
function columnsOf({ agents, items, dimensions, identical, units, exponents }: Instance): Subject["columns"] {
  const l = dimensions.length;
  const known: ExactColumn[][] = [];
  return (dimension) => {
    const distinct: ExactColumn[] = [];
    known[dimension] ??= Array.from({ length: identical ? 1 : agents.length }, (_, table) => {
      const amounts = new Float64Array(items.length).map(
        (_, item) => units[(table * items.length + item) * l + dimension],
      );
      const exponent = exponents[table * l + dimension];
      const isSame = (other: ExactColumn): boolean =>
        other.exponent === exponent && other.amounts.every((amount, item) => amount === amounts[item]);
      return distinct.find(isSame) ?? distinct[distinct.push({ amounts, exponent }) - 1];
    });
    return known[dimension];
  };
}

/** All the rules in force: the instance's, then the definition's. */
export function rulesInForce(instance: Instance, { rules, chores }: Definition): Rules | undefined {
  if (instance.rules && rules !== undefined) compileRules(instance, rules);
  const { leftover: _, ...others } = instance.rules ?? {};
  return withoutBigInts(mergeRules(chores && instance.leftoverImplied ? others : instance.rules, rules));
}

/** @throws InputError if the definition or a rule is malformed. */
export function compile(instance: Instance, definition: Definition = {}): Problem {
  const { agents, items, dimensions, identical, units } = instance;
  const { chores = false } = definition;
  if (instance.hasDebts)
    throw refusal.negativeValue`Some values are negative. To divide things and debts with payments, use ${job("settle")}.`;
  if (typeof chores !== "boolean") throw unusable("chores", chores, "Write true or false.");
  const rules = rulesInForce(instance, definition) ?? {};
  const { weights, homes, constraints, notes } = compileRules({ ...instance, columns: columnsOf(instance) }, rules);
  checkRequirements(rules, chores);
  return {
    ...normalise(units, identical ? 1 : agents.length, agents.length, items.length, dimensions.length),
    notion: oneOf(definition.notion, ["strong", "weak"], "notion"),
    criterion: oneOf(definition.criterion, ["envy", "proportional"], "criterion"),
    chores,
    weights,
    weightSum: weights.reduce((sum, weight) => sum + weight, 0),
    homes,
    leftover: rules.leftover === true,
    notes: [...(instance.notes ?? []), ...notes],
    constraints,
    restrictions: constraints.flatMap(restrictionsOf),
  };
}

/** The same problem under other constraints. Whether items may be left over stays as it is. */
export function withConstraints<Kind extends Problem>(problem: Kind, constraints: readonly Constraint[]): Kind {
  return { ...problem, constraints, restrictions: constraints.flatMap(restrictionsOf) };
}

/** The same problem, but an item may be left over although an agent who values it could have it. */
export function withWasteAllowed(problem: Problem): Problem {
  return {
    ...problem,
    constraints: problem.constraints.filter(({ kind }) => kind !== "leftover"),
    restrictions: problem.restrictions.filter((each) => (each as Restriction).kind !== "maximal"),
  };
}

/** The same problem with more restrictions, which stand for no rule. The checker does not test them. */
export function withRestrictions<Given extends Problem>(problem: Given, more: readonly Restriction[]): Given {
  return { ...problem, restrictions: [...problem.restrictions, ...more] };
}

/** The same problem without the restrictions that stand for no rule. If there are none, it is the problem itself. */
export function underRulesAlone(problem: Problem): Problem {
  const ruled = withConstraints(problem, problem.constraints);
  return ruled.restrictions.length < problem.restrictions.length ? ruled : problem;
}

/** The same problem with more constraints. */
export function withMoreConstraints<Given extends Problem>(problem: Given, more: readonly Constraint[]): Given {
  const constraints = [...problem.constraints, ...more];
  return withRestrictions({ ...problem, constraints }, more.flatMap(restrictionsOf));
}

/** The same problem with every item pinned to its owner as well, which may be the leftovers. */
export function pinnedTo(problem: Problem, owners: Int32Array): Problem {
  const pins = Array.from(owners, (agent, item): Constraint => ({ kind: "pin", item, agent }));
  return withMoreConstraints(problem, pins);
}

/** The same problem on some of its dimensions. This is a relaxation: a "no" for it is a "no" for the whole. */
export function keepDimensions(problem: Problem, dimensions: readonly number[]): Problem {
  const { agentCount, itemCount, dimensionCount } = problem;
  const tables = problem.identical ? 1 : agentCount;
  const kept = new Float64Array(tables * itemCount * dimensions.length);
  for (let row = 0, at = 0; row < tables * itemCount; row++) {
    for (const dimension of dimensions) kept[at++] = problem.values[row * dimensionCount + dimension];
  }
  return { ...problem, money: undefined, ...normalise(kept, tables, agentCount, itemCount, dimensions.length) };
}

export function hasEqualWeights(problem: Problem): boolean {
  return problem.weightSum === problem.agentCount;
}

/** The same problem with at most this many moves as well. */
export function withMaxMoves(problem: Problem, most: number): Problem {
  return withMoreConstraints(problem, [{ kind: "maxMoves", most }]);
}
