import type { Objective } from "@fairdim/model";
import {
  type DivisionGoalKind,
  type Goal,
  type GroupGoal,
  isGroupProblem,
  type Problem,
} from "@fairdim/model/internal";
import { bestChoices } from "./groups/choices.js";
import { likeness } from "./groups/likeness.js";
import { balance } from "./objectives/balance.js";
import { deviation } from "./objectives/deviation.js";
import type { ObjectiveKind } from "./objectives/kind.js";
import { maximin, mms } from "./objectives/maximin.js";
import { moves } from "./objectives/moves.js";
import { nash } from "./objectives/nash.js";
import { payments } from "./objectives/payments.js";
import { ranked } from "./objectives/ranked.js";
import { isAlwaysSettleable, settleable } from "./objectives/settleable.js";
import { totalValue, welfare } from "./objectives/total-value.js";
import { utilitarian } from "./objectives/utilitarian.js";
import { Lots } from "./state/lots.js";

/** How to search for each goal. A missing one fails to compile. */
export const GOALS: Record<DivisionGoalKind, (problem: Problem, c: number, enough?: number) => ObjectiveKind> = {
  balance,
  nash,
  utilitarian,
  maximin,
  moves,
  mms,
  welfare,
  deviation,
  settleable,
  totalValue,
  payments,
};

/** The part of a list of goals that one search pursues. */
export interface Stage {
  readonly goals: readonly Goal[];
  readonly objective: ObjectiveKind;
  /** The list for the next stage, if there is one. It starts with those of these goals that no restriction can hold. */
  readonly later?: readonly Goal[];
}

/** The first stage ends with the first goal that a restriction can hold. For groups, that is `choices`. */
export function firstStage(problem: Problem, goals: readonly Goal[], c: number): Stage {
  if (isGroupProblem(problem) && problem.choices && !problem.heldRanks)
    return { goals: goals.slice(0, 2), objective: bestChoices(problem, problem.choices), later: goals };
  if (isGroupProblem(problem)) return { goals, objective: likeness(problem, goals as GroupGoal[]) };
  const kinds: ObjectiveKind[] = [];
  for (const { kind, enough } of goals as Goal<DivisionGoalKind>[]) {
    kinds.push(GOALS[kind](problem, c, enough));
    if (kinds.at(-1)?.hold) break;
  }
  return {
    goals: goals.slice(0, kinds.length),
    objective: kinds.reduceRight((then, first) => ranked(first, then)),
    later: kinds.length < goals.length ? goals.toSpliced(kinds.length - 1, 1) : undefined,
  };
}

/** Even bundles for agents who value alike; but where items may be left over, bundles can be evenly poor. */
function usualObjective({ identical, leftover }: Problem): Objective {
  return identical && !leftover ? "balance" : "nash";
}

/** What `auto` means. With c free, the fewest moves are none at all, which nobody who sets a limit on them wants. */
export function autoObjective(problem: Problem, anyC: boolean): Objective {
  return problem.homes && !(anyC && Lots.of(problem).mostMoves < Infinity) ? "moves" : usualObjective(problem);
}

/** For the objectives on which many allocations tie: the one that follows. */
const TIE_BREAKS: Partial<Record<Objective, (problem: Problem) => Objective>> = { moves: usualObjective };

/** What `solve` pursues once c is settled. */
export function solveGoals(problem: Problem, objective: Objective): Goal[] {
  const first = isAlwaysSettleable(problem) ? undefined : "settleable";
  return ([first, objective, TIE_BREAKS[objective]?.(problem)] as const).flatMap((kind) => (kind ? { kind } : []));
}
