import { TUNING } from "../tuning.js";
import { CoverSearch } from "./cover.js";
import type { Demand, WorkBudget } from "./demand.js";

/** A set that covers a demand, and a proof that no set of fewer than `atLeast` items does. */
export interface Cover {
  items: number[];
  atLeast: number;
}

function singleItem({ values, offsets, width, needs, pool }: Demand): number | undefined {
  let chosen: number | undefined;
  let least = Infinity;
  for (let index = 0; index < pool.length; index++) {
    const at = pool[index] * width;
    let row = 0;
    let size = 0;
    for (; row < needs.length && values[offsets[row] + at] >= needs[row]; row++)
      size += values[offsets[row] + at] / needs[row];
    if (row < needs.length) continue;
    if (pool.length > TUNING.comparedPool) return pool[index];
    if (size < least) [chosen, least] = [pool[index], size];
  }
  return chosen;
}

/** The fewest items for one row: its largest. */
function largestItems({ values, offsets, width, needs, pool }: Demand, row: number): number[] {
  const column = new Float64Array(pool.length);
  for (let index = 0; index < pool.length; index++) column[index] = values[offsets[row] + pool[index] * width];
  const sorted = column.slice().sort();
  let first = sorted.length;
  for (let left = needs[row]; left > 0; left -= sorted[first]) first--;
  let ties = sorted.lastIndexOf(sorted[first]) - first + 1;
  const items: number[] = [];
  for (let index = 0; index < pool.length; index++) {
    if (column[index] > sorted[first] || (column[index] === sorted[first] && ties-- > 0)) items.push(pool[index]);
  }
  return items;
}

/** Takes items in the given order, skipping those that no longer help, until the demand is covered. */
function takeInOrder({ values, offsets, width, needs }: Demand, order: Iterable<number>): number[] {
  const lacking = [...needs];
  let open = needs.length;
  const items: number[] = [];
  for (const item of order) {
    let helps = false;
    for (let row = 0; row < lacking.length; row++) {
      const value = values[offsets[row] + item * width];
      if (lacking[row] <= 0 || value === 0) continue;
      helps = true;
      lacking[row] -= value;
      if (lacking[row] <= 0) open--;
    }
    if (helps) items.push(item);
    if (open === 0) break;
  }
  return items;
}

/**
 * A cover in near-linear time: the least one if there is one row or one item will do.
 * Past the deadline it settles for any cover.
 */
export function quickCover(demand: Demand, budget: WorkBudget): Cover {
  const single = singleItem(demand);
  if (single !== undefined) return { items: [single], atLeast: 1 };
  const { values, offsets, width, needs, pool } = demand;
  const byRow: number[][] = [];
  for (let row = 0; row < needs.length; row++) {
    if (pool.length > TUNING.comparedPool && budget.late()) return { items: takeInOrder(demand, pool), atLeast: 2 };
    byRow.push(largestItems(demand, row));
  }
  const atLeast = byRow.reduce((most, items) => Math.max(most, items.length), 2);
  if (byRow.length === 1) return { items: byRow[0], atLeast };
  const scored = [...new Set(byRow.flat())].map((item) => ({
    item,
    score: needs.reduce((sum, need, row) => sum + Math.min(1, values[offsets[row] + item * width] / need), 0),
  }));
  const order = scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
  const forward = takeInOrder(demand, order);
  return { items: takeInOrder(demand, forward.reverse()), atLeast };
}

/** Narrows a cover's bounds: looks for at most `wanted` items, and stops early on reaching `enough`. */
export function improveCover(demand: Demand, cover: Cover, wanted: number, enough: number, budget: WorkBudget): Cover {
  const goal = Math.max(enough, cover.atLeast);
  if (cover.items.length <= goal || cover.atLeast > wanted || budget.left() <= 0) return cover;
  // A pool too large to search is thinned. That can still find a better cover, but proves nothing.
  const every = Math.ceil((demand.pool.length * demand.needs.length) / TUNING.coverCells);
  const thinned = (): Int32Array =>
    Int32Array.from(new Set([...cover.items, ...demand.pool.filter((_, at) => at % every === 0)]));
  if (every > 1 && cover.items.length * demand.needs.length > TUNING.coverCells) return cover;
  const pool = every > 1 ? thinned() : demand.pool;
  budget.spend(100 * pool.length * demand.needs.length);
  const { items, atLeast } = new CoverSearch({ ...demand, pool }, cover.items).run(wanted, goal, budget);
  return { items, atLeast: every > 1 ? cover.atLeast : Math.max(atLeast, cover.atLeast) };
}
