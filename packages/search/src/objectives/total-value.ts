import {
  type Fraction,
  type LinearGoal,
  MAX_TOTAL,
  type Problem,
  ratesOf,
  refusal,
  setting,
} from "@fairdim/model/internal";
import { total } from "../math/sums.js";
import { NetWorth } from "../state/net-worth.js";
import { toHighestBidders } from "./highest-bids.js";
import type { ObjectiveKind } from "./kind.js";
import { differInScale } from "./settleable.js";

/** Each agent's values in money, as costs to minimise. */
function linearForm(problem: Problem): LinearGoal[] {
  const { values, stride, dimensionCount: l } = problem;
  const costs = problem.weights.flatMap((_, holder) =>
    ratesOf(problem, holder).map(({ dimension, rate }) => ({
      holder,
      weight: (item: number) => values[holder * stride + item * l + dimension],
      rate: [-rate, 1n] as Fraction,
    })),
  );
  return [{ costs }];
}

/**
 * Raises what the items are worth to those who get them. The key is how many steps that falls short of `enough`, by
 * default of the total in which every lot goes where it is worth most.
 */
export function totalValue(problem: Problem, _c: number, enough?: number): ObjectiveKind {
  const net = new NetWorth(problem);
  const { lots } = net;
  const highest = new Float64Array(problem.itemCount);
  for (const lot of lots.all) highest[lot] = net.bidsOn(lot).highest;
  const target = enough ?? lots.all.reduce((sum, lot) => sum + highest[lot], 0);
  return {
    symmetric: !differInScale(problem),
    methods: ["levelling"],
    scoringCost: 2000 + 40 * problem.agentCount,
    exactKeys: Infinity,
    keysOf: (_, sums) => Float64Array.of(Math.max(0, target - net.total(sums))),
    figureOf: ({ sums }) => net.total(sums),
    isIdeal: ({ keys }) => keys[0] === 0,
    pricer: () => ({ cost: 80, change: (move) => net.loss(move) }),
    // With a known best total, a flow would only find it again.
    linear: enough === undefined ? () => linearForm(problem) : undefined,
    bound({ keys }, partial) {
      const { order, worth } = partial;
      const gains = new Float64Array(order.length + 1);
      for (let depth = order.length - 1; depth >= 0; depth--) gains[depth] = gains[depth + 1] + highest[order[depth]];
      return () => net.total(worth.sums) + gains[partial.depth] > target - keys[0];
    },
  };
}

/** Whether the values in money add up exactly as doubles. Those of `settle` always do. */
export function fitsWelfare({ money, totals, dimensionCount: l }: Problem): boolean {
  const inSteps = money?.scales.map((scale, agent) => Number(scale) * totals[agent * l + money.dimension]);
  return inSteps !== undefined && total(inSteps) <= MAX_TOTAL;
}

/** The total value as an objective of `solve`. Its figure is in money, and for chores is the total cost. */
export function welfare(problem: Problem, c: number): ObjectiveKind {
  const [{ money }, place] = [problem, setting("objective", "welfare")];
  if (!money)
    throw refusal.missingSetting`${place}: nothing says which dimension is money. Name it in ${setting("settle")}.`;
  if (!fitsWelfare(problem))
    throw refusal.tooLarge`${place}: the values have too many digits to be added exactly. Round them, or use a larger unit.`;
  const kind = totalValue(problem, c);
  return {
    ...kind,
    relaxedStart: toHighestBidders(problem),
    figureOf: (score) => Number(`${Math.abs(kind.figureOf(score))}e${money.exponent}`),
  };
}
