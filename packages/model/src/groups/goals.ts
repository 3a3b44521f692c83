import type { Goal, GroupGoalKind } from "../instance/goals.js";
import type { GroupProblem } from "./problem.js";
import type { Match, WishOrder } from "./result.js";

export type GroupGoal = Goal<GroupGoalKind>;

/** Averages that are this many standard deviations apart count as alike. */
export const ALIKE_ENOUGH = 0.05;

const goalsOf = (...kinds: GroupGoalKind[]): GroupGoal[] => kinds.map((kind) => ({ kind }));

/** What `group` pursues once the rules are kept. */
export function groupGoals({ wishes, choices }: GroupProblem, match: Match, order: WishOrder = "first"): GroupGoal[] {
  const first = goalsOf("sizes", ...(choices ? (["choices"] as const) : []), "counts", "firstWishes");
  const alike: GroupGoal = { kind: match === "spreads" ? "spreads" : "averages", enough: ALIKE_ENOUGH };
  const last = match === "auto" ? goalsOf("moves", "spreads") : goalsOf(match, "moves");
  const hasFurtherWishes = new Set(wishes.with.map(([who]) => who)).size < wishes.with.length;
  if (order === "first" && hasFurtherWishes) return [...first, { kind: "mixing" }, alike, { kind: "wishes" }, ...last];
  return [...first, { kind: "wishes" }, ...(match === "auto" ? [alike] : []), ...last];
}
