import type { Goal, Problem } from "@fairdim/model/internal";
import type { Incumbent } from "@fairdim/search/internal";
import { LinearMethods } from "../linear.js";
import { isOver, type Run } from "../run.js";
import { type Reached, runGoals } from "../run-goals.js";
import { TUNING } from "../tuning.js";

/** Get within the share, or as near as can be; make the fewest moves that do; and among those be the most even. */
export function rebalanceGoals(within: number): Goal[] {
  return [{ kind: "deviation", enough: within }, { kind: "moves" }, { kind: "deviation" }];
}

/** Hands a stage to HiGHS on a worker, which may prove it, raise its bound or improve it. */
async function askIlp(stage: Incumbent, goal: Goal, run: Run): Promise<void> {
  const linear = new LinearMethods(stage);
  if (!linear.suitsIlp || isOver(run)) return;
  const [{ schedule }, { WorkerHandle }, platform] = await Promise.all([
    import("../workers/scheduler.js"),
    import("../workers/handle.js"),
    run.platform(),
  ]);
  const worker = new WorkerHandle(stage.lots.problem, run, platform);
  await schedule([linear.ilpRunner([goal], worker, 1, run, () => {})], 1, run, () => stage.finished);
}

/**
 * Spends a share of the time on proving the deviation least and the moves fewest, where the search has not. The
 * allocation changes only if a better one turns up, so that the options of an alternative reproduce it.
 */
export async function prove(reached: Reached, goals: readonly Goal[], whole: Run): Promise<Reached> {
  const run = { ...whole, deadline: Date.now() + TUNING.proofShare * (whole.deadline - Date.now()) };
  let { best, stages, ended } = reached;
  for (const [at, goal] of goals.slice(0, 2).entries()) {
    const stage = stages[at];
    const { value } = stage;
    await askIlp(stage, goal, run);
    ended &&= stage.proven || !isOver(run);
    if (stage.value === value) continue;
    const held = stage.objective.hold?.(stage.score) as Problem;
    const rest = await runGoals(held, stage.best, { goals: goals.slice(at + 1) }, whole);
    [best, stages] = [rest.best, [...stages.slice(0, at + 1), ...rest.stages]];
  }
  return { best, stages, ended };
}
