import type { Objective } from "@fairdim/model";
import type { Limits, Problem } from "@fairdim/model/internal";
import { balance } from "./objectives/balance.js";
import type { ObjectiveKind, Preparation } from "./objectives/kind.js";
import { maximin } from "./objectives/maximin.js";
import { mms, prepareMms } from "./objectives/mms.js";
import { moves } from "./objectives/moves.js";
import { nash } from "./objectives/nash.js";
import { settleableFirst } from "./objectives/settleable.js";
import { utilitarian } from "./objectives/utilitarian.js";
import { Lots } from "./state/lots.js";

/** A missing objective fails to compile. */
export const OBJECTIVES: Record<Objective, (problem: Problem, c: number) => ObjectiveKind> = {
  balance,
  nash,
  utilitarian,
  maximin,
  moves,
  mms,
};

/** For the objectives that need one. `start` keeps the rules. */
export const PREPARATIONS: Partial<
  Record<Objective, (problem: Problem, start: Int32Array, limits: Limits) => Preparation>
> = {
  mms: prepareMms,
};

/** What a search improves under an objective's name. */
export function objectiveFor(name: Objective, problem: Problem, c: number): ObjectiveKind {
  return settleableFirst(problem, OBJECTIVES[name](problem, c));
}

/** Even bundles for agents who value alike; but where items may be left over, bundles can be evenly poor. */
export function usualObjective({ identical, leftover }: Problem): Objective {
  return identical && !leftover ? "balance" : "nash";
}

/** What `auto` means. With c free, the fewest moves are none at all, which nobody who sets a limit on them wants. */
export function autoObjective(problem: Problem, anyC: boolean): Objective {
  return problem.homes && !(anyC && Lots.of(problem).mostMoves < Infinity) ? "moves" : usualObjective(problem);
}
