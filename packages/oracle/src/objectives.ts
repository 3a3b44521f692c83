import { compareRatios, type Ratio } from "./audit.js";
import { type Case, type Owners, tablesOf, weightsOf } from "./definitions.js";

const worstFirst = (ratios: Ratio[]): Ratio[] => ratios.sort((a, b) => compareRatios(b, a));

/** What an objective makes of an allocation: exact fractions, compared in order, lower being better. */
export function meritOf(
  example: Case,
  objective: "balance" | "nash" | "utilitarian" | "maximin",
  owners: Owners,
): Ratio[] {
  const { criterion, chores } = example.definition;
  const w = weightsOf(example);
  const sum = w.reduce((a, b) => a + b);
  const sign = chores ? 1n : -1n;
  const views = tablesOf(example).flatMap((table, i) =>
    [...(table[0] ?? []).keys()].map((k) => {
      const worth = w.map((_, j) =>
        BigInt(table.reduce((total, row, item) => total + (owners[item] === j ? row[k] : 0), 0)),
      );
      return { weight: w[i], own: worth[i], worth, total: BigInt(table.reduce((sum, row) => sum + row[k], 0)) };
    }),
  );
  const valued = views.filter(({ total }) => total > 0n);
  if (objective === "balance") {
    const envies = valued.flatMap(({ weight, own, worth, total }): Ratio[] =>
      criterion === "proportional"
        ? [[sign * (own * sum - total * weight), sum * total]]
        : worth.map((theirs, j) => [sign * (own * w[j] - theirs * weight), (chores ? w[j] : weight) * total]),
    );
    return worstFirst(envies.map(([top, bottom]) => [top > 0n ? top : 0n, bottom]));
  }
  if (objective === "maximin") return worstFirst(valued.map(({ own, total, weight }) => [sign * own, total * weight]));
  let [top, bottom] = [0n, 1n];
  if (objective === "nash" && !chores) {
    const positive = valued.filter(({ own }) => own > 0n);
    top = -1n;
    for (const { own, total, weight } of positive) [top, bottom] = [top * own ** weight, bottom * total ** weight];
    return [
      [BigInt(valued.length - positive.length), 1n],
      [top, bottom],
    ];
  }
  for (const { own, total, weight } of valued) {
    const [a, b] = objective === "nash" ? [own * own, total * total * weight] : [sign * own, total];
    [top, bottom] = [top * b + a * bottom, bottom * b];
  }
  return [[top, bottom]];
}

/** Negative if the first merit is better. */
export function compareMerits(a: Ratio[], b: Ratio[]): number {
  return a.map((ratio, at) => compareRatios(ratio, b[at])).find((order) => order !== 0) ?? 0;
}
