import { EnvyGraph, type Money, type Problem, partsOf } from "@fairdim/model/internal";
import type { Pricer } from "../local/objective-annealing.js";
import { sumsAt } from "../state/worth.js";
import type { LiveAllocation, ObjectiveKind } from "./kind.js";

/** Whether two agents whose values may be the same up to a factor differ in money. */
function differInScale({ agentCount, dimensionCount, totals }: Problem, { dimension, scales }: Money): boolean {
  const seen = new Map<number, bigint>();
  for (let agent = 0; agent < agentCount; agent++) {
    const total = totals[agent * dimensionCount + dimension];
    if ((seen.get(total) ?? scales[agent]) !== scales[agent]) return true;
    seen.set(total, scales[agent]);
  }
  return false;
}

/** Leads items to those who value them most in money. With every item there, no trade of bundles gains anything. */
function welfarePricer({ agentCount, chores }: Problem, money: Money, { bundles }: LiveAllocation): Pricer {
  const scales = money.scales.map((scale) => (chores ? -1 : 1) * Number(scale));
  return {
    cost: 80,
    change(move) {
      const worthTo = (agent: number): number =>
        agent < agentCount ? scales[agent] * bundles.lots.carried(move, agent, money.dimension) : 0;
      return worthTo(move.from) - worthTo(move.to);
    },
  };
}

/** Without money, or among agents who value alike, there is no envy that payments cannot end. */
export function isAlwaysSettleable(problem: Problem): boolean {
  return !problem.money || (problem.identical && !differInScale(problem, problem.money));
}

/** Lowers the envy in the dimension that is money which no payments can end. */
export function settleable(problem: Problem): ObjectiveKind {
  const { money, agentCount } = problem;
  if (!money) throw new TypeError("No dimension is money.");
  const parts = partsOf(problem);
  return {
    symmetric: !differInScale(problem, money),
    scoringCost: 3000 + 400 * agentCount * agentCount,
    exactKeys: Infinity,
    keysOf(_, sums) {
      const worth = (agent: number, bundle: number): number => sums[sumsAt(problem, agent, bundle) + money.dimension];
      return Float64Array.of(Number(new EnvyGraph(problem, money, parts, worth).subsidies().unsettled));
    },
    figureOf: ({ keys }) => keys[0],
    isIdeal: ({ keys }) => keys[0] === 0,
    pricer: (live) => welfarePricer(problem, money, live),
  };
}
