import { agentClasses } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { lotComparer } from "../state/lot-order.js";
import { type Lots, NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";

/**
 * For one shared dimension: a partition that keeps the rules, in which every bundle reaches its target or, for chores,
 * stays within it. It completes one bundle after another, so that it soon runs out of the slack between the targets and
 * the total. That suits small bundles, where a search item by item learns nothing until its last items.
 *
 * It pauses after each turn's work, and returns nothing only if there is no such partition.
 */
export function* completeBundles(lots: Lots, targets: Float64Array): Generator<void, Int32Array | undefined> {
  const { problem, values, holders } = lots;
  const { chores, leftover, restrictions, totals } = problem;
  const unruled = restrictions.length === 0;
  const compare = lotComparer(lots);
  const order = lots.all.toSorted(compare);
  const repeats = order.map((lot, at) => (at > 0 && compare(lot, order[at - 1]) === 0 ? 1 : 0));
  const bundles = new Bundles(lots);
  const { owners, rules } = bundles;
  // If the bundles are interchangeable, the next may as well hold the largest lot that is left.
  const alike = !leftover && agentClasses(problem).every((leader) => leader === 0);
  // What the bundles after each one want in all. A sum that is too large to be exact is above every total.
  const later = new Float64Array(holders);
  for (let agent = holders - 2; agent >= 0; agent--) later[agent] = later[agent + 1] + (targets[agent + 1] ?? 0);
  let work = 0;

  /** The last holder takes the rest. */
  function finish(): boolean {
    const rest = order.filter((lot) => owners[lot] === NONE);
    work += 30 * order.length;
    if (!rest.every((lot) => lots.allows(lot, holders - 1))) return false;
    for (const lot of rest) bundles.move(lot, holders - 1);
    if (rules.breaches === 0) return true;
    for (const lot of rest) bundles.move(lot, NONE);
    return false;
  }

  /** Starts on an agent's bundle, when the lots that are left are worth `free`. */
  function* open(agent: number, free: number): Generator<void, boolean> {
    const target = targets[agent] ?? 0;
    if (agent === holders - 1) return (chores ? free <= target : free >= target) && finish();
    const [least, most] = chores ? [free - later[agent], target] : [target, free - later[agent]];
    const first = alike ? order.findIndex((lot) => owners[lot] === NONE) : NONE;
    return yield* first === NONE ? fill(agent, 0, least, most, free) : take(agent, first, least, most, free);
  }

  function* take(agent: number, at: number, least: number, most: number, free: number): Generator<void, boolean> {
    const lot = order[at];
    const value = values[lot];
    if (value > most || !rules.hasRoom(lot, agent)) return false;
    bundles.move(lot, agent);
    if (yield* fill(agent, at + 1, least - value, most - value, free - value)) return true;
    bundles.move(lot, NONE);
    return false;
  }

  /**
   * Adds lots from position `from` on, worth from `least` to `most` in all. Without rules, a bundle may as well trade any
   * set of lots for a single one that leaves it nearer its target, so that only sets which beat every lot are tried.
   */
  function* fill(agent: number, from: number, least: number, most: number, free: number): Generator<void, boolean> {
    work += 100 + 4 * order.length;
    if (work > TUNING.turnWork) {
      work = 0;
      yield;
    }
    let [ahead, fitting, covering] = [0, NONE, Infinity];
    for (let at = from; at < order.length; at++) {
      const value = values[order[at]];
      if (owners[order[at]] !== NONE) continue;
      ahead += value;
      if (unruled && chores && value <= most) fitting = Math.max(fitting, value);
      if (unruled && !chores && value >= least) covering = value;
    }
    if (least <= 0 && most >= 0 && fitting === NONE) {
      if (yield* open(agent + 1, free)) return true;
      if (unruled) return false;
    }
    for (let at = from; at < order.length && ahead >= least; at++) {
      const value = values[order[at]];
      if (owners[order[at]] !== NONE) continue;
      ahead -= value;
      if (value > covering || (repeats[at] === 1 && owners[order[at - 1]] === NONE)) continue;
      const low = value < fitting ? Math.max(least, fitting + 1) : least;
      const high = value < covering ? Math.min(most, covering - 1) : most;
      if (value <= high && (yield* take(agent, at, low, high, free))) return true;
    }
    return false;
  }

  return (yield* open(0, totals[0])) ? owners : undefined;
}
