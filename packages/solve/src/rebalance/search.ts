import type { Goal, Problem } from "@fairdim/model/internal";
import type { Run } from "../run.js";
import { type Reached, runGoals } from "../run-goals.js";
import { TUNING } from "../tuning.js";

/** Get within the share, or as near as can be; make the fewest moves that do; and among those be the most even. */
export function rebalanceGoals(within: number): Goal[] {
  return [{ kind: "deviation", enough: within }, { kind: "moves" }, { kind: "deviation" }];
}

/**
 * Tries, on workers and for a share of the time, to prove the deviation least and the moves fewest where the search has
 * not. The allocation changes only if a better one turns up, so that the options of an alternative reproduce it.
 */
export async function prove(reached: Reached, goals: readonly Goal[], whole: Run): Promise<Reached> {
  const { all, holders } = reached.stages[0].lots;
  if (all.length * holders > TUNING.maxProofPairs) return reached;
  const run = { ...whole, deadline: Date.now() + TUNING.proofShare * (whole.deadline - Date.now()) };
  let { best, stages, ended } = reached;
  for (const [at, goal] of goals.slice(0, 2).entries()) {
    const stage = stages[at];
    if (stage.proven) continue;
    const attempt = await runGoals(stage.lots.problem, best, { goals: [goal], exhaustive: goal, work: 0 }, run);
    const [proof] = attempt.stages;
    ended &&= attempt.ended;
    if (stage.isBeatenBy(proof.score)) {
      const held = stage.objective.hold?.(proof.score) as Problem;
      const rest = await runGoals(held, proof.best, { goals: goals.slice(at + 1) }, whole);
      [best, stages] = [rest.best, [...stages.slice(0, at), stage, ...rest.stages]];
      stage.adopt(proof.best);
    }
    if (proof.proven) Object.assign(stage, { proven: true, exact: proof.exact });
    else if (proof.bound > (stage.bestPossible ?? 0)) stage.raiseBound(proof.bound, proof.exact);
  }
  return { best, stages, ended };
}
