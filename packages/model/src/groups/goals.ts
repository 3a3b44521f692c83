import type { Goal, GroupGoalKind } from "../instance/goals.js";
import type { Match } from "./result.js";

export type GroupGoal = Goal<GroupGoalKind>;

/** Averages that are this many standard deviations apart count as alike. */
export const ALIKE_ENOUGH = 0.05;

const LAST_GOALS: Record<Match, GroupGoal[]> = {
  auto: [{ kind: "averages", enough: ALIKE_ENOUGH }, { kind: "moves" }, { kind: "spreads" }],
  averages: [{ kind: "averages" }, { kind: "moves" }],
  spreads: [{ kind: "spreads" }, { kind: "moves" }],
};

/** What `group` pursues once the rules are kept. */
export function groupGoals(match: Match): GroupGoal[] {
  return [{ kind: "sizes" }, { kind: "counts" }, { kind: "firstWishes" }, { kind: "wishes" }, ...LAST_GOALS[match]];
}
