// A round of annealing may break what it holds on the way, at a penalty that is measured in temperatures.
import { TUNING } from "../tuning.js";

/** The penalty starts higher among more groups, since each must be right more often if all are to be right at once. */
export function firstPenalty(holders: number): number {
  return TUNING.firstPenalty * Math.max(1, holders / 10);
}

/** A penalty rises by the share `rate` while what it holds is violated, and otherwise falls. */
export function updatePenalty(penalty: number, violated: boolean, rate: number): number {
  return violated
    ? Math.min(1e12, penalty * (1 + rate))
    : Math.max(0.05, penalty / (1 + rate * TUNING.penaltyDecayRatio));
}
