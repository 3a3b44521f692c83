import type { Roster } from "@fairdim/model";
import {
  type compileRoster,
  counted,
  createYielder,
  type GroupProblem,
  Random,
  refusal,
  setting,
  withGroupCount,
  withSizes,
} from "@fairdim/model/internal";
import { deal, Lots } from "@fairdim/search/internal";
import { Bounds } from "../bounds/bounds.js";
import { closeBounds } from "../bounds/close.js";
import { withoutValues } from "../bounds/explain-no.js";
import { isOver, type Run } from "../run.js";

/** The problem to search, and a split that keeps its rules; or else what is known of whether there is one. */
type Start = { problem: GroupProblem; owners: Int32Array } | { problem: GroupProblem; bounds: Bounds };

/**
 * The sizes are rules if a simple deal can keep them, or if rows sit out. Otherwise they are left to the goals, of which
 * they are the first, so that the nearest possible sizes come out.
 */
async function splitIn(source: GroupProblem, run: Run): Promise<Start> {
  const sized = withSizes(source);
  const problem = sized.leftover ? sized : source;
  const sets = Lots.of(sized).all.length;
  if (sets < problem.agentCount && !problem.choices) {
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

/** The same, in the roster's groups or, if it may have more, in the fewest for which the rules are not proven to clash. */
export async function firstSplit(
  roster: Roster,
  source: GroupProblem,
  run: Run,
  compile: typeof compileRoster,
): Promise<Start & { roster: Roster }> {
  const isRefuted = (start: Start): boolean => "bounds" in start && start.bounds.impossible;
  const first = { ...(await splitIn(source, run)), roster };
  if (!roster.mayAddGroups || !isRefuted(first)) return first;
  const { all, sizes } = Lots.of(source);
  // No number of groups can hold rows that stay together and are too many for one.
  const most = sizes.some((size) => size > (roster.sizeLimits?.max ?? Infinity)) ? 0 : all.length;
  const yieldTurn = createYielder();
  for (let count = roster.groups.length + 1; count <= most; count++) {
    await yieldTurn();
    // More groups may yet do, so the "no" that is known does not answer the request.
    if (isOver(run)) return { roster, problem: source, bounds: new Bounds(source, undefined, run.notes) };
    const larger = withGroupCount(roster, count);
    const start = await splitIn(compile(larger), run);
    if (isRefuted(start)) continue;
    run.notes.add(`The rules cannot hold in fewer than ${count} groups.`);
    return { ...start, roster: larger };
  }
  return first;
}
