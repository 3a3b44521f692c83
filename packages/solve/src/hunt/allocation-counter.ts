import type { Fairness, Shape, Specimen } from "./shape.js";

/** Operations between looks at the clock. */
export const SLICE = 5e5;

/**
 * Counts the fair allocations of a small instance whose values keep changing. It shares no code with the engines.
 *
 * A bundle is a bit mask of items. For each table, dimension and mask it keeps the sum of the values and the sums of
 * the r largest, for r up to c. These decide a weak claim at once, and prune the search for a strong claim's items.
 * All numbers are whole and below 2^53, so the count is exact.
 */
export class AllocationCounter {
  readonly shape: Shape;
  /** `[table][dimension][item]`: a column is contiguous. After changing one, call `refresh`. */
  readonly values: Float64Array;
  /** Roughly the operations spent so far. */
  work = 0;
  private readonly fairness: Fairness;
  private readonly c: number;
  private readonly masks: number;
  /** `[column][mask]`. */
  private readonly sums: Float64Array;
  /** `[r][column][mask]`. */
  private readonly largest: Float64Array;
  /** `[items left to remove][dimension]`. */
  private readonly needs: Float64Array;
  private readonly bundles: Int32Array;
  private readonly deadline: number;
  private nextLook = SLICE;
  private room = 0;

  constructor(shape: Shape, fairness: Fairness, deadline: number = Infinity) {
    const columns = (shape.identical ? 1 : shape.agents) * shape.dimensions;
    this.shape = shape;
    this.fairness = fairness;
    this.deadline = deadline;
    this.c = Math.min(fairness.c, shape.items);
    this.masks = 1 << shape.items;
    this.values = new Float64Array(columns * shape.items);
    this.sums = new Float64Array(columns * this.masks);
    this.largest = new Float64Array((this.c + 1) * this.sums.length);
    this.needs = new Float64Array((this.c + 1) * shape.dimensions);
    this.bundles = new Int32Array(shape.agents);
  }

  /** Takes all its values from a specimen of the same shape. */
  load({ tables }: Specimen): this {
    const { items, dimensions } = this.shape;
    for (let column = 0; column < tables.length * dimensions; column++) {
      const table = tables[Math.floor(column / dimensions)];
      for (let item = 0; item < items; item++) this.values[column * items + item] = table[item][column % dimensions];
      this.refresh(column);
    }
    return this;
  }

  specimen(): Specimen {
    const { agents, items, dimensions, identical } = this.shape;
    const tables = Array.from({ length: identical ? 1 : agents }, (_, table) =>
      Array.from({ length: items }, (_, item) =>
        Array.from({ length: dimensions }, (_, k) => this.values[(table * dimensions + k) * items + item]),
      ),
    );
    return { agents, tables };
  }

  /** Brings the sums up to date with the values of one column, which is `table * dimensions + dimension`. */
  refresh(column: number): void {
    const { sums, largest, masks, c } = this;
    const { items } = this.shape;
    const start = column * masks;
    for (let item = 0; item < items; item++) {
      const value = this.values[column * items + item];
      const bit = 1 << item;
      for (let at = start; at < start + bit; at++) sums[at + bit] = sums[at] + value;
      for (let r = 1; r <= c; r++) {
        const from = r * sums.length + start;
        for (let at = from; at < from + bit; at++) {
          largest[at + bit] = Math.max(largest[at], largest[at - sums.length] + value);
        }
      }
    }
    this.work += (c + 1) * masks;
  }

  /**
   * The number of fair allocations, or `most + 1` if there are more than `most`; `Infinity` if the deadline cut the
   * count short. For identical agents, allocations that differ only in the order of the bundles count once.
   */
  count(most: number = Number.MAX_SAFE_INTEGER - 1): number {
    this.room = most + 1;
    this.deal(0, this.masks - 1);
    return most + 1 - this.room;
  }

  /** Tries each bundle for one agent, and goes on to the next agent only while all claims so far hold. */
  private deal(agent: number, left: number): void {
    if (agent === this.shape.agents - 1) {
      if (this.admits(agent, left)) this.room--;
      return;
    }
    const fixed = this.shape.identical ? left & -left : 0;
    const free = left ^ fixed;
    for (let chosen = free; this.room > 0; chosen = (chosen - 1) & free) {
      if (this.admits(agent, chosen | fixed)) this.deal(agent + 1, free ^ chosen);
      if (chosen === 0) break;
      if (this.work < this.nextLook) continue;
      this.nextLook = this.work + SLICE;
      if (Date.now() >= this.deadline) this.room = -Infinity;
    }
  }

  /** Gives an agent a bundle, and tests the claims between it and the agents before it. */
  private admits(agent: number, bundle: number): boolean {
    this.bundles[agent] = bundle;
    if (this.fairness.criterion === "proportional") return this.hasShare(agent, bundle);
    for (let other = 0; other < agent; other++) {
      const theirs = this.bundles[other];
      if (!this.accepts(agent, bundle, theirs) || !this.accepts(other, theirs, bundle)) return false;
    }
    return true;
  }

  private accepts(agent: number, own: number, theirs: number): boolean {
    const { sums, largest, needs, masks, c } = this;
    const { dimensions, identical } = this.shape;
    const heavy = this.fairness.chores ? own : theirs;
    const light = own ^ theirs ^ heavy;
    const first = identical ? 0 : agent * dimensions;
    this.work += dimensions;
    for (let k = 0, at = first * masks; k < dimensions; k++, at += masks) {
      const need = sums[at + heavy] - sums[at + light];
      if (need > largest[c * sums.length + at + heavy]) return false;
      needs[c * dimensions + k] = need;
    }
    return this.fairness.notion === "weak" || this.covers(first, heavy, c);
  }

  private hasShare(agent: number, own: number): boolean {
    const { sums, largest, needs, masks, c } = this;
    const { agents, dimensions, identical } = this.shape;
    const { chores, notion } = this.fairness;
    const pool = chores ? own : masks - 1 - own;
    const first = identical ? 0 : agent * dimensions;
    this.work += dimensions;
    for (let k = 0, at = first * masks; k < dimensions; k++, at += masks) {
      const share = sums[at + masks - 1] / agents;
      const need = chores ? sums[at + own] - Math.floor(share) : Math.ceil(share) - sums[at + own];
      if (need > largest[c * sums.length + at + pool]) return false;
      needs[c * dimensions + k] = need;
    }
    return notion === "weak" || this.covers(first, pool, c);
  }

  /** Whether the same r items of the pool cover row r of `needs`, given that each dimension alone can be covered. */
  private covers(first: number, pool: number, r: number): boolean {
    const { values, largest, needs, masks } = this;
    const { items, dimensions } = this.shape;
    let open = 0;
    for (let k = 0; k < dimensions; k++) if (needs[r * dimensions + k] > 0) open++;
    if (open <= 1) return true;
    const fewer = (r - 1) * this.sums.length + first * masks;
    for (let rest = pool; rest !== 0; ) {
      const item = 31 - Math.clz32(rest);
      rest ^= 1 << item;
      this.work += dimensions;
      let k = 0;
      for (; k < dimensions; k++) {
        const need = needs[r * dimensions + k] - values[(first + k) * items + item];
        if (need > largest[fewer + k * masks + rest]) break;
        needs[(r - 1) * dimensions + k] = need;
      }
      if (k === dimensions && this.covers(first, rest, r - 1)) return true;
    }
    return false;
  }
}
