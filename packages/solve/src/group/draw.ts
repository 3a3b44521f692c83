import type { Allocation, Draw, Roster } from "@fairdim/model";
import {
  advise,
  counted,
  createYielder,
  type GroupProblem,
  LIMITS,
  type Match,
  nameAllocation,
  Random,
  readShare,
  refusal,
  type Steps,
  setting,
  unusable,
  wholeNumber,
} from "@fairdim/model/internal";
import { AcceptableSplits } from "@fairdim/search/internal";
import { isOver, type Run } from "../run.js";
import type { GroupSearchOptions } from "./options.js";

export interface DrawRequest {
  share: number;
  /** How many splits to draw after the first. */
  more: number;
}

/** Undefined if no draw is asked for. */
export function drawRequestOf(
  { draw, draws }: GroupSearchOptions,
  { rows, rules, choices }: Roster,
): DrawRequest | undefined {
  const [DRAW, DRAWS] = [setting("draw"), setting("draws")];
  if (draw === undefined) {
    if (draws === undefined) return undefined;
    throw refusal.missingSetting`${DRAWS}: nothing says which splits to draw from. For the most alike tenth, ${advise("draw", "10%")}.`;
  }
  const share = readShare(draw);
  if (!(share > 0 && share <= 1))
    throw unusable(DRAW, draw, "Give a share above 0 and up to 100%, such as 10% or 0.1.");
  if (rules?.wishes?.with?.length || rules?.wishes?.without?.length)
    throw refusal.conflict`${DRAW}: a draw at random cannot follow wishes. Drop them, or make them rules that keep rows together or apart.`;
  if (choices)
    throw refusal.conflict`${DRAW}: a draw at random cannot follow choices or ratings. Leave out one or the other.`;
  const more = draws === undefined ? 0 : wholeNumber(draws, DRAWS);
  const most = Math.floor(LIMITS.drawnRows / rows.length);
  if (more > most)
    throw refusal.tooLarge`${DRAWS}: one result can hold ${counted(most, "draw")} of this table. Ask for fewer, in runs with different seeds.`;
  return { share, more };
}

/** Draws splits until there are enough or the run is over. Undefined if there is not even one by then. */
export async function drawSplits(
  { groups: agents, rows: items }: Roster,
  problem: GroupProblem,
  { share, more }: DrawRequest,
  match: Match,
  run: Run,
): Promise<{ owners: Int32Array; ended: boolean; fields: { draw: Draw; draws?: Allocation[] } } | undefined> {
  const acceptable = new AcceptableSplits(problem, share, match === "spreads" ? "spreads" : "averages");
  const splits: Int32Array[] = [];
  function* drawAll(): Steps<void> {
    yield* acceptable.prepare();
    for (const random = new Random(run.seed, 6); splits.length <= more; yield)
      splits.push(yield* acceptable.draw(random));
  }
  const yieldTurn = createYielder();
  for (const _ of drawAll()) {
    await yieldTurn();
    if (isOver(run)) break;
  }
  const [owners, ...others] = splits;
  if (!owners) return undefined;
  const pairs = acceptable.pairs?.map(({ rows, together }) => ({ rows: rows.map((row) => items[row]), together }));
  const maxGap = share < 1 ? acceptable.limit[0] : undefined;
  const draw = {
    share,
    acceptable: acceptable.reached,
    ...(maxGap !== undefined && { maxGap }),
    ...(pairs && { pairs }),
  };
  const draws = others.map((each) => nameAllocation({ agents, items }, each));
  return { owners, ended: others.length === more, fields: { draw, ...(more > 0 && { draws }) } };
}
