import { relaxCover } from "./cover-relaxation.js";
import type { Demand, WorkBudget } from "./demand.js";

/** Gives `taken[kind] = count` for the kinds that are used. */
type Selection = Map<number, number>;

interface Branch {
  /** The trail's length at this branch. Later changes to the limits are undone before it is taken. */
  depth: number;
  kind: number;
  low: number;
  high: number;
}

/**
 * Branch and bound for the covering problem behind the strong notion, which is NP-hard (Theorem 15).
 *
 * Items of equal value form a kind, and a node limits how many of each kind are taken. Every cover is added up in
 * integers. A node is dropped only on an exact count or on a dual bound with its rounding error taken off.
 */
export class CoverSearch {
  private readonly demand: Demand;
  private readonly kinds: number[][];
  /** `columns[row][kind]`. */
  private readonly columns: Float64Array[];
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly trail: number[] = [];
  private best: number[];
  private rootBound: number | undefined;

  constructor(demand: Demand, known: number[]) {
    const { values, offsets, width, needs, pool } = demand;
    const byValue = new Map<string, number[]>();
    for (const item of pool) {
      const capped = offsets.map((offset, row) => Math.min(needs[row], values[offset + item * width]));
      if (capped.every((value) => value === 0)) continue;
      const key = capped.join();
      const kind = byValue.get(key);
      if (kind) kind.push(item);
      else byValue.set(key, [item]);
    }
    this.demand = demand;
    this.best = known;
    this.kinds = [...byValue.values()];
    this.columns = offsets.map((offset) => Float64Array.from(this.kinds, ([item]) => values[offset + item * width]));
    this.low = new Int32Array(this.kinds.length);
    this.high = Int32Array.from(this.kinds, (items) => items.length);
  }

  /** Looks for covers of at most `wanted` items, and stops early at one of `enough`. */
  run(wanted: number, enough: number, budget: WorkBudget): { items: number[]; atLeast: number } {
    const open: Branch[] = [{ depth: 0, kind: 0, low: 0, high: this.high[0] }];
    while (open.length > 0 && this.best.length > enough && budget.left() > 0) {
      const branch = open.pop() as Branch;
      while (this.trail.length > branch.depth) {
        const [kind, low, high] = this.trail.splice(-3);
        [this.low[kind], this.high[kind]] = [low, high];
      }
      this.limit(branch.kind, branch.low, branch.high);
      open.push(...this.expand(wanted, budget));
    }
    const atLeast = open.length === 0 ? Math.min(this.best.length, wanted + 1) : (this.rootBound ?? 1);
    return { items: this.best, atLeast: Math.min(atLeast, this.best.length) };
  }

  private limit(kind: number, low: number, high: number): void {
    this.trail.push(kind, this.low[kind], this.high[kind]);
    [this.low[kind], this.high[kind]] = [low, high];
  }

  /** Bounds the current node and returns its children, the more promising last. */
  private expand(wanted: number, budget: WorkBudget): Branch[] {
    const { low, high } = this;
    const fixed: Selection = new Map();
    let taken = 0;
    for (let kind = 0; kind < low.length; kind++) {
      if (low[kind] > 0) fixed.set(kind, low[kind]);
      taken += low[kind];
    }
    budget.spend(2000 + 10 * low.length * this.columns.length);
    const lacking = this.lacking(fixed);
    const rows = [...lacking.keys()].filter((row) => lacking[row] > 0);
    if (rows.length === 0) return this.offer(fixed);
    const spare = (): number => Math.min(wanted, this.best.length - 1) - taken;
    if (spare() < 1) return [];
    const free: number[] = [];
    for (let kind = 0; kind < low.length; kind++) {
      if (high[kind] > low[kind] && rows.some((row) => this.columns[row][kind] > 0)) free.push(kind);
    }
    const single = free.find((kind) => rows.every((row) => this.columns[row][kind] >= lacking[row]));
    if (single !== undefined) return this.offer(fixed.set(single, low[single] + 1));
    const room = Int32Array.from(free, (kind) => high[kind] - low[kind]);
    const supply = (row: number): number => free.reduce((sum, kind, j) => sum + room[j] * this.columns[row][kind], 0);
    if (spare() < 2 || rows.some((row) => supply(row) < lacking[row])) return [];

    const scaled = rows.map((row) =>
      Float64Array.from(free, (kind) => Math.min(1, this.columns[row][kind] / lacking[row])),
    );
    const { amounts, bound, penalties, work } = relaxCover(scaled, room, Math.min(budget.left(), 3e8));
    budget.spend(work);
    this.rootBound ??= Math.max(2, Math.ceil(bound));
    const rounded = new Map(fixed);
    for (const [j, kind] of free.entries()) {
      if (amounts[j] > 1e-7) rounded.set(kind, low[kind] + Math.min(room[j], Math.ceil(amounts[j] - 1e-7)));
    }
    if (this.lacking(rounded).every((value) => value <= 0)) this.offer(rounded);
    const slack = spare() - bound;
    if (slack < 0) return [];
    for (const [j, kind] of free.entries()) {
      const steps = Math.floor(slack / Math.abs(penalties[j]) + 1e-6);
      if (!(steps < room[j])) continue;
      if (penalties[j] > 0) this.limit(kind, low[kind], low[kind] + steps);
      else this.limit(kind, high[kind] - steps, high[kind]);
    }
    const inAll = amounts.map((amount, j) => (fixed.get(free[j]) ?? 0) + amount);
    return this.split(free, inAll);
  }

  /** Splits on the kind whose amount is nearest to its next whole number. */
  private split(free: number[], amounts: Float64Array): Branch[] {
    const { low, high } = this;
    const depth = this.trail.length;
    let [chosen, largest] = [-1, -1];
    for (const [j, kind] of free.entries()) {
      const part = amounts[j] - Math.floor(amounts[j] + 1e-7) || 0;
      if (high[kind] > low[kind] && part > largest) [chosen, largest] = [j, part];
    }
    if (chosen < 0) return [{ depth, kind: free[0], low: low[free[0]], high: high[free[0]] }];
    const kind = free[chosen];
    const cut = Math.min(high[kind] - 1, Math.max(low[kind], Math.floor(amounts[chosen]) || 0));
    return [
      { depth, kind, low: low[kind], high: cut },
      { depth, kind, low: cut + 1, high: high[kind] },
    ];
  }

  private lacking(selection: Selection): number[] {
    return this.columns.map((column, row) => {
      let left = this.demand.needs[row];
      for (const [kind, count] of selection) left -= count * column[kind];
      return left;
    });
  }

  /** Drops from a cover what it can do without, and keeps it if it is the best so far. The node has no children. */
  private offer(selection: Selection): Branch[] {
    const lacking = this.lacking(selection);
    const items = [...selection].flatMap(([kind, count]) => {
      let kept = count;
      while (kept > 0 && this.columns.every((column, row) => lacking[row] + column[kind] <= 0)) {
        for (const [row, column] of this.columns.entries()) lacking[row] += column[kind];
        kept--;
      }
      return this.kinds[kind].slice(0, kept);
    });
    if (items.length < this.best.length) this.best = items;
    return [];
  }
}
