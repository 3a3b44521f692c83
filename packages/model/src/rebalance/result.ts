import type { Alternative } from "../check/result.js";
import { type Allocation, type Changes, nameAllocation, nameChanges, ownersOf } from "../instance/allocation.js";
import type { Instance } from "../instance/instance.js";
import { formatThousands, quote } from "../messages/quoting.js";
import { compareFractions, SUMS } from "../numbers/fractions.js";
import { brokenConstraints, describeConstraint } from "../rules/constraints.js";
import type { Constraint } from "../rules/registry.js";
import type { Rules } from "../rules/rules.js";
import { movesOf } from "../rules/setting.js";
import { deviationOf, exactShare, totalsOf } from "./deviation.js";
import {
  inUsersUnits,
  limitedTo,
  type RebalanceDefinition,
  type RebalanceProblem,
  rebalanceProblem,
} from "./problem.js";

/** What every result of `rebalance` has. */
export interface RebalanceBasis {
  version: 1;
  job: "rebalance";
  /** All the rules that were in force, but for the limit on moves. */
  rules: Rules;
  /** What was asked for. `within` is 0 if that was the evenest allocation within `maxMoves`. */
  within: number;
  maxMoves?: number;
  /** The name of the cost by which moves were counted. */
  moveCost?: string;
  /** Present if the search or the proof was cut short, so that another run may differ. */
  stopped?: "time-limit" | "aborted";
  notes: string[];
}

/** An allocation, and how even it is. */
export interface Rebalancing extends RebalanceBasis, Changes {
  allocation: Allocation;
  /** With `moveCost`: what the moves cost in all. */
  cost?: number;
  /** The largest distance of an agent's total from its due in any dimension, as a share of that due. */
  deviation: number;
  /** Whether the deviation is at most `within`, in exact arithmetic. */
  reached: boolean;
}

export interface Rebalanced extends Rebalancing {
  /** `optimal`: the moves are proven fewest and, unless `within` is reached, the deviation is proven least. */
  status: "optimal" | "feasible";
  moves: number;
  moved: Required<Changes>["moved"];
  /** No allocation that is within `within`, or else as even as this one, takes fewer moves. With `moveCost` it is a cost. */
  lowerBound: number;
  /** False if the status, `lowerBound` or `outOfReach` rests on a floating-point solver's word alone. */
  exact?: false;
  /** Present if it is proven that no allocation is within `within`. */
  outOfReach?: true;
  /** What fewer or more moves would give, from the fewest to the most. */
  alternatives: Alternative[];
}

/** No allocation. `infeasible` is a proof that the rules cannot all hold, and `unknown` is not. */
export interface NotRebalanced extends RebalanceBasis {
  status: "infeasible" | "unknown";
  /** A few rules that cannot hold together. */
  clash?: string[];
  /** False if `infeasible` rests on a floating-point solver's word alone. */
  exact?: false;
}

export type RebalanceResult = Rebalanced | NotRebalanced;

/** What a check finds of a saved rebalancing. */
export interface RebalanceCheck extends Rebalancing {
  status: "passed" | "failed";
  brokenRules: string[];
}

export function rebalanceBasis({ problem, rules, within, maxMoves, costName }: RebalanceProblem): RebalanceBasis {
  return {
    version: 1,
    job: "rebalance",
    rules,
    within,
    ...(maxMoves !== undefined && { maxMoves }),
    ...(costName !== undefined && { moveCost: costName }),
    notes: [...(problem.notes ?? [])],
  };
}

/** An allocation's figures, worked out afresh from who holds what. */
export function measureRebalancing(plan: RebalanceProblem, owners: Int32Array) {
  const { problem, within } = plan;
  const deviation = deviationOf(problem, totalsOf(problem, owners));
  return {
    ...(problem.moveCosts && { cost: inUsersUnits(plan, movesOf(problem, owners)) }),
    deviation: SUMS.measure(deviation),
    reached: compareFractions(deviation, exactShare(within)) <= 0,
  };
}

/** A constraint as a sentence. A limit on moves may be one on their cost. */
export function describeRule(instance: Instance, { costName, maxMoves }: RebalanceProblem, rule: Constraint): string {
  if (rule.kind !== "maxMoves" || costName === undefined) return describeConstraint(instance, rule);
  return `The moves may cost at most ${formatThousands(maxMoves ?? 0)} in ${quote(costName)}.`;
}

/**
 * Measures a given allocation. It passes if it keeps the rules and the limit on moves, and is within `within`.
 *
 * @throws InputError if a name is unknown, or the allocation does not give each item to one agent.
 */
export function checkRebalancing(
  instance: Instance,
  allocation: Allocation,
  definition: RebalanceDefinition,
): RebalanceCheck {
  const plan = rebalanceProblem(instance, definition);
  const problem = limitedTo(plan, plan.maxMoves);
  const owners = ownersOf(instance, allocation, problem.leftover);
  const figures = measureRebalancing(plan, owners);
  const brokenRules = brokenConstraints(problem, owners).map((rule) => describeRule(instance, plan, rule));
  return {
    ...rebalanceBasis(plan),
    status: figures.reached && brokenRules.length === 0 ? "passed" : "failed",
    ...figures,
    brokenRules,
    allocation: nameAllocation(instance, owners),
    ...nameChanges(instance, problem, owners),
  };
}
