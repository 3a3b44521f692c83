// Groups that start from the split on screen, and differ from it as little as will do.
import type { Grouped, GroupResult, Roster } from "@fairdim/model";
import { group } from "@fairdim/solve";
import { rulesFromStart } from "../carry-over.js";
import type { Answer } from "../solver-run.js";
import type { GroupingOptions } from "./fingerprint.js";

/** Averages this near, in standard deviations, are not worth moving anyone for. Nor is a gain smaller than `SLACK`. */
const NEAR = 0.15;
const SLACK = 0.05;
/** The share of the best split's wishes and first choices that is good enough. The last few would cost most of the moves. */
const ENOUGH_WISHES = 0.95;
/** Bisection takes about this many searches, which share the time limit. */
const SEARCHES = 8;

function hasSizesOf(split: Grouped, best: Grouped): boolean {
  const squares = ({ figures }: Grouped): number =>
    Object.values(figures).reduce((sum, { size }) => sum + size ** 2, 0);
  return !split.otherSizes || (best.otherSizes !== undefined && squares(split) <= squares(best));
}

function isNearly(split: Grouped, best: Grouped): boolean {
  return (
    hasSizesOf(split, best) &&
    split.countGap <= Math.max(1, best.countGap) &&
    (split.wishes?.met ?? 0) >= ENOUGH_WISHES * (best.wishes?.met ?? 0) &&
    (split.choices?.none.length ?? 0) <= (best.choices?.none.length ?? 0) &&
    (split.choices?.ranks[0].count ?? 0) >= ENOUGH_WISHES * (best.choices?.ranks[0].count ?? 0) &&
    split.averageGap <= Math.max(NEAR, best.averageGap + SLACK)
  );
}

export async function withFewMoves(roster: Roster, options: GroupingOptions): Promise<Answer> {
  const { evenOut, isOffer, match, wishes, seed, timeLimit, signal } = options;
  const { from, pin } = rulesFromStart(options, { agents: roster.groups, items: roster.rows });
  let pins = { ...pin, ...roster.rules?.pin };
  const search = (maxMoves?: number, seconds = timeLimit / SEARCHES): Promise<GroupResult> =>
    group(
      { ...roster, rules: { ...roster.rules, from, pin: pins, maxMoves } },
      { match, wishes, seed, signal, timeLimit: seconds },
    );
  const isKept = !evenOut && !isOffer;
  if (isKept || evenOut?.maxMoves !== undefined) {
    const split = await search(evenOut?.maxMoves ?? 0);
    if ("allocation" in split) return { allocation: split.allocation };
  }

  let best = await search();
  if (!("allocation" in best)) {
    // The changes by hand may be what the rules forbid.
    pins = { ...roster.rules?.pin };
    best = await search(undefined, timeLimit / 2);
    if (!("allocation" in best)) return isOffer ? { offer: 0 } : { result: best };
  }
  const isEnough = isKept ? hasSizesOf : isNearly;
  let [fewest, tooFew] = [best, -1];
  while (tooFew + 1 < (fewest.moves ?? 0) && !signal?.aborted) {
    // Often no move is needed, which one search shows.
    const moves = tooFew < 0 ? 0 : Math.floor((tooFew + (fewest.moves ?? 0)) / 2);
    const split = await search(moves);
    if ("allocation" in split && isEnough(split, best)) fewest = split;
    else tooFew = moves;
  }
  return isOffer ? { offer: fewest.moves ?? 0 } : { allocation: fewest.allocation };
}
