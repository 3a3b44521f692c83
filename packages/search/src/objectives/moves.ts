import { movedItems, noHolders, type Problem, setting, withMaxMoves } from "@fairdim/model/internal";
import { isLevelled, movesBound } from "../bounds/fewest-moves.js";
import { movePrices } from "../bounds/move-prices.js";
import { homewardMove } from "../local/moves.js";
import type { Pricer } from "../local/objective-annealing.js";
import type { Bundles } from "../state/bundles.js";
import { Lots, NONE } from "../state/lots.js";
import type { ObjectiveKind } from "./kind.js";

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

/** Lowers the number of items that are away from their homes. */
export function moves(problem: Problem, c: number): ObjectiveKind {
  const { homes } = problem;
  if (!homes) {
    throw noHolders(setting("objective", "moves"));
  }
  const lots = Lots.of(problem);
  const relaxed = c < problem.itemCount && isLevelled(lots) ? movePrices(lots, c) : undefined;
  const fewest = Math.max(movesBound(lots)(c), relaxed?.fewest ?? 0);
  return {
    symmetric: false,
    scoringCost: 2000 + 3 * homes.length,
    exactKeys: Infinity,
    keysOf: (owners) => Float64Array.of(movedItems(homes, owners).length),
    figureOf: ({ keys }) => keys[0],
    bestPossible: fewest,
    isIdeal: ({ keys }) => keys[0] <= fewest,
    pricer: ({ bundles }, _, sharpness) => movePricer(bundles, relaxed?.prices, 1 - (sharpness - 1) / 30),
    relaxedStart: relaxed?.owners,
    bound: (best, partial) => () => partial.bundles.rules.moves < best.keys[0],
    hold: ({ keys }) => withMaxMoves(problem, keys[0]),
  };
}
