// Goals in the form that a min-cost flow or an integer program can minimise.
import { type Arithmetic, combineAll, compareFractions, type Fraction, PRODUCTS, SUMS } from "../numbers/fractions.js";
import type { Problem } from "./problem.js";
import { itemClasses } from "./symmetry.js";

/** What one holder's bundle costs, as a function of the sum of its items' weights. */
export interface BundleCost {
  /** An agent, or the leftovers. A holder may have several costs, or none. */
  readonly holder: number;
  /** A whole number, 0 or more. The weights of all items add up to at most 2^52. */
  weight(item: number): number;
  /** The cost of one unit of the sum, by default 1. */
  readonly rate?: Fraction;
  /** In place of a rate: the cost of a sum. It must be convex, or in a product have a convex logarithm. */
  curve?(sum: number): Fraction;
}

/** A figure to minimise. */
export interface LinearGoal {
  readonly costs: readonly BundleCost[];
  /** How the costs make one figure, by default `sum`. The costs of a `product` are positive curves. */
  readonly combine?: "sum" | "largest" | "product";
}

export function arithmeticOf({ combine }: LinearGoal): Arithmetic {
  return combine === "product" ? PRODUCTS : SUMS;
}

/** Whether the goal only adds up weights, so that its figure is a whole number, 0 or more. */
export function isPlainSum({ costs, combine = "sum" }: LinearGoal): boolean {
  return combine === "sum" && costs.every(({ rate, curve }) => !rate && !curve);
}

export function costAt({ rate: [top, bottom] = [1n, 1n], curve }: BundleCost, sum: number): Fraction {
  return curve ? curve(sum) : [top * BigInt(sum), bottom];
}

/** For each cost of a goal, the summed weight of its holder's bundle. */
export function weightsHeld({ costs }: LinearGoal, owners: Int32Array): number[] {
  const bundles = new Map(costs.map(({ holder }): [number, number[]] => [holder, []]));
  for (const [item, owner] of owners.entries()) bundles.get(owner)?.push(item);
  return costs.map(({ holder, weight }) => bundles.get(holder)?.reduce((sum, item) => sum + weight(item), 0) ?? 0);
}

/** A goal's exact figure for an allocation. */
export function costOf(goal: LinearGoal, owners: Int32Array): Fraction {
  const costs = weightsHeld(goal, owners).map((sum, at) => costAt(goal.costs[at], sum));
  if (goal.combine !== "largest" || costs.length === 0) return combineAll(costs, arithmeticOf(goal));
  return costs.reduce((largest, cost) => (compareFractions(cost, largest) > 0 ? cost : largest));
}

/** Compares two allocations by ranked goals, exactly. Negative if the first is better. */
export function compareByGoals(goals: readonly LinearGoal[], a: Int32Array, b: Int32Array): number {
  return goals.reduce((order, goal) => order || compareFractions(costOf(goal, a), costOf(goal, b)), 0);
}

/** All items, in sets of copies: neighbours that no restriction and no goal tells apart, such as a course's seats. */
export function copiesUnder(problem: Problem, goals: readonly LinearGoal[]): number[][] {
  const costs = goals.flatMap((goal) => goal.costs);
  const classes = itemClasses(problem);
  const copies: number[][] = [];
  for (let item = 0; item < problem.itemCount; item++) {
    const isCopy =
      classes[item] === classes[item - 1] && costs.every(({ weight }) => weight(item) === weight(item - 1));
    if (isCopy) copies[copies.length - 1].push(item);
    else copies.push([item]);
  }
  return copies;
}
