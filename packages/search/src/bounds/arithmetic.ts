import { floorRatio, hasEqualWeights, type Problem } from "@fairdim/model/internal";
import { Lots } from "../state/lots.js";
import { columnAt, columnOffsets, valuationCount } from "../state/worth.js";
import { sizeBound } from "./bundle-sizes.js";
import { categoryBound } from "./categories.js";
import { discrepancyBound } from "./discrepancy.js";
import { firstWhere, movesBound } from "./fewest-moves.js";
import { mayLeaveValue } from "./leftovers.js";

/** No allocation has a c below `c`, by an argument that needs no search. */
export type ArithmeticBound =
  | { c: 0; by: "trivial" }
  /** The dimension's total cannot be cut into the agents' exact shares. */
  | { c: 1; by: "divisibility"; dimension: number }
  /** The item is worth more than any agent's share of the dimension. */
  | { c: 1; by: "large-item"; dimension: number; item: number }
  /** Nobody may hold two items, and whoever holds this one prefers another. */
  | { c: 1; by: "no-favourite"; item: number }
  /** Each of these items must be removed from whichever bundle holds it, and some bundle holds c of them. */
  | { c: number; by: "dominant-items"; items: number[] }
  /** The dimensions are labels of which no item has two, and their counts cannot be dealt out more evenly. */
  | { c: number; by: "category"; dimensions: number[] }
  /** However two agents split the items, their differences in all dimensions together are too large. */
  | { c: number; by: "discrepancy" }
  /** For any smaller c, the sizes that the bundles would need do not add up to the number of items. */
  | { c: number; by: "bundle-sizes" }
  /** Any smaller c takes more moves than are allowed. */
  | { c: number; by: "move-limit" };

const TRIVIAL: ArithmeticBound = { c: 0, by: "trivial" };

/**
 * Agents who value alike are fair up to 0 only if each has exactly its share of every dimension. Of the obstacles to
 * that, it gives the one that matters most: the item that overshoots furthest, or else the coarsest dimension.
 */
function exactShares(problem: Problem): ArithmeticBound | undefined {
  const { values, totals, itemCount, dimensionCount: l, weights, weightSum } = problem;
  const heaviest = weights.reduce((a, b) => Math.max(a, b));
  const largestShares = totals.subarray(0, l).map((total) => floorRatio(total, heaviest, weightSum));
  const shareAt = (cell: number): number => values[cell] / totals[cell % l];
  let worst = -1;
  for (let cell = 0; cell < itemCount * l; cell++) {
    if (values[cell] > largestShares[cell % l] && (worst < 0 || shareAt(cell) > shareAt(worst))) worst = cell;
  }
  if (worst >= 0) return { c: 1, by: "large-item", dimension: worst % l, item: Math.floor(worst / l) };
  // The weights have no common factor, so all shares are whole only if their sum divides the total.
  const uneven = [...largestShares.keys()].filter((k) => totals[k] % weightSum !== 0);
  const [dimension] = uneven.sort((a, b) => totals[a] - totals[b]);
  return dimension === undefined ? undefined : { c: 1, by: "divisibility", dimension };
}

/**
 * An item is dominant if every agent has a dimension in which it outweighs all other items together. Such an item
 * leaves envy, or for chores an excess, until it is itself removed. This is the argument of Theorem 6.
 */
export function dominantItems(problem: Problem): Extract<ArithmeticBound, { by: "dominant-items" }> | undefined {
  const { values, totals, stride, itemCount, agentCount, dimensionCount: l } = problem;
  if (!hasEqualWeights(problem) || (problem.criterion === "proportional" && !problem.chores)) return undefined;
  const valuations = valuationCount(problem);
  const items: number[] = [];
  for (let item = 0; item < itemCount; item++) {
    let valuation = 0;
    for (; valuation < valuations; valuation++) {
      let k = 0;
      while (k < l && 2 * values[valuation * stride + item * l + k] <= totals[valuation * l + k]) k++;
      if (k === l) break;
    }
    if (valuation === valuations) items.push(item);
  }
  if (items.length === 0) return undefined;
  // Under the weak notion each dimension has its own removals, and has only one dominant item.
  return { c: problem.notion === "strong" ? Math.ceil(items.length / agentCount) : 1, by: "dominant-items", items };
}

/** If everyone holds one good at most, they are free of envy only if each good is its holder's favourite. */
function noFavourite({ problem, maxSize }: Lots): ArithmeticBound | undefined {
  if (problem.chores || problem.criterion !== "envy" || !hasEqualWeights(problem)) return undefined;
  if (maxSize.subarray(0, problem.agentCount).some((size) => size > 1)) return undefined;
  const columns = Array.from(columnOffsets(problem), (offset) => columnAt(problem, offset));
  const tops = columns.map((column) => column.reduce((a, b) => Math.max(a, b), 0));
  const item = columns[0].findIndex(
    (_, at) => columns.some((column) => column[at] > 0) && columns.every((column, k) => column[at] < tops[k]),
  );
  return item < 0 ? undefined : { c: 1, by: "no-favourite", item };
}

/** The best of the bounds that rest on every valued item being handed out. Other rules can only raise the least c. */
function boundOnValues(problem: Problem): ArithmeticBound {
  const shares = (problem.identical && exactShares(problem)) || TRIVIAL;
  const dominant = dominantItems(problem) ?? TRIVIAL;
  const counted = [shares, dominant, categoryBound(problem) ?? TRIVIAL].reduce((a, b) => (b.c > a.c ? b : a));
  const c = discrepancyBound(problem, counted.c);
  return c > counted.c ? { c, by: "discrepancy" } : counted;
}

/** The best bound that arithmetic gives. */
export function arithmeticBound(problem: Problem): ArithmeticBound {
  const lots = Lots.of(problem);
  if (problem.agentCount === 1 || mayLeaveValue(lots)) return TRIVIAL;
  const onValues = boundOnValues(problem);
  const known = (onValues.c === 0 && noFavourite(lots)) || onValues;
  const bySizes = sizeBound(lots, known.c);
  const bound: ArithmeticBound = bySizes > known.c ? { c: bySizes, by: "bundle-sizes" } : known;
  if (lots.mostMoves === Infinity) return bound;
  const fewestMoves = movesBound(lots);
  const c = firstWhere(bound.c, problem.itemCount, (c) => fewestMoves(c) <= lots.mostMoves);
  return c > bound.c ? { c, by: "move-limit" } : bound;
}
