import { ceilDivide, EnvyGraph, exactPayments, type Problem } from "@fairdim/model/internal";
import { randomMove } from "../local/moves.js";
import type { Pricer } from "../local/objective-annealing.js";
import { NetWorth } from "../state/net-worth.js";
import { sumsAt } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { type LiveAllocation, MARGIN, type ObjectiveKind } from "./kind.js";
import { isLevel } from "./own-shares.js";
import { differInScale, isAlwaysSettleable } from "./settleable.js";

/** It outweighs any change in the squares of bundles, which are worth at most 10^15 steps. */
const PER_STEP_LOST = 1e32;

/** Evens out what the agents think of their own bundles, by moves that lose none of the total value. */
function evenPricer(net: NetWorth, { bundles, worth }: LiveAllocation): Pricer {
  const { weights } = net.lots.problem;
  const squareChange = (holder: number, gain: number): number =>
    holder < weights.length ? (gain * (2 * net.ofBundle(holder, worth.sums) + gain)) / weights[holder] : 0;
  return {
    cost: 150,
    change(move) {
      const loss = net.loss(move);
      if (loss !== 0) return loss * PER_STEP_LOST;
      return squareChange(move.from, -net.carried(move.from, move)) + squareChange(move.to, net.carried(move.to, move));
    },
    propose(move, random) {
      for (let tries = 0; tries < TUNING.tieProposals; tries++)
        if (randomMove(move, bundles, random) && net.loss(move) <= 0) return true;
      return false;
    },
  };
}

/**
 * Lowers the money that changes hands under maximin payments, beyond each agent's share of the cash. The key is that sum
 * in steps, rounded up. It is meant to follow `totalValue`: its bound and its pricer take the total as fixed.
 */
export function payments(problem: Problem): ObjectiveKind {
  const { agentCount, weights, weightSum } = problem;
  const net = new NetWorth(problem);
  const isAlike = isAlwaysSettleable(problem);
  /** Agents who value alike each end with their due, so their payments need no envy graph. */
  const paymentsFor = (sums: Float64Array): { exact: bigint[]; over: bigint } => {
    if (!isAlike) {
      const graph = new EnvyGraph(problem, (agent, bundle, at) => sums[sumsAt(problem, agent, bundle) + at]);
      return exactPayments(problem, graph, 0n);
    }
    const [total, over] = [BigInt(net.total(sums)), BigInt(weightSum)];
    return {
      exact: weights.map((weight, agent) => total * BigInt(weight) - over * BigInt(net.ofBundle(agent, sums))),
      over,
    };
  };
  return {
    symmetric: !differInScale(problem),
    methods: ["levelling"],
    scoringCost: 3000 + 400 * agentCount * (isAlike ? 1 : agentCount),
    exactKeys: Infinity,
    keysOf(_, sums) {
      const { exact, over } = paymentsFor(sums);
      const received = exact.reduce((sum, amount) => (amount > 0n ? sum + amount : sum), 0n);
      return Float64Array.of(Number(ceilDivide(received, over)));
    },
    figureOf: ({ keys }) => keys[0],
    isIdeal: (score) => score.keys[0] === 0 || (isAlike && !problem.money?.debts && isLevel(problem, score)),
    pricer: (live) => evenPricer(net, live),
    bound(best, { worth, remaining }) {
      if (!isAlike) return () => true;
      const total = net.total(best.sums);
      const slack =
        (MARGIN / 1000) *
        net.rates[0].reduce((sum, { dimension, rate }) => sum + Math.abs(rate) * problem.totals[dimension], 0);
      // Only the debts that are left can lower what bundles have above their dues, and only the assets what they lack.
      return () => {
        let [above, below] = [0, 0];
        for (let agent = 0; agent < agentCount; agent++) {
          const excess = net.ofBundle(agent, worth.sums) - (total * weights[agent]) / weightSum;
          if (excess > 0) above += excess;
          else below -= excess;
        }
        for (const { dimension, rate } of net.rates[0]) {
          if (rate < 0) above += rate * remaining[dimension];
          else below -= rate * remaining[dimension];
        }
        return Math.max(above, below) - slack <= best.keys[0] - 1;
      };
    },
  };
}
