import { EnvyGraph, type Money, type Problem, partsOf } from "@fairdim/model/internal";
import { sumsAt } from "../state/worth.js";
import type { LiveAllocation, ObjectiveKind, Pricer, Score } from "./kind.js";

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

/**
 * Where a dimension is money: first lowers the envy in it that no payments can end, and only then improves `then`.
 * Among agents who value alike there is no such envy.
 */
export function settleableFirst(problem: Problem, then: ObjectiveKind): ObjectiveKind {
  const { money, agentCount, identical } = problem;
  if (!money) return then;
  const unlike = differInScale(problem, money);
  if (identical && !unlike) return then;
  const parts = partsOf(problem);
  const inner = (score: Score): Score => ({ ...score, keys: score.keys.subarray(1) });
  const settles = ({ keys }: Score): boolean => keys[0] === 0;
  const { bound, holding } = then;
  return {
    ...then,
    symmetric: then.symmetric && !unlike,
    methods: [],
    scoringCost: then.scoringCost + 3000 + 400 * agentCount * agentCount,
    exactKeys: then.exactKeys + 1,
    keysOf(owners, sums) {
      const worth = (agent: number, bundle: number): number => sums[sumsAt(problem, agent, bundle) + money.dimension];
      const rest = then.keysOf(owners, sums);
      const keys = new Float64Array(1 + rest.length);
      keys[0] = Number(new EnvyGraph(problem, money, parts, worth).subsidies().unsettled);
      keys.set(rest, 1);
      return keys;
    },
    compareExactly: (a, b) => then.compareExactly(inner(a), inner(b)),
    figureOf: (score) => then.figureOf(inner(score)),
    isIdeal: (score) => settles(score) && then.isIdeal(inner(score)),
    hasGained: (earlier, later) => later.keys[0] < earlier.keys[0] || then.hasGained(inner(earlier), inner(later)),
    pricer: (live, best, sharpness) =>
      (settles(best) && then.pricer?.(live, inner(best), sharpness)) || welfarePricer(problem, money, live),
    bound: (best, partial, floors) => (settles(best) && bound ? bound(inner(best), partial, floors) : () => true),
    holding: holding && ((score) => holding(inner(score))),
  };
}
