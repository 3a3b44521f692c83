import type { Goal } from "../exact/by-item.js";
import type { PartialAllocation } from "../exact/partial-allocation.js";
import type { Pruning } from "../exact/pruning.js";
import type { ObjectiveBound, Score } from "./kind.js";
import type { Scorer } from "./scorer.js";

/** Prunes a depth-first search to the allocations that could beat the best score. */
export class ObjectiveGoal implements Goal {
  readonly symmetric: boolean;
  private readonly scorer: Scorer;
  private readonly best: () => Score;
  /** The score that the bound was drawn for. */
  private bounded: Score | undefined;
  private mayBeat: ObjectiveBound | undefined;

  constructor(scorer: Scorer, best: () => Score) {
    this.symmetric = scorer.objective.symmetric;
    this.scorer = scorer;
    this.best = best;
  }

  isPromising(partial: PartialAllocation, { deficits }: Pruning): boolean {
    const { scorer } = this;
    const best = this.best();
    if (best !== this.bounded) this.mayBeat = scorer.objective.bound?.(best, partial, deficits.floors);
    this.bounded = best;
    partial.work += 4 * partial.problem.totals.length;
    if (this.mayBeat && !this.mayBeat()) return false;
    if (partial.depth < partial.order.length) return true;
    partial.work += 3000;
    return scorer.isBetter(scorer.score(partial.bundles.owners, partial.worth.sums), best);
  }
}
