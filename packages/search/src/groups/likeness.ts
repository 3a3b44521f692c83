import { type GroupGoal, type GroupProblem, hasEqualWeights, NO_HOME } from "@fairdim/model/internal";
import { compareFractions } from "../objectives/fractions.js";
import { NEAR, type SearchedObjective } from "../objectives/incumbent.js";
import { keyFell, type Score } from "../objectives/kind.js";
import { type Lots, NONE } from "../state/lots.js";
import { annealing } from "./annealing.js";
import { GroupBound } from "./bound.js";
import { compareGaps, type ExactGap, exactGapsOf } from "./exact-gaps.js";
import { measuresAsSums } from "./lattice-sums.js";
import { GroupLayout } from "./layout.js";
import { concessionsFor } from "./outliers.js";
import { SplitState } from "./split-state.js";

function logFactorial(count: number): number {
  let sum = 0;
  for (let factor = 2; factor <= count; factor++) sum += Math.log(factor);
  return sum;
}

/** Roughly how many splits have the right sizes and few enough moves. */
function splitCount({ all, fixed, holders, mostMoves, problem }: Lots, { traits: [{ low }] }: GroupProblem): number {
  const { homes, itemCount, agentCount: n } = problem;
  const free = all.filter((lot) => fixed[lot] === NONE);
  const seats = hasEqualWeights(problem) && holders === n ? Array.from(low, () => itemCount / n) : [...low];
  if (holders > n) seats.push(itemCount - low.reduce((sum, size) => sum + size, 0));
  let ways = logFactorial(free.length) - (hasEqualWeights(problem) && !homes ? logFactorial(n) : 0);
  for (const size of seats) {
    const share = (size * free.length) / itemCount;
    ways -= logFactorial(share) + (share % 1) * Math.log(Math.floor(share) + 1);
  }
  if (!homes || mostMoves >= free.length) return Math.exp(ways);
  const homeless = free.filter((lot) => homes[lot] === NO_HOME).length;
  const near = mostMoves * Math.log(free.length * holders) - logFactorial(mostMoves) + homeless * Math.log(holders);
  return Math.exp(Math.min(ways, near));
}

/** A list of goals for groups as one objective. Its figure is the largest gap between averages. */
export function likeness(
  problem: GroupProblem,
  goals: readonly GroupGoal[],
  concessions?: Float64Array,
): SearchedObjective {
  const layout = new GroupLayout(problem, goals, concessions);
  const { lots, order } = layout;
  const split = new SplitState(layout);
  const known = new WeakMap<Score, ExactGap[][]>();
  /** By tier, and then by rank. */
  const exactGaps = (score: Score): ExactGap[][] => {
    if (!known.has(score)) known.set(score, exactGapsOf(split.follow(score.owners)));
    return known.get(score) as ExactGap[][];
  };
  const isFrozen = lots.mostMoves === 0 && !problem.homes?.includes(NO_HOME);
  let bound: GroupBound | undefined;
  return {
    symmetric: !problem.homes && !problem.choices,
    ignoresClaims: true,
    allocations: problem.choices ? undefined : splitCount(lots, problem),
    scoringCost: 2000 + 30 * problem.values.length,
    exactKeys: order.leading.length,
    keysOf: (owners) => split.follow(owners).keys(),
    compareExactly(a, b) {
      for (const [tier, { start, fault, tolerances }] of order.tiers.entries()) {
        if (fault !== NONE && a.keys[start] !== b.keys[start]) return a.keys[start] - b.keys[start];
        for (let rank = 0; rank < tolerances.length; rank++) {
          const [ours, theirs] = [a.keys[start + rank], b.keys[start + rank]];
          // A key that a tolerance has made 0 has no rounding error.
          const isClear = Math.abs(ours - theirs) > NEAR || (tolerances[rank] > 0 && ours * theirs === 0);
          const sign = isClear ? ours - theirs : compareGaps(exactGaps(a)[tier][rank], exactGaps(b)[tier][rank]);
          if (sign !== 0) return sign;
        }
      }
      return 0;
    },
    figureOf: ({ owners }) => Math.max(0, ...split.follow(owners).gaps().subarray(0, layout.columns)),
    isIdeal: (score) =>
      isFrozen ||
      (score.keys.every((key) => key === 0) &&
        exactGaps(score)
          .flat()
          .every(({ upper, lower }) => compareFractions(upper, lower) === 0)),
    hasGained(earlier, later) {
      // The gap that matters is the first that is not yet good enough.
      const first = earlier.keys.findIndex((key, at) => key > 0 && at >= order.leading.length);
      return keyFell(earlier, later, Math.max(first, order.leading.length) + 1, 0.2);
    },
    conceding({ owners }) {
      const conceded = concessionsFor(split.follow(owners));
      return conceded && { ...likeness(problem, goals, conceded), allocations: Infinity };
    },
    ownMethod: (incumbent, random) => annealing(layout, incumbent, random),
    gaps: (_, { owners }) => measuresAsSums(split.follow(owners), owners),
    bound(best, partial) {
      bound ??= new GroupBound(layout, partial);
      const own = bound;
      return () => own.mayBeat(best.keys);
    },
  };
}
