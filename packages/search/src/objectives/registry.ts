import type { Objective } from "@fairdim/model";
import type { Limits, Problem } from "@fairdim/model/internal";
import { Lots } from "../state/lots.js";
import { balance } from "./balance.js";
import type { ObjectiveKind, Preparation } from "./kind.js";
import { maximin } from "./maximin.js";
import { mms, prepareMms } from "./mms.js";
import { moves } from "./moves.js";
import { nash } from "./nash.js";
import { settleableFirst } from "./settleable.js";
import { utilitarian } from "./utilitarian.js";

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
