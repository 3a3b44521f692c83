import type { Infeasible, Instance } from "@fairdim/model";
import {
  type Constraint,
  capacityShortfall,
  describeConstraint,
  keepDimensions,
  type Problem,
  withConstraints,
} from "@fairdim/model/internal";
import { isOver, type Run } from "../run.js";
import { TUNING } from "../tuning.js";
import { Bounds } from "./bounds.js";
import { closeBounds } from "./close.js";

/** Drops ever smaller runs of elements for as long as the rest stays impossible. Cut short, it is still impossible. */
async function shrink<Element>(
  all: readonly Element[],
  impossible: (kept: Element[]) => Promise<boolean>,
  run: Run,
): Promise<Element[]> {
  let kept = [...all];
  for (let size = Math.ceil(kept.length / 2); ; size = Math.ceil(size / 2)) {
    for (let at = 0; at < kept.length && !isOver(run); ) {
      const rest = kept.toSpliced(at, size);
      if (rest.length > 0 && (await impossible(rest))) kept = rest;
      else at += size;
    }
    if (size <= 1) return kept;
  }
}

/** The problem with every item worthless, so that only its rules can make it impossible. */
export function withoutValues(problem: Problem): Problem {
  const [values, totals] = [new Float64Array(problem.itemCount), new Float64Array(problem.agentCount)];
  return { ...problem, dimensionCount: 1, identical: true, stride: 0, values, totals };
}

/** Short trials of whether smaller problems are impossible too, within a share of the time that is left. */
class Trials {
  readonly run: Run;
  /** Some trial ran out of time. */
  undecided = false;
  private readonly allowed: number;

  constructor(whole: Run) {
    const left = whole.deadline - Date.now();
    this.allowed = Math.min(TUNING.longestExplanation, Math.max(TUNING.shortestExplanation, left / 3));
    this.run = {
      ...whole,
      engine: "auto",
      notes: new Set(),
      deadline: Math.min(whole.deadline, Date.now() + this.allowed),
    };
  }

  async isImpossible(smaller: Problem, c: number): Promise<boolean> {
    const { run } = this;
    const trial = new Bounds(smaller, c, run.notes);
    await closeBounds(trial, { ...run, deadline: Math.min(run.deadline, Date.now() + this.allowed / 4) });
    this.undecided ||= !trial.closed;
    return trial.impossible;
  }
}

/** A few of a problem's constraints that cannot hold together, given that all of them cannot. */
export async function clashOf(problem: Problem, run: Run, trials: Trials = new Trials(run)): Promise<Constraint[]> {
  const shortfall = capacityShortfall(problem);
  if (shortfall) return shortfall.constraints;
  const bare = withoutValues(problem);
  const isImpossible = (kept: Constraint[]): Promise<boolean> =>
    trials.isImpossible(withConstraints(bare, kept), problem.itemCount);
  return shrink(problem.constraints, isImpossible, trials.run);
}

/** Finds what makes a request impossible: a few rules that clash whatever c is, or else a few dimensions. */
export async function explainNo(
  instance: Instance,
  bounds: Bounds,
  whole: Run,
): Promise<Pick<Infeasible, "clash" | "impossibleDimensions">> {
  const { problem } = bounds;
  const trials = new Trials(whole);
  const { run } = trials;
  const { itemCount, dimensionCount, constraints } = problem;
  if (constraints.length > 0 && !bounds.best) {
    if (bounds.lower > itemCount || (await trials.isImpossible(withoutValues(problem), itemCount)))
      return { clash: (await clashOf(problem, run, trials)).map((rule) => describeConstraint(instance, rule)) };
  }

  const isEnough = (kept: number[]): Promise<boolean> =>
    trials.isImpossible(keepDimensions(problem, kept), bounds.asked as number);
  const all = [...instance.dimensions.keys()];
  for (const dimension of dimensionCount > 1 && dimensionCount <= TUNING.dimensionsTriedAlone ? all : []) {
    if (!isOver(run) && (await isEnough([dimension])))
      return { impossibleDimensions: [instance.dimensions[dimension]] };
  }
  const kept = await shrink(all, isEnough, run);
  if (kept.length === dimensionCount && (trials.undecided || isOver(run))) return {};
  return { impossibleDimensions: kept.map((dimension) => instance.dimensions[dimension]) };
}
