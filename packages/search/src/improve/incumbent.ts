import type { Score } from "../objectives/kind.js";
import type { Scorer } from "../objectives/scorer.js";
import type { Candidate } from "../state/candidate.js";
import type { Lots } from "../state/lots.js";
import { Worth } from "../state/worth.js";

/** The best allocation so far that keeps the rules and is fair up to c, and the work that has gone into it. */
export class Incumbent {
  readonly lots: Lots;
  readonly scorer: Scorer;
  readonly c: number;
  readonly deadline: number;
  best: Candidate;
  score: Score;
  /** There is nothing left to search. */
  finished = false;
  /** No allocation that is fair up to c scores better. */
  proven = false;
  work = 0;
  /** The work at which the score last improved by enough to matter. */
  progressAt = 0;
  private progressScore: Score;

  constructor(lots: Lots, scorer: Scorer, start: Candidate, c: number, deadline: number) {
    this.lots = lots;
    this.scorer = scorer;
    this.c = c;
    this.deadline = deadline;
    this.best = start;
    this.score = this.progressScore = this.scoreOf(start);
    if (lots.holders === 1 || lots.all.length === 0 || scorer.objective.isIdeal(this.score)) this.finish(true);
  }

  /** The objective's figure for the best so far. */
  get value(): number {
    return this.scorer.objective.figureOf(this.score);
  }

  /** Whether a method whose turn lasts until `end` should go on. */
  wants(end: number): boolean {
    return this.work < end && !this.finished;
  }

  /** Keeps an allocation if it scores better and `confirm` gives a copy that is fair. */
  offer(owners: Int32Array, sums: Float64Array, confirm: () => Candidate | undefined): void {
    const { objective } = this.scorer;
    const score = this.scorer.score(owners, sums);
    this.work += objective.scoringCost;
    const candidate = this.scorer.isBetter(score, this.score) && confirm();
    if (!candidate) return;
    this.best = candidate;
    this.score = { keys: score.keys, owners: candidate.owners, sums: sums.slice() };
    if (objective.isIdeal(this.score)) this.finish(true);
    if (objective.hasGained(this.progressScore, this.score))
      [this.progressAt, this.progressScore] = [this.work, this.score];
  }

  /** Offers an allocation that is known to be fair. */
  adopt(candidate: Candidate): void {
    this.offer(candidate.owners, new Worth(this.lots, candidate.owners).sums, () => candidate);
  }

  /** Takes an allocation that another search has proven best, however a near tie would be judged here. */
  adoptProven(candidate: Candidate): void {
    this.best = candidate;
    this.score = this.scoreOf(candidate);
    this.finish(true);
  }

  finish(proven: boolean): void {
    this.finished = true;
    this.proven ||= proven;
  }

  scoreOf({ owners }: Candidate): Score {
    return this.scorer.score(owners, new Worth(this.lots, owners).sums);
  }
}
