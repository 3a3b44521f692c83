import { type Choices, type GroupProblem, type LinearGoal, type Random, rankCounts } from "@fairdim/model/internal";
import type { ObjectiveKind } from "../objectives/kind.js";
import type { Bundles } from "../state/bundles.js";
import { Lots, NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";

/** In annealing, the worst rank costs this many times the second best, and a size that is off costs more again. */
const COST_RANGE = 300;

/** Gives a way to draw a move that takes a row to a group that it chose, in exchange for a row there or for none. */
export function chosenMoves({ ranks, none }: Choices): (move: Move, bundles: Bundles, random: Random) => boolean {
  const chosen = ranks.map((own) => [...own.keys()].filter((group) => own[group] < none));
  return (move, bundles, random) => {
    const row = random.below(chosen.length);
    move.lot = bundles.lots.lotOf[row];
    move.from = bundles.owners[row];
    move.to = chosen[row][random.below(chosen[row].length)] ?? move.from;
    move.back = random.below(4) === 0 ? NONE : bundles.randomLot(move.to, random);
    return move.from !== move.to && bundles.rules.permits(move);
  };
}

/** The goals `sizes` and `choices`. The keys are the fault of the sizes, and then the rows at each rank, the worst first. */
export function bestChoices(problem: GroupProblem, choices: Choices): ObjectiveKind {
  const { ranks, labels } = choices;
  const lots = Lots.of(problem);
  const [{ low, high }] = problem.traits;
  const holders = [...Array(lots.holders).keys()];
  /** The groups whose sizes no rule keeps as they should be. */
  const loose = [...low.keys()].filter(
    (group) => lots.minSize[group] < low[group] || lots.maxSize[group] > high[group],
  );
  const faultOf = (group: number, size: number): number => Math.max(0, size - high[group], low[group] - size) ** 2 || 0;
  const keysOf = (owners: Int32Array): Float64Array => {
    const sizes = new Int32Array(lots.holders);
    for (const owner of owners) sizes[owner]++;
    const fault = loose.reduce((sum, group) => sum + faultOf(group, sizes[group]), 0);
    return Float64Array.from([fault, ...rankCounts(choices, owners).slice(1).reverse()]);
  };
  const rankCosts = labels.map((_, rank) => rank && COST_RANGE ** ((rank - 1) / Math.max(1, labels.length - 2)));
  const costOf = (lot: number, holder: number): number =>
    lot === NONE ? 0 : rankCosts[ranks[lot][holder]] + costOf(lots.nextItem[lot], holder);
  return {
    symmetric: false,
    scoringCost: 2000 + 10 * ranks.length,
    exactKeys: Infinity,
    keysOf,
    figureOf: ({ keys }) => keys[1] ?? 0,
    isIdeal: ({ keys }) => keys.every((key) => key === 0),
    pricer({ bundles }) {
      const draw = chosenMoves(choices);
      const resized = (group: number, by: number): number =>
        faultOf(group, bundles.sizes[group] + by) - faultOf(group, bundles.sizes[group]);
      return {
        cost: 100,
        propose: (move, random) => random.next() < TUNING.chosenMoveRate && draw(move, bundles, random),
        change({ lot, back, from, to }) {
          const carried = lots.sizes[lot] - (lots.sizes[back] ?? 0);
          const sizes = 3 * COST_RANGE * (resized(from, -carried) + resized(to, carried));
          return sizes + costOf(lot, to) - costOf(lot, from) + costOf(back, from) - costOf(back, to);
        },
      };
    },
    bound({ keys: best }, partial) {
      const favourites = ranks.map((own) => own.indexOf(Math.min(...own)));
      return () => {
        // At best, each row that is not placed yet gets its favourite, and the sizes come out right.
        const keys = keysOf(
          partial.bundles.owners.map((owner, row) => (owner === NONE ? favourites[row] : owner)),
        ).fill(0, 0, 1);
        const first = keys.findIndex((key, at) => key !== best[at]);
        partial.work += 500 + 20 * ranks.length;
        return first >= 0 && keys[first] < best[first];
      };
    },
    linear(): LinearGoal[] {
      const sizes = loose.map((holder) => ({
        holder,
        weight: () => 1,
        curve: (size: number) => [BigInt(faultOf(holder, size)), 1n] as const,
      }));
      const rowsAt = (rank: number) =>
        holders.map((holder) => ({ holder, weight: (row: number) => Number(ranks[row][holder] === rank) }));
      const byRank = [...labels.keys()].slice(1).reverse().map(rowsAt);
      return [sizes, ...byRank].flatMap((costs) => (costs.length > 0 ? { costs } : []));
    },
    hold: ({ owners }): GroupProblem => ({ ...problem, heldRanks: rankCounts(choices, owners) }),
  };
}
