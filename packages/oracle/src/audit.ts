// EFX, maximin shares and Pareto optimality, word for word.
import { allocations, type Case, keepsLimits, type Owners, tablesOf, weightsOf } from "./definitions.js";

/** A numerator and a positive denominator. */
export type Ratio = readonly [bigint, bigint];

export const compareRatios = ([a, b]: Ratio, [c, d]: Ratio): number => Math.sign(Number(a * d - c * b));

function worth(table: number[][], owners: Owners, bundle: number, k: number): bigint {
  return BigInt(table.reduce((sum, row, item) => sum + (owners[item] === bundle ? row[k] : 0), 0));
}

/** Whether agent i still envies j in dimension k without this item, which must be one that may be removed. */
export function enviesWithout(example: Case, owners: Owners, i: number, j: number, item: number, k: number): boolean {
  const { chores } = example.definition;
  const w = weightsOf(example);
  const [own, theirs] = [i, j].map((bundle) => worth(tablesOf(example)[i], owners.with(item, -1), bundle, k));
  return (
    i !== j && owners[item] === (chores ? i : j) && (chores ? own * w[j] > theirs * w[i] : own * w[j] < theirs * w[i])
  );
}

/** What the worst bundle of a partition is worth to agent i in dimension k, scaled to i's entitlement. */
export function worstBundle(example: Case, owners: Owners, i: number, k: number): Ratio {
  const w = weightsOf(example);
  const bundles = w.map((weight, j): Ratio => [worth(tablesOf(example)[i], owners, j, k) * w[i], weight]);
  return bundles.sort(compareRatios)[example.definition.chores ? w.length - 1 : 0];
}

/** `[agent][dimension]`. The partitions keep the rules, but may leave over what somebody could add. */
export function maximinShares(example: Case): Ratio[][] {
  const partitions = [...allocations(example, keepsLimits)];
  return tablesOf(example).map((table, i) =>
    (table[0] ?? []).map((_, k) => {
      const levels = partitions.map((owners) => worstBundle(example, owners, i, k)).sort(compareRatios);
      return levels[example.definition.chores ? 0 : levels.length - 1];
    }),
  );
}

/** Each bundle's value over its holder's share, where that is not 0. The worst comes first. */
export function shareRatios(example: Case, shares: Ratio[][], owners: Owners): Ratio[] {
  const ratios = tablesOf(example).flatMap((table, i) =>
    shares[i].flatMap(([top, bottom], k): Ratio[] => (top > 0n ? [[worth(table, owners, i, k) * bottom, top]] : [])),
  );
  ratios.sort(compareRatios);
  return example.definition.chores ? ratios.reverse() : ratios;
}

export function dominates(example: Case, better: Owners, owners: Owners): boolean {
  const sign = example.definition.chores ? -1n : 1n;
  const gains = tablesOf(example).flatMap((table, i) =>
    (table[0] ?? []).map((_, k) => sign * (worth(table, better, i, k) - worth(table, owners, i, k))),
  );
  return gains.every((gain) => gain >= 0n) && gains.some((gain) => gain > 0n);
}
