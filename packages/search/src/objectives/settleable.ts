import { EnvyGraph, type Problem, ratesOf } from "@fairdim/model/internal";
import { NetWorth } from "../state/net-worth.js";
import { sumsAt } from "../state/worth.js";
import type { ObjectiveKind } from "./kind.js";

/** Whether two agents whose values may be the same up to a factor differ in money. */
export function differInScale(problem: Problem): boolean {
  const { agentCount, dimensionCount, totals } = problem;
  const seen = new Map<string, string>();
  for (let agent = 0; agent < agentCount; agent++) {
    const rates = ratesOf(problem, agent);
    const total = rates.map(({ dimension }) => totals[agent * dimensionCount + dimension]).join();
    const scale = rates.map(({ rate }) => rate).join();
    if ((seen.get(total) ?? scale) !== scale) return true;
    seen.set(total, scale);
  }
  return false;
}

/** Without money, or among agents who value alike, there is no envy that payments cannot end. */
export function isAlwaysSettleable(problem: Problem): boolean {
  return !problem.money || (problem.identical && !differInScale(problem));
}

/** Lowers the envy in the dimension that is money which no payments can end. */
export function settleable(problem: Problem): ObjectiveKind {
  const { agentCount } = problem;
  const net = new NetWorth(problem);
  return {
    symmetric: !differInScale(problem),
    scoringCost: 3000 + 400 * agentCount * agentCount,
    exactKeys: Infinity,
    keysOf(_, sums) {
      const graph = new EnvyGraph(problem, (agent, bundle, at) => sums[sumsAt(problem, agent, bundle) + at]);
      return Float64Array.of(Number(graph.subsidies().unsettled));
    },
    figureOf: ({ keys }) => keys[0],
    isIdeal: ({ keys }) => keys[0] === 0,
    // With every item where it is worth most, no trade of bundles gains anything.
    pricer: () => ({ cost: 80, change: (move) => net.loss(move) }),
  };
}
