// What follows from the highest bid on each lot, which no rule can raise.
import { type Problem, withRestrictions } from "@fairdim/model/internal";
import { NetWorth } from "../state/net-worth.js";

/** Gives each lot to a highest bidder, the largest lots first and so as to even the bundles. It may break rules. */
export function toHighestBidders(problem: Problem): Int32Array {
  const net = new NetWorth(problem);
  const { lots } = net;
  const held = new Float64Array(lots.holders);
  const holderOf = new Int32Array(problem.itemCount);
  const all = Array.from(lots.all, (lot) => ({ lot, ...net.bidsOn(lot) }));
  for (const { lot, bidders, highest } of all.sort((a, b) => Math.abs(b.highest) - Math.abs(a.highest))) {
    const need = (holder: number): number =>
      holder < problem.agentCount ? (-highest * held[holder]) / problem.weights[holder] : -Infinity;
    const [first = 0, ...others] = bidders.filter((holder) => net.ofLot(holder, lot) === highest);
    holderOf[lot] = others.reduce((a, b) => (need(b) > need(a) ? b : a), first);
    held[holderOf[lot]] += highest;
  }
  return lots.lotOf.map((lot) => holderOf[lot]);
}

/** Pins each lot that has the same holder in every allocation whose total is at least `total` steps. */
export function withClearWinners(problem: Problem, total: number): Problem {
  const net = new NetWorth(problem);
  const all = Array.from(net.lots.all, (lot) => ({ lot, ...net.bidsOn(lot) }));
  const slack = all.reduce((sum, { highest }) => sum + highest, 0) - total;
  const pins = all.flatMap(({ lot, bidders, highest }) => {
    const near = bidders.filter((holder) => net.ofLot(holder, lot) >= highest - slack);
    return near.length === 1 && near[0] < problem.agentCount
      ? [{ kind: "fixed" as const, item: lot, agent: near[0] }]
      : [];
  });
  return withRestrictions(problem, pins);
}
