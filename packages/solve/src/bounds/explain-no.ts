import type { Infeasible, Instance } from "@fairdim/model";
import { describeConstraint, keepDimensions, type Problem, withConstraints } from "@fairdim/model/internal";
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
function withoutValues(problem: Problem): Problem {
  const [values, totals] = [new Float64Array(problem.itemCount), new Float64Array(problem.agentCount)];
  return { ...problem, dimensionCount: 1, identical: true, stride: 0, values, totals };
}

/** Finds what makes a request impossible: a few rules that clash whatever c is, or else a few dimensions. */
export async function explainNo(
  instance: Instance,
  bounds: Bounds,
  whole: Run,
): Promise<Pick<Infeasible, "clash" | "impossibleDimensions">> {
  const { problem } = bounds;
  const allowed = Math.min(
    TUNING.longestExplanation,
    Math.max(TUNING.shortestExplanation, (whole.deadline - Date.now()) / 3),
  );
  const run: Run = {
    ...whole,
    engine: "auto",
    notes: new Set(),
    deadline: Math.min(whole.deadline, Date.now() + allowed),
  };
  let undecided = false;
  const isImpossible = async (smaller: Problem, c: number): Promise<boolean> => {
    const trial = new Bounds(smaller, c, run.notes);
    await closeBounds(trial, { ...run, deadline: Math.min(run.deadline, Date.now() + allowed / 4) });
    undecided ||= !trial.closed;
    return trial.impossible;
  };

  const { itemCount, dimensionCount, constraints } = problem;
  if (constraints.length > 0 && !bounds.best) {
    const bare = withoutValues(problem);
    if (bounds.lower > itemCount || (await isImpossible(bare, itemCount))) {
      const clash = await shrink(constraints, (kept) => isImpossible(withConstraints(bare, kept), itemCount), run);
      return { clash: clash.map((rule) => describeConstraint(instance, rule)) };
    }
  }

  const isEnough = (kept: number[]): Promise<boolean> =>
    isImpossible(keepDimensions(problem, kept), bounds.asked as number);
  const all = [...instance.dimensions.keys()];
  for (const dimension of dimensionCount > 1 && dimensionCount <= TUNING.dimensionsTriedAlone ? all : []) {
    if (!isOver(run) && (await isEnough([dimension])))
      return { impossibleDimensions: [instance.dimensions[dimension]] };
  }
  const kept = await shrink(all, isEnough, run);
  if (kept.length === dimensionCount && (undecided || isOver(run))) return {};
  return { impossibleDimensions: kept.map((dimension) => instance.dimensions[dimension]) };
}
