import { InputError } from "@fairdim/model";
import { movedItems, type Problem, withMaxMoves } from "@fairdim/model/internal";
import { movesBound } from "../bounds/moves.js";
import { Lots, NONE } from "../state/lots.js";
import type { ObjectiveKind } from "./kind.js";

/** Lowers the number of items that are away from their homes. */
export function moves(problem: Problem, c: number): ObjectiveKind {
  const { homes } = problem;
  if (!homes) {
    throw new InputError('objective: "moves" needs to know who holds the items now. Add the rule "from".');
  }
  const lots = Lots.of(problem);
  const fewest = movesBound(lots)(c);
  const added = (lot: number, from: number, to: number): number =>
    lot === NONE ? 0 : lots.movesTo(lot, to) - lots.movesTo(lot, from);
  return {
    symmetric: false,
    methods: [],
    scoringCost: 2000 + 3 * homes.length,
    exactKeys: Infinity,
    keysOf: (owners) => Float64Array.of(movedItems(homes, owners).length),
    compareExactly: (a, b) => a.keys[0] - b.keys[0],
    figureOf: ({ keys }) => keys[0],
    isIdeal: ({ keys }) => keys[0] <= fewest,
    hasGained: () => true,
    pricer: () => ({ cost: 50, change: ({ lot, back, from, to }) => added(lot, from, to) + added(back, to, from) }),
    bound: (best, partial) => () => partial.bundles.rules.moves < best.keys[0],
    holding: ({ keys }) => withMaxMoves(problem, keys[0]),
  };
}
