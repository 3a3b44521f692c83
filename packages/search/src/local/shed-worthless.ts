import { Bundles } from "../state/bundles.js";
import type { Candidate } from "../state/candidate.js";
import { type Lots, NONE } from "../state/lots.js";

/**
 * Leaves over whatever is worth nothing to its holder, where the rules allow and that is no move. Nobody's own value
 * falls and no envy grows, so the allocation is as fair and as good as it was.
 */
export function shedWorthless(lots: Lots, { owners, removals }: Candidate): Candidate {
  const bundles = new Bundles(lots, owners);
  const to = lots.problem.agentCount;
  for (const lot of lots.all) {
    const from = owners[lot];
    if (from === to || lots.isWanted(lot, from) || lots.movesTo(lot, to) > lots.movesTo(lot, from)) continue;
    if (bundles.rules.keeps({ lot, back: NONE, from, to })) bundles.move(lot, to);
  }
  const stays = (item: number): boolean => bundles.owners[item] === owners[item];
  const envy = lots.problem.criterion === "envy";
  return {
    owners: bundles.owners,
    removals: envy ? removals?.map((removal) => ({ ...removal, items: removal.items.filter(stays) })) : removals,
  };
}
