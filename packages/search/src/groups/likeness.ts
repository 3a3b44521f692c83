import { type GroupProblem, hasEqualWeights, type Match, NO_HOME } from "@fairdim/model/internal";
import { keyFell, type ObjectiveKind, type Score } from "../objectives/kind.js";
import { type Lots, NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { GroupBound } from "./bound.js";
import { compareGaps, type ExactGap, exactKeysOf } from "./exact-gaps.js";
import { measuresAsSums } from "./lattice-sums.js";
import { GroupLayout, LEADING_FAULTS } from "./layout.js";
import { concessionsFor } from "./outliers.js";
import { roundsFor } from "./schedule.js";
import { SplitState } from "./split-state.js";

/** Gaps nearer than this may be in the wrong order through rounding. */
const NEAR = 1e-11;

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

export interface Likeness extends ObjectiveKind {
  /** The same layout but for an outlier's gap, if that holds the others back. What it gains by is worth having. */
  eased(best: Score): ObjectiveKind | undefined;
}

/** Makes groups alike: see `GroupLayout`. The lots are those of the problem, with or without its sizes as rules. */
export function likeness(lots: Lots, source: GroupProblem, match: Match, concessions?: Float64Array): Likeness {
  const layout = new GroupLayout(lots, source, match, concessions);
  const split = new SplitState(layout);
  const known = new WeakMap<Score, ExactGap[]>();
  const exactly = (score: Score, key: number): ExactGap => {
    if (!known.has(score)) known.set(score, exactKeysOf(split.follow(score.owners)));
    return (known.get(score) as ExactGap[])[key - LEADING_FAULTS];
  };
  const isFrozen = lots.mostMoves === 0 && !lots.problem.homes?.includes(NO_HOME);
  let bound: GroupBound | undefined;
  return {
    symmetric: lots.problem.homes === undefined,
    methods: [],
    allocations: splitCount(lots, source),
    scoringCost: 2000 + 30 * lots.problem.values.length,
    exactKeys: LEADING_FAULTS,
    keysOf: (owners) => split.follow(owners).keys(),
    compareExactly(a, b) {
      for (let at = LEADING_FAULTS; at < a.keys.length; at++) {
        const rough = a.keys[at] - b.keys[at];
        const isWhole =
          at === layout.movesKey || (match === "auto" && at < layout.movesKey && a.keys[at] * b.keys[at] === 0);
        const order = isWhole || Math.abs(rough) > NEAR ? rough : compareGaps(exactly(a, at), exactly(b, at));
        if (order !== 0) return order;
      }
      return 0;
    },
    figureOf: ({ owners }) => Math.max(0, ...split.follow(owners).gaps().subarray(0, layout.columns)),
    isIdeal: ({ keys, owners }) =>
      isFrozen ||
      (keys.every((key) => key === 0) &&
        exactKeysOf(split.follow(owners)).every(({ upper: [a, b], lower: [c, d] }) => a * d === c * b)),
    hasGained: (earlier, later) => keyFell(earlier, later, LEADING_FAULTS + 1, 0.2),
    eased({ owners }) {
      const excused = concessionsFor(split.follow(owners));
      return excused && { ...likeness(lots, source, match, excused), allocations: Infinity };
    },
    guides: (best, random) => roundsFor(layout, best, random),
    gaps: (_, { owners }) =>
      split
        .follow(owners)
        .gaps()
        .some((gap) => gap > TUNING.negligibleGap)
        ? measuresAsSums(layout, owners)
        : undefined,
    bound(best, partial) {
      bound ??= new GroupBound(layout, partial);
      const own = bound;
      return () => own.mayBeat(best.keys);
    },
  };
}
