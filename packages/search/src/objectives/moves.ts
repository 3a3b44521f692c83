import {
  moveCostOf,
  movesOf,
  noHolders,
  type Problem,
  type Random,
  setting,
  withMaxMoves,
} from "@fairdim/model/internal";
import { type Bands, bandsOf } from "../bounds/bands.js";
import { countedMoves, isLevelled, levelBands, movesBound } from "../bounds/fewest-moves.js";
import { movePrices } from "../bounds/move-prices.js";
import { BandSearch } from "../local/band-search.js";
import { homewardMove } from "../local/moves.js";
import type { Pricer } from "../local/objective-annealing.js";
import { advance, type Task } from "../math/task.js";
import type { Bundles } from "../state/bundles.js";
import { Lots, NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import type { Incumbent, SearchedObjective } from "./incumbent.js";

/**
 * Prices a move by the moves that it adds, less `part` of the value that it carries at the prices of the linear
 * relaxation. That favours the lots which do most for evenness.
 */
function movePricer(bundles: Bundles, prices: Float64Array | undefined, part: number): Pricer {
  const { lots } = bundles;
  const l = lots.problem.dimensionCount;
  const added = (lot: number, from: number, to: number): number =>
    lot === NONE ? 0 : lots.movesTo(lot, to) - lots.movesTo(lot, from);
  return {
    cost: 80 + 5 * l,
    leastChange: TUNING.leastMoveChange,
    propose: (move, random) => homewardMove(move, bundles, random),
    change(move) {
      const { lot, back, from, to } = move;
      let change = added(lot, from, to) + added(back, to, from);
      for (let k = 0; prices && k < l; k++)
        change -= part * (prices[to * l + k] - prices[from * l + k]) * lots.carried(move, 0, k);
      return change;
    },
  };
}

/** The relaxation's bound, and then local search from its solution. If that never succeeds, it starts from the best. */
function* searchBands(incumbent: Incumbent, bands: Bands, known: { fewest: number }, random: Random): Task<void> {
  const { prices, owners } = yield* movePrices(bands, 1, (fewest) => {
    known.fewest = Math.max(known.fewest, fewest);
  });
  if (incumbent.value <= known.fewest) return incumbent.finish(true);
  let hasSucceeded = false;
  for (const start of [owners, incumbent.best.owners]) {
    const search = new BandSearch(bands, prices, start, random);
    yield* search.persist(1, (owners) => {
      incumbent.adopt({ owners });
      // Where moves have fine costs, tiny gains are not worth a success each.
      search.mostMoves = incumbent.value - Math.ceil((incumbent.value - known.fewest) / 30);
      hasSucceeded = true;
      return !incumbent.finished;
    });
    if (hasSucceeded) return;
  }
}

/** Lowers the number of items that are away from their homes, or the cost of moving them. */
export function moves(problem: Problem, c: number): SearchedObjective {
  const { homes } = problem;
  if (!homes) {
    throw noHolders(setting("objective", "moves"));
  }
  const lots = Lots.of(problem);
  const isFree = c >= problem.itemCount;
  const bands = isFree && !problem.money ? bandsOf(problem) : undefined;
  const isPriced = !isFree && isLevelled(lots) && lots.all.length * lots.holders <= TUNING.maxPricedPairs;
  const relaxed = isPriced ? advance(movePrices(levelBands(lots, c), 1), Infinity).result : undefined;
  const known = { fewest: Math.max(movesBound(lots)(c), relaxed?.fewest ?? 0, bands ? countedMoves(bands) : 0) };
  const method: Pick<SearchedObjective, "ownMethod" | "pricer"> = bands?.width
    ? { ownMethod: (incumbent, random) => incumbent.methodOf(searchBands(incumbent, bands, known, random)) }
    : { pricer: ({ bundles }, _, sharpness) => movePricer(bundles, relaxed?.prices, 1 - (sharpness - 1) / 30) };
  return {
    symmetric: false,
    scoringCost: 2000 + 3 * homes.length,
    exactKeys: Infinity,
    ...(bands?.width && { allocations: lots.holders ** lots.all.length / TUNING.bandPruning }),
    keysOf: (owners) => Float64Array.of(movesOf(problem, owners)),
    figureOf: ({ keys }) => keys[0],
    get bestPossible() {
      return known.fewest;
    },
    figureOfBound: (bound) => Math.max(known.fewest, Math.ceil(bound * (1 - 1e-7))),
    isIdeal: ({ keys }) => keys[0] <= known.fewest,
    ...method,
    relaxedStart: relaxed?.owners,
    bound: (best, partial) => () => partial.bundles.rules.moves < best.keys[0],
    linear() {
      // A flow knows nothing of limits on totals, so on a large table it would only delay the search within bands.
      const limitsTotals = bands?.totals.some((total) => total > problem.itemCount);
      if (limitsTotals && lots.all.length * lots.holders > TUNING.maxLinearBandPairs) return [];
      const weightFor = (holder: number) => (item: number) => moveCostOf(problem, item, holder);
      return [{ costs: Array.from({ length: lots.holders }, (_, holder) => ({ holder, weight: weightFor(holder) })) }];
    },
    hold: ({ keys }) => withMaxMoves(problem, keys[0]),
  };
}
