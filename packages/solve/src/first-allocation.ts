import { brokenConstraints, type Problem } from "@fairdim/model/internal";
import { greedyStart, Lots } from "@fairdim/search/internal";
import { Bounds } from "./bounds/bounds.js";
import { closeBounds } from "./bounds/close.js";
import { withoutValues } from "./bounds/explain-no.js";
import type { Run } from "./run.js";

/** `exact` is false if the rules clash by a floating-point solver's word alone. */
export type NoAllocation = { status: "unknown" } | { status: "infeasible"; exact?: false };

/** For a job in which c plays no part: an allocation that keeps the rules, or what is known of whether there is one. */
export async function firstAllocation(
  problem: Problem,
  run: Run,
  guess: Int32Array = greedyStart(Lots.of(problem)).owners,
): Promise<{ owners: Int32Array } | NoAllocation> {
  if (brokenConstraints(problem, guess).length === 0) return { owners: guess };
  // Which items may be left over depends on their values. No other rule does.
  const bounds = new Bounds(problem.leftover ? problem : withoutValues(problem), problem.itemCount, run.notes);
  await closeBounds(bounds, run);
  if (bounds.best) return { owners: bounds.best.owners };
  if (bounds.reported.c <= problem.itemCount) return { status: "unknown" };
  return { status: "infeasible", ...(!bounds.impossible && { exact: false }) };
}
