// Fines, in temperatures, on what a round of annealing may give up on the way but must have again at the end.
import { TUNING } from "../tuning.js";

/** With more bundles, each must go wrong more rarely if all are to be right at once. */
export function firstFine(holders: number): number {
  return TUNING.firstPenalty * Math.max(1, holders / 10);
}

/** A fine rises while it is being paid, and falls while it is not. */
export function updatePenalty(fine: number, isPaid: boolean, haste: number): number {
  return isPaid ? Math.min(1e12, fine * (1 + haste)) : Math.max(0.05, fine / (1 + haste * TUNING.penaltyDecayRatio));
}
