import type { BundleCost, LinearGoal, Problem } from "@fairdim/model/internal";
import { relativeWeights } from "../state/worth.js";
import { compareProductWithOne, type Factor, type Fraction, signOfSum } from "./fractions.js";
import { keyFell, MARGIN, type ObjectiveKind } from "./kind.js";
import { linearBound } from "./linear-bound.js";
import { isLevel, type Own, ownCells, ownScoringCost, ownSharePricer, ownWeight } from "./own-shares.js";

/** In the price of a move, a share of zero counts as this share of a due: dear, but not infinitely so. */
const ALMOST_NOTHING = 1e-9;

/** Entitlements are powers in the product. Its factors must stay well within the range of floating point. */
const MOST_FACTOR_BITS = 400;

function compareSquares(cells: readonly Own[], a: Float64Array, b: Float64Array): number {
  const square = (value: number): bigint => BigInt(value) ** 2n;
  return signOfSum(
    cells.map(({ at, total, weight }): Fraction => [square(a[at]) - square(b[at]), square(total) * BigInt(weight)]),
  );
}

/** A share of zero is left out of its product, as if it were the whole. */
function compareProducts(cells: readonly Own[], a: Float64Array, b: Float64Array): number | undefined {
  return compareProductWithOne(
    cells.map(({ at, total, weight }): Factor => ({ top: b[at] || total, bottom: a[at] || total, power: weight })),
  );
}

/** For goods, two goals: the number of shares at zero, and the product of the reciprocals of the others. */
function linearNash(problem: Problem, cells: readonly Own[]): LinearGoal[] {
  const costsBy = (curve: (sum: bigint, total: bigint, weight: bigint) => Fraction): BundleCost[] =>
    cells.map((cell) => ({
      ...ownWeight(problem, cell),
      curve: (sum) => curve(BigInt(sum), BigInt(cell.total), BigInt(cell.weight)),
    }));
  if (problem.chores) return [{ costs: costsBy((sum, total, weight) => [sum * sum, total * total * weight]) }];
  const bits = cells.reduce((most, { total, weight }) => Math.max(most, weight * Math.log2(2 * total)), 0);
  if (bits > MOST_FACTOR_BITS) return [];
  // Every share of zero costs one factor, large enough to keep the curves convex. The first goal fixes their number.
  const ofZero = 2n ** BigInt(Math.ceil(bits));
  const zeros = costsBy((count) => [count > 0n ? 0n : 1n, 1n]).map((cost) => ({
    ...cost,
    weight: (item: number) => Math.sign(cost.weight(item)),
  }));
  const factors = costsBy((sum, total, weight) => (sum > 0n ? [total ** weight, sum ** weight] : [ofZero, 1n]));
  return [{ costs: zeros }, { costs: factors, combine: "product" }];
}

/**
 * Leaves the fewest shares at zero, then raises the product of the others, each to the power of its agent's
 * entitlement. For chores it lowers the sum of their squares, each over the entitlement.
 */
export function nash(problem: Problem): ObjectiveKind {
  const { agentCount: n, dimensionCount: l, chores } = problem;
  const cells = ownCells(problem);
  const weights = relativeWeights(problem);
  /** With `remaining`, as if every agent got those goods too. */
  const keysOf = (sums: Float64Array, remaining?: Float64Array): [zeros: number, sum: number] => {
    let [zeros, sum] = [0, 0];
    for (const { agent, at, total } of cells) {
      const share = (sums[at] + (remaining ? remaining[Math.floor(at / (n * l)) * l + (at % l)] : 0)) / total;
      if (chores) sum += (share * share) / weights[agent];
      else if (share === 0) zeros++;
      else sum -= weights[agent] * Math.log(share);
    }
    return [zeros, sum];
  };
  return {
    symmetric: true,
    methods: ["levelling"],
    scoringCost: ownScoringCost(problem),
    exactKeys: 1,
    keysOf: (_, sums) => Float64Array.from(keysOf(sums)),
    compareExactly({ sums: a }, { sums: b }) {
      const changed = cells.filter(({ at }) => a[at] !== b[at]);
      return chores ? compareSquares(changed, a, b) : compareProducts(changed, a, b);
    },
    figureOf({ keys, sums }) {
      const counted = cells.reduce((sum, { agent, at }) => (sums[at] > 0 || chores ? sum + weights[agent] : sum), 0);
      if (counted === 0) return 0;
      return chores ? Math.sqrt(keys[1] / counted) : Math.exp(-keys[1] / counted);
    },
    isIdeal: (score) => isLevel(problem, score),
    hasGained: (earlier, later) => keyFell(earlier, later, 2, 1e-5),
    pricer: (live) =>
      ownSharePricer(live, (before, after, due) =>
        chores
          ? due * (after * after - before * before)
          : due * Math.log((before + ALMOST_NOTHING) / (after + ALMOST_NOTHING)),
      ),
    linear: () => linearNash(problem, cells),
    bound(best, partial) {
      const [bestZeros, bestSum] = best.keys;
      // The objective is concave, so it lies below its tangent at the best allocation.
      const slopeOf = ({ agent, at, total }: Own): number =>
        chores ? (-2 * best.sums[at]) / total ** 2 / weights[agent] : weights[agent] / best.sums[at];
      const clearsTangent = bestZeros > 0 ? undefined : linearBound(cells, slopeOf, best, partial);
      return () => {
        if (clearsTangent && !clearsTangent()) return false;
        const [zeros, sum] = keysOf(partial.worth.sums, chores ? undefined : partial.remaining);
        partial.work += 12 * n * l;
        return zeros < bestZeros || (zeros === bestZeros && sum <= bestSum + MARGIN * (1 + Math.abs(bestSum)));
      };
    },
  };
}
