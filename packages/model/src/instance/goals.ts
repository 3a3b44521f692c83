import type { Objective } from "./objectives.js";

/**
 * One entry of a job's list of goals. A goal counts only among the allocations that tie on the goals before it. It is
 * plain data, so that it reaches workers.
 */
export interface Goal<Kind extends string = GoalKind> {
  readonly kind: Kind;
  /** Allocations that reach this level tie, for the kinds that say what it measures. */
  readonly enough?: number;
}

/**
 * The objectives of `solve`, and the goals of `rebalance` and about money.
 *
 * - `deviation`: no total is far from its due. `enough` is a share of that due.
 * - `settleable`: little envy is left that no payments can end.
 * - `totalValue`: the items are worth most to those who get them. `enough` is in steps of money.
 * - `payments`: little money changes hands.
 */
export type DivisionGoalKind = Objective | "deviation" | "settleable" | "totalValue" | "payments";

/**
 * The goals for groups, which docs/reference/group.md defines.
 *
 * - `sizes`, `counts`: each group has its due of the rows, and of each category's values.
 * - `choices`: few rows get their worst rank, then few the next.
 * - `firstWishes`, `wishes`: few rows have none of their wishes, and few wishes in all are not met.
 * - `mixing`: few of the pairs that should not meet do.
 * - `averages`: the largest gap between averages is small, then the next. `enough` is in standard deviations.
 * - `spreads`: the same, for the gaps between averages and those between standard deviations together.
 * - `moves`: few rows leave today's group.
 */
export type GroupGoalKind =
  "sizes" | "choices" | "counts" | "firstWishes" | "mixing" | "wishes" | "averages" | "spreads" | "moves";

export type GoalKind = DivisionGoalKind | GroupGoalKind;
