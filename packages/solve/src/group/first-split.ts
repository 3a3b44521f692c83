import { counted, type GroupProblem, Random, refusal, setting, withSizes } from "@fairdim/model/internal";
import { deal, Lots } from "@fairdim/search/internal";
import { Bounds } from "../bounds/bounds.js";
import { closeBounds } from "../bounds/close.js";
import { withoutValues } from "../bounds/explain-no.js";
import type { Run } from "../run.js";

/** The problem to search, and a split that keeps its rules; or else what is known of whether there is one. */
export type Start = { problem: GroupProblem; owners: Int32Array } | { problem: GroupProblem; bounds: Bounds };

/**
 * The sizes are rules if a simple deal can keep them, or if rows sit out. Otherwise they are left to the goals, of which
 * they are the first, so that the nearest possible sizes come out.
 */
export async function firstSplit(source: GroupProblem, run: Run): Promise<Start> {
  const sized = withSizes(source);
  const problem = sized.leftover ? sized : source;
  const sets = Lots.of(sized).all.length;
  if (sets < problem.agentCount) {
    const cause = `the rows that stay together make only ${counted(sets, "set")}, for ${problem.agentCount} groups`;
    throw refusal.tooLarge`${setting("groups")}: ${cause}. Ask for fewer groups.`;
  }
  for (const each of new Set([sized, problem])) {
    const dealt = Lots.of(each).contradictory ? undefined : deal(each, new Random(run.seed, 3));
    if (dealt?.rules.breaches === 0) return { problem: each, owners: dealt.owners };
  }
  const bounds = new Bounds(withoutValues(problem), problem.itemCount, run.notes);
  await closeBounds(bounds, run);
  return bounds.best ? { problem, owners: bounds.best.owners } : { problem, bounds };
}
