import { brokenConstraints, type Random, underRulesAlone } from "@fairdim/model/internal";
import { advance, type Task } from "../math/task.js";
import type { Candidate } from "../state/candidate.js";
import type { Lots } from "../state/lots.js";
import { Worth } from "../state/worth.js";
import type { ObjectiveKind, Score } from "./kind.js";

/** Keys nearer than this may be in the wrong order through rounding. */
export const NEAR = 1e-11;

/** An objective that may bring a method of its own, beside those that serve them all. */
export interface SearchedObjective extends ObjectiveKind {
  /** It works while the incumbent `wants(end)`, and returns true when it has no more to try, or pauses for lattices. */
  ownMethod?(incumbent: Incumbent, random: Random): (end: number) => boolean;
}

/** The best allocation so far that keeps the rules and is fair up to c, and the work that has gone into it. */
export class Incumbent {
  readonly lots: Lots;
  readonly objective: ObjectiveKind;
  readonly c: number;
  readonly deadline: number;
  best: Candidate;
  score: Score;
  /** There is nothing left to search. */
  finished = false;
  /** No allocation that is fair up to c scores better. */
  proven = false;
  /** The same for the first of two ranked goals alone. */
  provenFirst = false;
  /** No allocation's first linear goal is below this. */
  bound = -Infinity;
  /** False if the proof, or without one the bound, rests on floating point alone. */
  exact = true;
  /** The best flow, if it breaks a rule or is not fair. It is a start for annealing, and whatever ties with it is optimal. */
  relaxed: Int32Array | undefined;
  work = 0;
  /** The work at which the score last improved by enough to matter. */
  progressAt = 0;
  /** Some near tie was left to floating point, so that an exhaustive search proves nothing. */
  doubtful = false;
  private progressScore: Score;
  /** Whether near ties are compared exactly, which pays only if a proof is within reach. */
  private readonly settlesTies: boolean;

  constructor(
    lots: Lots,
    objective: ObjectiveKind,
    start: Candidate,
    c: number,
    deadline: number,
    settlesTies: boolean,
  ) {
    this.lots = lots;
    this.objective = objective;
    this.settlesTies = settlesTies;
    this.c = c;
    this.deadline = deadline;
    this.best = start;
    this.score = this.progressScore = this.scoreOf(start);
    if (lots.holders === 1 || lots.all.length === 0 || objective.isIdeal(this.score)) this.finish(true);
  }

  /** The objective's figure for the best so far. */
  get value(): number {
    return this.objective.figureOf(this.score);
  }

  /** A figure that no allocation betters, if one is known. */
  get bestPossible(): number | undefined {
    const { bestPossible, figureOfBound } = this.objective;
    return this.bound > -Infinity && figureOfBound ? figureOfBound(this.bound) : bestPossible;
  }

  raiseBound(bound: number, exact: boolean): void {
    if (bound > this.bound) [this.bound, this.exact] = [bound, exact];
  }

  /** Whether a method whose turn lasts until `end` should go on. */
  wants(end: number): boolean {
    return this.work < end && !this.finished;
  }

  /** Keeps an allocation if it scores better and `confirm` gives a copy that is fair. */
  offer(owners: Int32Array, sums: Float64Array, confirm: () => Candidate | undefined): void {
    const { objective } = this;
    const score = { keys: objective.keysOf(owners, sums), owners, sums };
    this.work += objective.scoringCost;
    const candidate = this.isBeatenBy(score) && !this.isWasteful(owners) && confirm();
    if (!candidate) return;
    this.best = candidate;
    this.score = { keys: score.keys, owners: candidate.owners, sums: sums.slice() };
    if (objective.isIdeal(this.score)) this.finish(true);
    if (objective.hasGained?.(this.progressScore, this.score) ?? true)
      [this.progressAt, this.progressScore] = [this.work, this.score];
  }

  /** Offers an allocation that is known to be fair. */
  adopt(candidate: Candidate): void {
    this.offer(candidate.owners, new Worth(this.lots, candidate.owners).sums, () => candidate);
  }

  /** Takes an allocation that another search has proven best, however a near tie would be judged here. */
  adoptProven(candidate: Candidate): void {
    if (!this.isWasteful(candidate.owners)) [this.best, this.score] = [candidate, this.scoreOf(candidate)];
    this.finish(this.best === candidate);
  }

  /** A task as an objective's own method. The task's work is counted here. */
  methodOf(task: Task<void>): (end: number) => boolean {
    return (end) => {
      const { work, ended } = advance(task, end - this.work);
      this.work += work;
      return ended;
    };
  }

  /** Engines let any restriction excuse a leftover, but the level that an earlier goal holds is no rule, and must not. */
  private isWasteful(owners: Int32Array): boolean {
    const { problem, maximal } = this.lots;
    const ruled = maximal ? underRulesAlone(problem) : problem;
    return ruled !== problem && brokenConstraints(ruled, owners).length > 0;
  }

  finish(proven: boolean): void {
    this.finished = true;
    this.exact ||= proven;
    this.proven ||= proven;
  }

  scoreOf({ owners }: Candidate): Score {
    const { sums } = new Worth(this.lots, owners);
    return { keys: this.objective.keysOf(owners, sums), owners, sums };
  }

  isBeatenBy(other: Score): boolean {
    const { objective, score } = this;
    const { exactKeys } = objective;
    const length = Math.max(other.keys.length, score.keys.length);
    let [at, order] = [0, 0];
    for (; at < length && order === 0; at++) order = (other.keys[at] ?? 0) - (score.keys[at] ?? 0);
    // The first key that differs decides if it is exact, or if it is the first inexact one and differs by enough.
    const clear = at === exactKeys + 1 && Math.abs(order) > NEAR * Math.max(1, Math.abs(other.keys[at - 1] ?? 0));
    if (exactKeys === Infinity || (order !== 0 && at <= exactKeys) || clear) return order < 0;
    const settled = this.settlesTies ? objective.compareExactly?.(other, score) : undefined;
    this.doubtful ||= settled === undefined;
    return (settled ?? order) < 0;
  }
}
