import type { Grouped, GroupResult, Roster } from "@fairdim/model";
import { judgeGroups, mergeRules, Random, withGroupsOf } from "@fairdim/model/internal";
import { group } from "@fairdim/solve";
import { fingerprintOf, type GroupingOptions } from "./fingerprint.js";

const TRIES = 12;

function isBetter(a: Grouped, b: Grouped): boolean {
  const faults = ({ countGap, wishes, moves = 0, averageGap }: Grouped): number[] => [
    countGap,
    -(wishes?.met ?? 0),
    moves,
    averageGap,
  ];
  const [ours, theirs] = [faults(a), faults(b)];
  const first = ours.findIndex((fault, at) => fault !== theirs[at]);
  return ours[first] < theirs[first];
}

/**
 * Forms groups that have not been shown yet. A small list often has one best split, which every seed finds. Then the
 * search is run again with random pairs from its groups kept apart, and the best of the new splits is taken.
 */
export async function anotherSplit(
  roster: Roster,
  { avoid, match, wishes, draw, seed, timeLimit, signal }: GroupingOptions,
): Promise<GroupResult> {
  const options = { match, wishes, draw, seed, signal };
  const deadline = Date.now() + timeLimit * 1000;
  const first = await group(roster, { ...options, timeLimit });
  const isNew = ({ allocation }: Grouped): boolean => !avoid.includes(fingerprintOf(roster, allocation));
  // Passing over a split that was drawn would bias the draw.
  if (!("allocation" in first) || draw || isNew(first)) return first;
  const random = new Random(seed);
  const pairIn = ({ allocation }: Grouped): string[][] => {
    const groups = Object.values(allocation).filter(({ length }) => length > 1);
    return groups.length > 0 ? [random.shuffle([...groups[random.below(groups.length)]]).slice(0, 2)] : [];
  };
  let best: Grouped | undefined;
  let apart = pairIn(first);
  for (let tried = 0; tried < TRIES && Date.now() < deadline && !signal?.aborted; tried++) {
    const left = Math.max(0.001, (deadline - Date.now()) / 1000);
    const found = await group(
      { ...roster, rules: mergeRules(roster.rules, { apart }) },
      { ...options, timeLimit: left },
    );
    // Variety is no reason for other sizes.
    const fits = "allocation" in found && (first.otherSizes || !found.otherSizes);
    const split = fits ? judgeGroups(withGroupsOf(roster, found), found.allocation) : undefined;
    if (split && isNew(split) && (!best || isBetter(split, best))) best = split;
    // A split that has been shown too is broken up in its turn.
    apart = split && !isNew(split) ? [...apart, ...pairIn(split)] : pairIn(first);
  }
  if (best && roster.columns.length === 0 && !roster.rules?.wishes) return best;
  const note = best
    ? "The most even split has been shown already, so this is the best of the others that were tried."
    : "No split was found that has not been shown already.";
  const result = best ?? first;
  return { ...result, notes: [...result.notes, note] };
}
