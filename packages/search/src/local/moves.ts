import { NO_HOME, type Random } from "@fairdim/model/internal";
import type { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import type { ViolationCost } from "./violation-cost.js";

/** Lots that are drawn in search of one that is away from home. */
const HOMEWARD_TRIES = 12;

function otherThan(agent: number, agents: number, random: Random): number {
  const other = random.below(agents - 1);
  return other < agent ? other : other + 1;
}

/** Fills in a move of `lot`, which is a swap with probability `swapRate`. False if it is no move or not permitted. */
function complete(move: Move, bundles: Bundles, lot: number, to: number, swapRate: number, random: Random): boolean {
  if (lot === NONE) return false;
  move.lot = lot;
  move.from = bundles.owners[lot];
  move.to = to;
  move.back = random.next() < swapRate ? bundles.randomLot(to, random) : NONE;
  return move.from !== to && bundles.rules.permits(move);
}

/** Any move or swap. There must be at least one item and two holders. */
export function randomMove(move: Move, bundles: Bundles, random: Random): boolean {
  const { all } = bundles.lots;
  const lot = all[random.below(all.length)];
  const to = otherThan(bundles.owners[lot], bundles.sizes.length, random);
  return complete(move, bundles, lot, to, TUNING.swapRate, random);
}

/** For a lot that is away from home: it goes back, or a lot from its home joins it, or the two are swapped. */
export function homewardMove(move: Move, bundles: Bundles, random: Random): boolean {
  const { owners, lots } = bundles;
  const { homes } = lots.problem;
  for (let tries = 0; homes && tries < HOMEWARD_TRIES; tries++) {
    const lot = lots.all[random.below(lots.all.length)];
    if (homes[lot] === NO_HOME || homes[lot] === owners[lot]) continue;
    if (random.next() < 0.1)
      return complete(move, bundles, bundles.randomLot(homes[lot], random), owners[lot], 0, random);
    return complete(move, bundles, lot, homes[lot], 0.9, random);
  }
  return false;
}

/** A move that takes from the bundle that has too much in some violated claim, or gives to the one with too little. */
export function focusedMove(move: Move, violations: ViolationCost, random: Random): boolean {
  const { bundles, problem } = violations;
  const { agentCount: n, dimensionCount: l, chores } = problem;
  const { holders } = bundles.lots;
  const cell = violations.cells.violated[random.below(violations.cells.count)];
  const claim = (cell / l) | 0;
  const agent = (claim / n) | 0;
  const other = problem.criterion === "proportional" ? otherThan(agent, holders, random) : claim - agent * n;
  const heavy = chores ? agent : other;
  const light = chores ? other : agent;
  if (violations.touched.sparse) {
    const ranking = violations.rankings.of(agent, cell - claim * l);
    const lot = bundles.lots.lotOf[ranking[random.below(ranking.length)]];
    const to = bundles.owners[lot] === heavy && random.next() < 0.5 ? otherThan(heavy, holders, random) : light;
    return complete(move, bundles, lot, to, TUNING.sparseSwapRate, random);
  }
  const unload = random.next() < 0.5;
  const lot = bundles.randomLot(unload ? heavy : otherThan(light, holders, random), random);
  return complete(move, bundles, lot, unload ? otherThan(heavy, holders, random) : light, TUNING.swapRate, random);
}
