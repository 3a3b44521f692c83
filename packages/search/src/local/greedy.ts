import { NO_HOME } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { largestFirst } from "../state/lot-order.js";
import { type Lots, NONE } from "../state/lots.js";
import { shareFactors } from "../state/worth.js";
import { TUNING } from "../tuning.js";

function leastBreaching({ rules, sizes }: Bundles, lot: number): number {
  const move = { lot, back: NONE, from: NONE, to: 0 };
  let [chosen, least] = [0, Infinity];
  for (; move.to < sizes.length; move.to++) {
    const added = rules.permits(move) ? rules.breachesAdded(move) : Infinity;
    if (added < least) [chosen, least] = [move.to, added];
  }
  return chosen;
}

/**
 * A first allocation. Large lots go first, each to the agent for whom it does most good: for goods valued differently
 * by the gain in Nash welfare, and otherwise by the least rise in squared load. Lots that have a home stay there if
 * they can, and a lot is left over if nobody who wants it has room.
 *
 * It keeps lots whole and where they are allowed. It breaches a count only if no agent has room for a lot.
 */
export function greedyStart(lots: Lots, homes = lots.problem.homes): Bundles {
  const { problem, values } = lots;
  const { agentCount: n, itemCount, dimensionCount: l, stride, weights, weightSum } = problem;
  const bundles = new Bundles(lots);
  const factors = shareFactors(problem);
  const shares = new Float64Array(n * l);
  const byGain = !problem.identical && !problem.chores;
  const affordable = Math.floor(TUNING.maxGreedyWork / (problem.identical ? 4 : 1) / (itemCount * l));
  const compared = Math.min(n, Math.max(2, affordable));
  const cost = (lot: number, agent: number): number => {
    let sum = 0;
    for (let k = 0, at = agent * l; k < l; k++, at++) {
      const share = values[agent * stride + lot * l + k] * factors[at];
      sum += byGain ? -share / (shares[at] + share / 2 + 0.01 / itemCount) : share * (2 * shares[at] + share);
    }
    return byGain ? sum * weights[agent] : (sum * weightSum) / weights[agent];
  };
  const give = (lot: number, holder: number): void => {
    bundles.move(lot, holder);
    for (let k = 0; k < l && holder < n; k++)
      shares[holder * l + k] += values[holder * stride + lot * l + k] * factors[holder * l + k];
  };
  const order = largestFirst(lots, 1);
  for (const lot of homes ? order : []) {
    const home = homes?.[lot] ?? NO_HOME;
    if (home !== NO_HOME && bundles.rules.hasRoom(lot, home)) give(lot, home);
  }
  let turn = 0;
  for (const lot of order) {
    if (bundles.owners[lot] !== NONE) continue;
    const mayLeave = problem.leftover && bundles.rules.hasRoom(lot, n);
    let chosen = NONE;
    let least = Infinity;
    for (let tried = 0; tried < n && (tried < compared || chosen === NONE); tried++) {
      turn = turn + 1 === n ? 0 : turn + 1;
      if (!bundles.rules.hasRoom(lot, turn) || (mayLeave && !lots.isWanted(lot, turn))) continue;
      const price = cost(lot, turn);
      if (price < least || (price === least && bundles.sizes[turn] < bundles.sizes[chosen])) {
        chosen = turn;
        least = price;
      }
    }
    give(lot, chosen !== NONE ? chosen : mayLeave ? n : leastBreaching(bundles, lot));
  }
  return bundles;
}
