import { type Allocation, type Changes, nameAllocation, nameChanges, ownersOf } from "../instance/allocation.js";
import type { Instance } from "../instance/instance.js";
import { Ledger } from "../instance/ledger.js";
import { type Money, type Problem, rulesInForce } from "../instance/problem.js";
import { entriesOf, lookupIn } from "../messages/names.js";
import { formatThousands } from "../messages/quoting.js";
import { formatDecimal } from "../numbers/decimal.js";
import { brokenConstraints, describeConstraint } from "../rules/constraints.js";
import type { Rules } from "../rules/rules.js";
import { inSteps, writeAmount } from "./amounts.js";
import { worthIn } from "./money.js";
import { type SettleDefinition, settleProblem } from "./settle-problem.js";
import { type Payments, type Settled, settlementOf } from "./settlement.js";

/** What every result of `settle` has. */
export interface SettleBasis {
  version: 1;
  job: "settle";
  chores: boolean;
  /** All the rules that were in force. */
  rules?: Rules;
  /** Present if the search was cut short, so that another run may differ. */
  stopped?: "time-limit" | "aborted";
  notes: string[];
}

/** Who gets what, and who pays how much. */
export interface Settlement
  extends SettleBasis,
    Changes,
    Pick<Settled, "payments">,
    Required<Pick<Settled, "settlement">> {
  /** `optimal`: no allocation that keeps the rules has a better `totalValue`. `passed` and `failed` are a check's. */
  status: "optimal" | "feasible" | "passed" | "failed";
  allocation: Allocation;
  /** What the items are worth to those who get them, or what the chores cost. */
  totalValue: number | string;
  /** False if `optimal` rests on a floating-point solver's word alone. */
  exact?: false;
  /** Whether it is proven that no allocation with the same total needs smaller payments. Absent from a check. */
  smallestPayments?: boolean;
  /** From a check: the rules that are broken, and payments that do not add up to the cash. */
  brokenRules?: string[];
}

/** No allocation. `infeasible` is a proof that the rules cannot all hold, and `unknown` is not. */
export interface NoSettlement extends SettleBasis {
  status: "infeasible" | "unknown";
  /** A few rules that cannot hold together. */
  clash?: string[];
  /** False if `infeasible` rests on a floating-point solver's word alone. */
  exact?: false;
}

export type SettleResult = Settlement | NoSettlement;

export function settleBasis(instance: Instance, problem: Problem, options: SettleDefinition): SettleBasis {
  const rules = rulesInForce(instance, options);
  return {
    version: 1,
    job: "settle",
    chores: problem.chores,
    ...(rules && { rules }),
    notes: [...(problem.notes ?? [])],
  };
}

/** An allocation of a `settleProblem` by name, with its total and the payments: those given, or else the maximin ones. */
export function nameSettlement(
  instance: Instance,
  problem: Problem,
  owners: Int32Array,
  given?: bigint[],
): Omit<Settlement, "status" | keyof SettleBasis> {
  const ledger = new Ledger(problem, owners);
  let total = 0n;
  for (const agent of instance.agents.keys()) total += worthIn(problem, agent, (at) => ledger.value(agent, agent, at));
  return {
    allocation: nameAllocation(instance, owners),
    ...nameChanges(instance, problem, owners),
    totalValue: writeAmount(problem.chores ? -total : total, (problem.money as Money).exponent),
    ...(settlementOf(instance, problem, owners, given) as Required<Settled>),
  };
}

/** An agent who is left out neither pays nor receives. */
function stepsOf({ agents }: Instance, { exponent }: Money, payments: Payments): bigint[] {
  const [steps, agentAt] = [agents.map(() => 0n), lookupIn(agents, "agent")];
  for (const [name, amount] of entriesOf(payments, "payments", '{"north": -50, "south": 50}'))
    steps[agentAt(name, "payments")] = inSteps(amount, exponent, "payments");
  return steps;
}

/**
 * Tests a given allocation and its payments, or without them works out the maximin payments. It passes if the rules
 * hold, and the payments add up to the cash and leave at most one step more envy than the maximin ones do.
 *
 * @throws InputError if a name is unknown, or the allocation does not give each item to one agent.
 */
export function checkSettlement(
  instance: Instance,
  allocation: Allocation,
  options: SettleDefinition & { payments?: Payments },
): Settlement {
  const problem = settleProblem(instance, options);
  const money = problem.money as Money;
  const owners = ownersOf(instance, allocation, problem.leftover);
  const given = options.payments && stepsOf(instance, money, options.payments);
  const best = nameSettlement(instance, problem, owners);
  const found = given ? nameSettlement(instance, problem, owners, given) : best;
  const brokenRules = brokenConstraints(problem, owners).map((rule) => describeConstraint(instance, rule));
  const paid = given?.reduce((sum, amount) => sum + amount) ?? money.cash;
  const [sum, cash] = [paid, money.cash].map((steps) => formatThousands(formatDecimal(steps, money.exponent)));
  if (paid !== money.cash) brokenRules.push(`The payments add up to ${sum}, but the cash is ${cash}.`);
  const [envy, unavoidable] = [found, best].map(({ settlement }) => inSteps(settlement.envyLeft, money.exponent, ""));
  const status = brokenRules.length === 0 && envy <= unavoidable + 1n ? "passed" : "failed";
  return { ...settleBasis(instance, problem, options), status, ...found, brokenRules };
}
