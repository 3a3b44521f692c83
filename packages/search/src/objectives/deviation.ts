import {
  compareFractions,
  deviationAt,
  deviationOf,
  exactShare,
  type Fraction,
  limitsWithin,
  type Problem,
  type Random,
  SUMS,
  type TotalLimits,
  withDeviation,
  ZERO,
} from "@fairdim/model/internal";
import { bandsOf } from "../bounds/bands.js";
import { countedMoves } from "../bounds/fewest-moves.js";
import { movePrices } from "../bounds/move-prices.js";
import { BandSearch } from "../local/band-search.js";
import { Leveller } from "../local/levelling.js";
import type { Task } from "../math/task.js";
import { Bundles } from "../state/bundles.js";
import { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import type { Incumbent, SearchedObjective } from "./incumbent.js";
import type { Score } from "./kind.js";

/** Steps of the bisection. Each halves what is unknown. */
const MAX_PROBES = 10;

/** Gives a test of whether arithmetic alone shows that no allocation keeps some limits. */
function clashTest({ problem, all, values }: Lots): (limits: TotalLimits) => boolean {
  const { dimensionCount: l, totals, leftover } = problem;
  const largest = Array.from({ length: l }, (_, k) =>
    all.reduce((most, lot) => Math.max(most, values[lot * l + k]), 0),
  );
  return ({ low, high }) =>
    largest.some((lot, k) => {
      let [least, most, roomiest, neediest] = [0, 0, 0, 0];
      for (let cell = k; cell < low.length; cell += l) {
        if (low[cell] > high[cell]) return true;
        [least, most] = [least + low[cell], most + high[cell]];
        [roomiest, neediest] = [Math.max(roomiest, high[cell]), Math.max(neediest, low[cell])];
      }
      // Whoever gets the largest lot, the other agents must do without it.
      return least + Math.max(0, lot - neediest) > totals[k] || (!leftover && (most < totals[k] || lot > roomiest));
    });
}

/** What is proven: every allocation has a deviation above `refuted`. */
type Known = { refuted: number };

/** Looks for an allocation within a deviation, from the relaxation's solution. */
function* probe(incumbent: Incumbent, level: number, effort: number, known: Known, random: Random): Task<void> {
  const { problem, mostMoves, all, holders } = incumbent.lots;
  const bands = bandsOf(withDeviation(problem, exactShare(level)));
  const { prices, fewest, owners } = yield* movePrices(bands, TUNING.probeEffort);
  const possible = all.reduce((sum, lot) => sum + bands.lots.movesTo(lot, holders), 0);
  if (fewest > Math.min(mostMoves, possible) || (mostMoves < possible && countedMoves(bands) > mostMoves)) {
    known.refuted = Math.max(known.refuted, level);
    return;
  }
  const search = new BandSearch(bands, prices, owners, random);
  search.mostMoves = mostMoves;
  yield* search.persist(effort, () => false);
  // A near miss counts too. It has few moves, and so is a good start for the other methods.
  const reached = new Bundles(incumbent.lots, search.bundles.owners);
  if (reached.rules.breaches === 0) incumbent.adopt({ owners: reached.owners });
}

/** Levelling closes far finer gaps than the search within bands does, but pays no heed to moves. */
function* levelOut(incumbent: Incumbent, random: Random): Task<void> {
  const leveller = new Leveller(incumbent.lots, incumbent.best.owners, random);
  const { bundles, worth } = leveller;
  while (!incumbent.finished && !leveller.hasBeenStuck && leveller.work < TUNING.bandPatience.most) {
    const before = leveller.work;
    leveller.advance(TUNING.turnWork, incumbent.objective.scoringCost);
    incumbent.offer(bundles.owners, worth.sums, () => ({ owners: bundles.owners.slice() }));
    yield leveller.work - before;
  }
}

/** Asks for a little less than the best allocation's deviation, again and again. */
function* narrow(incumbent: Incumbent, enough: number, random: Random): Task<void> {
  const { lots } = incumbent;
  const below = (level: number) =>
    bandsOf(withDeviation(lots.problem, exactShare(Math.max(enough, level * (1 - TUNING.deviationStep)))));
  const bands = below(incumbent.value);
  const { prices } = yield* movePrices(bands, TUNING.probeEffort);
  const search = new BandSearch(bands, prices, incumbent.best.owners, random);
  search.mostMoves = lots.mostMoves;
  yield* search.persist(2 * TUNING.probeEffort, (owners) => {
    incumbent.adopt({ owners });
    search.bands = below(incumbent.value);
    return !incumbent.finished;
  });
}

/**
 * Lowers the largest share by which an agent's total in some dimension misses its due. The agents must value alike, and
 * the items must have homes. With `enough`, it aims at that level first, and bisects if that fails. Without, it only
 * improves on its start.
 */
export function deviation(problem: Problem, _c: number, enough?: number): SearchedObjective {
  const { dimensionCount: l, values } = problem;
  const { holders, all } = Lots.of(problem);
  const clashes = clashTest(Lots.of(problem));
  const floor = enough === undefined ? ZERO : exactShare(enough);
  const atLeast = (share: Fraction): Fraction => (compareFractions(share, floor) > 0 ? share : floor);
  const levelOf = ({ sums }: Pick<Score, "sums">): Fraction => atLeast(deviationOf(problem, sums));
  const known: Known = { refuted: -1 };

  function* search(incumbent: Incumbent, random: Random): Task<void> {
    if (enough !== undefined) {
      const isRefuted = (level: number): boolean => clashes(limitsWithin(problem, exactShare(level)));
      let low = enough;
      if (isRefuted(enough)) {
        // This finds the least level that arithmetic allows, as closely as doubles can.
        [known.refuted, low] = [enough, incumbent.value * (1 + 1e-12)];
        for (let step = 0; step < 50; step++) {
          const middle = (known.refuted + low) / 2;
          if (isRefuted(middle)) known.refuted = middle;
          else low = middle;
        }
      }
      const isOpen = (): boolean => !incumbent.finished && incumbent.value - low > 4 * TUNING.deviationStep * low;
      yield* probe(incumbent, low, 1, known, random);
      if (isOpen() && incumbent.lots.mostMoves === Infinity) yield* levelOut(incumbent, random);
      for (let probes = 0; probes < MAX_PROBES && isOpen(); probes++) {
        const level = (low + incumbent.value) / 2;
        yield* probe(incumbent, level, TUNING.probeEffort, known, random);
        if (incumbent.value > level) low = level;
      }
    }
    if (!incumbent.finished) yield* narrow(incumbent, enough ?? 0, random);
  }

  return {
    symmetric: true,
    scoringCost: 2000 + 300 * problem.totals.length + 2 * values.length,
    exactKeys: 0,
    allocations: holders ** all.length / TUNING.bandPruning,
    keysOf: (_, sums) => Float64Array.of(SUMS.measure(levelOf({ sums }))),
    compareExactly: (a, b) => compareFractions(levelOf(a), levelOf(b)),
    figureOf: ({ keys }) => keys[0],
    get bestPossible() {
      return known.refuted;
    },
    isIdeal: (score) => levelOf(score) === floor || clashes(limitsWithin(problem, levelOf(score), true)),
    ownMethod: (incumbent, random) => incumbent.methodOf(search(incumbent, random)),
    bound(best, { worth, remaining }) {
      const { low, high } = limitsWithin(problem, levelOf(best), true);
      return () =>
        remaining.every((left, k) => {
          let lacking = 0;
          for (let cell = k; cell < low.length; cell += l) {
            if (worth.sums[cell] > high[cell]) return false;
            lacking += Math.max(0, low[cell] - worth.sums[cell]);
          }
          return lacking <= left;
        });
    },
    linear() {
      if (all.length * holders > TUNING.maxLinearBandPairs) return [];
      const costs = Array.from(problem.totals, (_, cell) => ({
        holder: Math.floor(cell / l),
        weight: (item: number) => values[item * l + (cell % l)],
        curve: (sum: number) => atLeast(deviationAt(problem, cell, sum)),
      }));
      return [{ combine: "largest", costs }];
    },
    hold: (score) => withDeviation(problem, levelOf(score)),
  };
}
