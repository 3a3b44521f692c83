import {
  arithmeticOf,
  type BundleCost,
  copiesUnder,
  costAt,
  type Fraction,
  isPlainSum,
  type LinearGoal,
  type Random,
  type Steps,
  SUMS,
  ZERO,
} from "@fairdim/model/internal";
import type { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { MinCostFlow } from "./min-cost-flow.js";
import { type Counter, countersOf, networkOf } from "./network.js";

/** The weight that all items have which have any; undefined if they differ. */
function commonWeight({ weight }: BundleCost, itemCount: number): number | undefined {
  let common = 0;
  for (let item = 0; item < itemCount; item++) {
    const own = weight(item);
    if (own > 0 && common > 0 && own !== common) return undefined;
    common ||= own;
  }
  return common;
}

/** Whether the network would be small enough, and could express the goals. */
function suits({ problem, holders, maxSize }: Lots, goals: readonly LinearGoal[]): boolean {
  const { itemCount, agentCount } = problem;
  const mayBeSingles =
    Math.min(
      itemCount,
      maxSize.reduce((sum, size) => sum + size, 0),
    ) <= agentCount;
  const isExpressible = (cost: BundleCost): boolean =>
    !cost.curve || mayBeSingles || commonWeight(cost, itemCount) !== undefined;
  return (
    itemCount * holders <= TUNING.maxFlowArcs &&
    goals.every(({ combine, costs }) => combine !== "largest" && costs.every(isExpressible))
  );
}

/**
 * The best allocation for ranked goals under the restrictions that make a network, in exact arithmetic. No allocation that
 * keeps all the rules does better, so it is optimal if the checker passes it, and otherwise a bound. Undefined if the
 * goals are no flow, or no allocation keeps those restrictions.
 *
 * A curve on a count has an arc for each unit. Under any other curve, each item is charged as if it were alone in its
 * bundle. By convexity that is never more than the true cost, and it is the true cost if the item does end up alone.
 */
export function* bestFlow(lots: Lots, goals: readonly LinearGoal[], random: Random): Steps<Int32Array | undefined> {
  const { problem, holders, maxSize } = lots;
  if (goals.length === 0 || !suits(lots, goals)) return undefined;
  const copies = copiesUnder(problem, goals);
  const curves = goals.flatMap(({ costs }) => costs.filter(({ curve }) => curve));
  const steps = new Map(curves.map((cost) => [cost, commonWeight(cost, problem.itemCount)]));
  const counted = curves.flatMap((cost): Counter[] => {
    const kinds = [...copies.keys()].filter((kind) => cost.weight(copies[kind][0]) > 0);
    const max = Math.min(
      maxSize[cost.holder] ?? Infinity,
      kinds.reduce((sum, kind) => sum + copies[kind].length, 0),
    );
    return steps.get(cost) ? [{ kinds, teams: [[cost.holder]], min: 0, max, cost }] : [];
  });
  const { units, ...network } = networkOf(lots, copies, [...countersOf(lots, copies), ...counted]);
  yield;
  const flow = new MinCostFlow(network);

  const cells = copies.length * holders;
  for (const goal of goals) {
    const arithmetic = arithmeticOf(goal);
    const { identity, combine, invert } = arithmetic;
    const rise = (cost: BundleCost, from: number, to: number): Fraction =>
      combine(costAt(cost, to), invert(costAt(cost, from)));
    const byHolder = Array.from({ length: holders }, (): BundleCost[] => []);
    const ofUnits = new Map<number, Fraction>();
    for (const cost of goal.costs) {
      const [first, end] = units.get(cost) ?? [0, 0];
      const step = steps.get(cost) ?? 0;
      for (let unit = 0; unit < end - first; unit++)
        ofUnits.set(first + unit, rise(cost, unit * step, (unit + 1) * step));
      if (!units.has(cost)) byHolder[cost.holder].push(cost);
    }
    const itemOf = (arc: number): number => copies[Math.floor(arc / holders)][0];
    const exact = (arc: number): Fraction =>
      arc < cells
        ? byHolder[arc % holders].reduce((sum, cost) => combine(sum, rise(cost, 0, cost.weight(itemOf(arc)))), identity)
        : (ofUnits.get(arc) ?? identity);
    const whole = (arc: number): number => {
      let sum = 0;
      if (arc < cells) for (const { weight } of byHolder[arc % holders]) sum += weight(itemOf(arc));
      return sum;
    };
    if (!(yield* flow.minimise(exact, arithmetic, isPlainSum(goal) ? whole : undefined))) return undefined;
  }
  // Ties are broken by lot, so that it is no advantage to come first in the table.
  const byLot = (arc: number): number => (arc < cells ? random.below(1000) : 0);
  yield* flow.minimise(() => ZERO, SUMS, byLot);

  const owners = new Int32Array(problem.itemCount);
  for (const [kind, items] of copies.entries()) {
    // Copies are neighbours, so each holder gets a run of them.
    for (let holder = 0, [item] = items; holder < holders; holder++)
      for (let left = flow.flows[kind * holders + holder]; left > 0; left--) owners[item++] = holder;
  }
  const sharesBundle = ({ holder, weight }: BundleCost): boolean =>
    owners.filter((owner, item) => owner === holder && weight(item) > 0).length > 1;
  return curves.some((cost) => !units.has(cost) && sharesBundle(cost)) ? undefined : owners;
}
