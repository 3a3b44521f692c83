// Fines, in temperatures, on what a round of annealing may give up on the way but must have again at the end.
import { TUNING } from "../tuning.js";

/** With more bundles, each must go wrong more rarely if all are to be right at once. */
export function firstPenalty(holders: number): number {
  return TUNING.firstPenalty * Math.max(1, holders / 10);
}

/** A penalty rises while it is being paid, and falls while it is not. */
export function updatePenalty(penalty: number, violated: boolean, rate: number): number {
  return violated
    ? Math.min(1e12, penalty * (1 + rate))
    : Math.max(0.05, penalty / (1 + rate * TUNING.penaltyDecayRatio));
}
