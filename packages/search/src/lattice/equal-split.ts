import type { Random } from "@fairdim/model/internal";
import { dominantItems } from "../bounds/arithmetic.js";
import type { Task } from "../math/task.js";
import { Bundles } from "../state/bundles.js";
import type { Lots } from "../state/lots.js";
import { canResplit, evenOut } from "./resplit.js";

/**
 * Looks for an allocation in which agents who value alike have exactly their shares, which is fair up to 0. Dominant
 * items, as in Theorem 13, are dealt out evenly, and the rest is shared exactly: removing them ends all envy.
 */
export interface EqualSplit {
  /** Any allocation that it finds is fair up to this c. */
  readonly c: number;
  /** One try, from an allocation that keeps the rules. */
  attempt(start: Int32Array): Task<Int32Array | undefined>;
}

/** Undefined if the problem's shape or rules do not suit, or a total cannot be cut into exact shares. */
export function equalSplit(lots: Lots, random: Random): EqualSplit | undefined {
  const { problem } = lots;
  const { identical, agentCount, dimensionCount: l, totals, weights, weightSum, restrictions } = problem;
  if (!identical || !canResplit(problem)) return undefined;
  const { c = 0, items = [] } = (restrictions.length === 0 && dominantItems(problem)) || {};
  const rest = totals
    .subarray(0, l)
    .map((total, k) => items.reduce((sum, item) => sum - lots.values[item * l + k], total));
  if (rest.some((total) => total % weightSum !== 0)) return undefined;
  function* attempt(start: Int32Array): Task<Int32Array | undefined> {
    const bundles = new Bundles(lots, start);
    const values = items.length > 0 ? lots.values.slice() : lots.values;
    for (const item of items) values.fill(0, item * l, (item + 1) * l);
    if (!(yield* evenOut(bundles, { values, weights, tolerances: new Float64Array(l) }, random))) return undefined;
    for (const [index, item] of items.entries()) bundles.move(item, index % agentCount);
    return bundles.owners;
  }
  return { c, attempt };
}
