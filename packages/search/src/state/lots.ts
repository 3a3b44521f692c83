import {
  holderCount,
  honouring,
  joinTogether,
  moveCostOf,
  type Problem,
  restrictionsIn,
  sizeLimits,
  wants,
} from "@fairdim/model/internal";
import { countsClash } from "./count-feasibility.js";
import { Counts } from "./counts.js";
import type { Move } from "./move.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** Stands for no lot, no item or no agent. */
export const NONE = -1;

const known = new WeakMap<Problem, Lots>();

/**
 * A problem's items and restrictions, indexed for searching. Items that must stay together form a *lot*, which moves as
 * one and has the number of its first item. Any other item is a lot of its own.
 */
export class Lots {
  readonly problem: Problem;
  readonly all: Int32Array;
  readonly lotOf: Int32Array;
  /** The next item of the same lot, or `NONE`. */
  readonly nextItem: Int32Array;
  readonly sizes: Int32Array;
  /** Laid out like the problem's values, with each lot's sum in the place of its first item. */
  readonly values: Float64Array;
  /** The agent who must get each lot, or `NONE`. */
  readonly fixed: Int32Array;
  readonly minSize: Int32Array;
  readonly maxSize: Int32Array;
  readonly counts: Counts;
  /** How many holders there are: the n agents and, if items may be left over, the leftovers as holder n. */
  readonly holders: number;
  /** The limit on moves, or `Infinity`. */
  mostMoves = Infinity;
  /** Whether the restrictions of these names apply. */
  even = false;
  maximal = false;
  /** Whether the rules clash in a way that shows without any search. */
  readonly contradictory: boolean;
  private readonly barred = new Map<number, Set<number>>();

  /** The lots are worked out once for each problem, and never change. */
  static of(problem: Problem): Lots {
    if (!known.has(problem)) known.set(problem, new Lots(problem));
    return known.get(problem) as Lots;
  }

  private constructor(problem: Problem) {
    const { itemCount } = problem;
    this.problem = problem;
    this.lotOf = joinTogether(problem);
    this.nextItem = new Int32Array(itemCount).fill(NONE);
    this.sizes = new Int32Array(itemCount);
    this.fixed = new Int32Array(itemCount).fill(NONE);
    ({ min: this.minSize, max: this.maxSize } = sizeLimits(problem));
    const all = new Int32Array(itemCount);
    let count = 0;
    for (let item = 0; item < itemCount; item++) {
      const lot = this.lotOf[item];
      this.sizes[lot]++;
      if (lot === item) all[count++] = lot;
      else [this.nextItem[item], this.nextItem[lot]] = [this.nextItem[lot], item];
    }
    this.all = all.subarray(0, count);
    this.values = count === itemCount ? problem.values : this.sumValues();
    this.counts = new Counts(problem, this.lotOf);
    this.holders = holderCount(problem);
    this.contradictory = problem.restrictions.length > 0 && (!this.takeRestrictions() || countsClash(this));
  }

  /** Whether the lot is neither fixed elsewhere nor barred from the agent. */
  allows(lot: number, agent: number): boolean {
    if (this.fixed[lot] !== NONE) return this.fixed[lot] === agent;
    return this.barred.size === 0 || !this.barred.get(lot)?.has(agent);
  }

  /** Whether any item of the lot is worth anything to the agent. */
  isWanted(lot: number, agent: number): boolean {
    for (let item = lot; item !== NONE; item = this.nextItem[item]) if (wants(this.problem, agent, item)) return true;
    return false;
  }

  /** How many moves it takes for this holder to have the lot. */
  movesTo(lot: number, holder: number): number {
    let moves = 0;
    for (let item = lot; item !== NONE; item = this.nextItem[item]) moves += moveCostOf(this.problem, item, holder);
    return moves;
  }

  /** The net value that a move takes from its first bundle to its second, in one dimension as an agent values it. */
  carried({ lot, back }: Move, agent: number, dimension: number): number {
    const { stride, dimensionCount: l } = this.problem;
    const at = agent * stride + dimension;
    return this.values[at + lot * l] - (back === NONE ? 0 : this.values[at + back * l]);
  }

  /** How hard the lot is to place. It is 0 for a single item that no restriction names. */
  tightness(lot: number): number {
    if (this.fixed[lot] !== NONE) return Number.MAX_SAFE_INTEGER;
    return this.sizes[lot] - 1 + (this.barred.get(lot)?.size ?? 0) + this.counts.quotasOf(lot).length;
  }

  /** Records the restrictions. Returns false if they leave some lot nowhere to go. */
  private takeRestrictions(): boolean {
    const { lotOf, fixed, barred, problem } = this;
    let possible = true;
    for (const restriction of restrictionsIn(problem, HONOURED)) {
      switch (restriction.kind) {
        case "fixed": {
          const lot = lotOf[restriction.item];
          possible &&= fixed[lot] === NONE || fixed[lot] === restriction.agent;
          fixed[lot] = restriction.agent;
          break;
        }
        case "barred": {
          const lot = lotOf[restriction.item];
          barred.set(lot, (barred.get(lot) ?? new Set<number>()).add(restriction.agent));
          break;
        }
        case "nearHome":
          this.mostMoves = Math.min(this.mostMoves, restriction.most);
          break;
        case "even":
        case "maximal":
          this[restriction.kind] = true;
          break;
      }
    }
    return possible && [...barred].every(([lot, agents]) => agents.size < this.holders && !agents.has(fixed[lot]));
  }

  private sumValues(): Float64Array {
    const { values, itemCount, dimensionCount: l } = this.problem;
    const sums = values.slice();
    for (let offset = 0; offset < values.length; offset += itemCount * l) {
      for (let item = 0; item < itemCount; item++) {
        const lot = this.lotOf[item];
        if (lot !== item) for (let k = 0; k < l; k++) sums[offset + lot * l + k] += values[offset + item * l + k];
      }
    }
    return sums;
  }
}
