import { hasEqualWeights, type Problem } from "@fairdim/model/internal";

/** Runs of dimensions in which each item counts 1 in at most one and 0 in the others, as a category's labels do. */
function categoriesOf({ values, totals, itemCount, dimensionCount: l }: Problem): number[][] {
  const categories: number[][] = [[]];
  /** For each item, the number (from 1) of the last category in which it has a label. */
  const counted = new Int32Array(itemCount);
  for (let k = 0; k < l; k++) {
    let [isLabel, overlaps] = [totals[k] <= itemCount, false];
    for (let item = 0; item < itemCount && isLabel; item++) {
      isLabel = values[item * l + k] <= 1;
      overlaps ||= values[item * l + k] > 0 && counted[item] === categories.length;
    }
    if (!isLabel) continue;
    if (overlaps) categories.push([]);
    categories[categories.length - 1].push(k);
    for (let item = 0; item < itemCount; item++) if (values[item * l + k] > 0) counted[item] = categories.length;
  }
  return categories;
}

/**
 * Removing an item lowers one label of a category by one. So under the strong notion, a bundle leads another by at most
 * c in all the labels together. If a label has r items left after an even deal, its leads add up to at least r(n − r)
 * over the n(n − 1) ordered pairs of agents.
 *
 * At c = 1, the bundles' counts must all be one common list plus at most one item each, or all be one list less at most
 * one item each. So the items left after an even deal, or those missing from the next one, are at most n in all.
 */
export function categoryBound(problem: Problem): { c: number; by: "category"; dimensions: number[] } | undefined {
  const { agentCount: n, totals, identical, notion, criterion } = problem;
  if (!identical || notion !== "strong" || criterion !== "envy" || !hasEqualWeights(problem)) return undefined;
  const bounds = categoriesOf(problem).map((dimensions) => {
    const sumOf = (term: (over: number) => number): number =>
      dimensions.reduce((sum, k) => sum + term(totals[k] % n), 0);
    const fitsOne = sumOf((over) => over) <= n || sumOf((over) => (n - over) % n) <= n;
    const c = Math.max(fitsOne ? 0 : 2, Math.ceil(sumOf((over) => over * (n - over)) / (n * (n - 1))));
    return { c, by: "category" as const, dimensions };
  });
  return bounds.reduce((best, bound) => (bound.c > best.c ? bound : best));
}
