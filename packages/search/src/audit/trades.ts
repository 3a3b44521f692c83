import { Bundles } from "../state/bundles.js";
import { type Lots, NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";

/** Whether the move is better for one of its two sides in some dimension, and worse for neither in any. */
function isImprovement(lots: Lots, move: Move): boolean {
  const { agentCount, dimensionCount, chores } = lots.problem;
  let better = false;
  for (let sign = -1; sign <= 1; sign += 2) {
    const agent = sign < 0 ? move.from : move.to;
    for (let k = 0; k < dimensionCount && agent < agentCount; k++) {
      const gain = (chores ? -sign : sign) * lots.carried(move, agent, k);
      if (gain < 0) return false;
      better ||= gain > 0;
    }
  }
  return better;
}

/**
 * Tries every gift and swap of lots for a Pareto improvement that keeps the rules, which is the kind that a person can
 * check at a glance. It pauses after each lot, and returns the improved allocation.
 */
export function* findTrade(lots: Lots, owners: Int32Array): Generator<void, Int32Array | undefined> {
  const bundles = new Bundles(lots, owners);
  for (const [index, lot] of lots.all.entries()) {
    const move: Move = { lot, back: NONE, from: owners[lot], to: NONE };
    const works = (back: number, to: number): boolean => {
      move.back = back;
      move.to = to;
      return to !== move.from && isImprovement(lots, move) && bundles.rules.keeps(move);
    };
    const found =
      lots.problem.weights.some((_, agent) => works(NONE, agent)) ||
      lots.all.subarray(index + 1).some((back) => works(back, owners[back]));
    if (found) {
      bundles.move(lot, move.to);
      if (move.back !== NONE) bundles.move(move.back, move.from);
      return bundles.owners;
    }
    yield;
  }
  return undefined;
}
