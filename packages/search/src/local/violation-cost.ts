import {
  ALL_DIMENSIONS,
  claimOf,
  EVERYTHING,
  hasEqualWeights,
  isCrowd,
  listRemovals,
  needOf,
  type Problem,
  type Removal,
} from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { type Lots, NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import type { Rankings } from "../state/rankings.js";
import { Worth } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { RemovalPicker } from "./removal-picker.js";
import { TouchedDimensions } from "./touched-dimensions.js";
import { WeightedViolations } from "./weighted-violations.js";

/**
 * How far an allocation is from being fair up to c, kept up to date as lots move.
 *
 * A claim is violated in a dimension if some need is left after removal, and that costs the need in typical items.
 * Needs are exact integers, so an allocation without violations is certainly fair.
 */
export class ViolationCost {
  readonly problem: Problem;
  readonly bundles: Bundles;
  readonly worth: Worth;
  readonly rankings: Rankings;
  readonly touched: TouchedDimensions;
  readonly cells: WeightedViolations;
  private spent = 0;
  private readonly c: number;
  /** The number of agents, or 0 if c is so large that no claim can be violated. */
  private readonly n: number;
  private readonly l: number;
  private readonly unweighted: boolean;
  private readonly proportional: boolean;
  /** It is defined only if the dimensions share a removal set. */
  private readonly picker: RemovalPicker | undefined;
  /** One over the value of a typical item, laid out like the totals. */
  private readonly scales: Float64Array;
  /** One claim's needs before any removal, for each touched dimension in turn. */
  private readonly needs: Float64Array;
  /** The move that is being priced. If c > 0, `bundles` already shows it. `worth` never does. */
  private readonly pending: Move = { lot: 0, back: NONE, from: NONE, to: NONE };

  /** Whether it fits in memory for this c. */
  static fits({ agentCount, itemCount, dimensionCount, notion }: Problem, c: number): boolean {
    const removed = notion === "strong" ? c : 0;
    return c >= itemCount || agentCount ** 2 * (4 * dimensionCount + removed) <= TUNING.maxViolationNumbers;
  }

  constructor(lots: Lots, owners: Int32Array, c: number, rankings: Rankings, removals: readonly Removal[] = []) {
    const { problem } = lots;
    const l = problem.dimensionCount;
    // Every allocation is fair up to all the items, so then there are no claims to keep track of.
    const n = c < problem.itemCount ? problem.agentCount : 0;
    this.problem = problem;
    this.c = c;
    this.n = n;
    this.l = l;
    this.proportional = problem.criterion === "proportional";
    this.unweighted = !this.proportional && hasEqualWeights(problem);
    this.bundles = new Bundles(lots, owners);
    this.worth = new Worth(lots, owners);
    this.rankings = rankings;
    const joint = problem.notion === "strong" && c > 0 && l > 1 && c < problem.itemCount;
    this.picker = joint ? new RemovalPicker(problem, this.bundles, c) : undefined;
    // Among many agents, claims share their removal sets. The picker needs one for each claim, so they are listed.
    const listing =
      joint && c > 1 && removals.length > 0 && isCrowd(problem) && listRemovals(problem, owners, removals);
    for (const { agent, other, items } of listing ? problem.weights.flatMap((_, agent) => listing(agent)) : removals)
      this.picker?.seed(agent * n + (this.proportional ? agent : other), items);
    this.touched = new TouchedDimensions(lots, !joint);
    this.scales = problem.totals.map((total, at) => (total > 0 ? this.touched.valued[at] / total : 0));
    this.needs = new Float64Array(l);
    this.cells = new WeightedViolations(n, l);
    for (let agent = 0; agent < n; agent++) {
      for (let other = 0; other < n; other++) if ((other === agent) === this.proportional) this.update(agent, other);
    }
  }

  /** Operations so far. */
  get work(): number {
    return this.spent + this.cells.work + this.bundles.rules.work + (this.picker?.work ?? 0);
  }

  /** Whether the allocation keeps the rules and is fair up to c. */
  get fair(): boolean {
    return this.cells.count === 0 && this.bundles.rules.breaches === 0;
  }

  /** The removal sets that the cost relies on, where the checker might not find them by itself. */
  removals(): Removal[] {
    const { picker, n } = this;
    if (!picker || this.c < 2) return [];
    return Array.from({ length: n * n }, (_, claim) => ({
      agent: Math.floor(claim / n),
      other: this.proportional ? EVERYTHING : claim % n,
      dimension: ALL_DIMENSIONS,
      items: picker.setOf(claim),
    })).filter(({ items }) => items.length > 0);
  }

  /**
   * Makes the move if it raises the cost by at most `allowance`, where a breach of a rule costs `penalty`.
   * Most moves are refused after one or two claims.
   */
  attempt(move: Move, allowance: number, penalty: number): boolean {
    const { pending } = this;
    const { lot, back, from, to } = move;
    const room = allowance + this.cells.costAround(from, to) + 1e-9 - penalty * this.bundles.rules.breachesAdded(move);
    this.spent += 60;
    if (this.picker) this.picker.rotation = (this.picker.rotation + 61) & 0xfffffff;
    if (room < 0) return false;
    // Only removal sets depend on who holds what, so at c = 0 the bundles can wait until the move is accepted.
    const early = this.c > 0 && this.n > 0;
    if (early) this.exchange(lot, to, back, from);
    pending.lot = lot;
    pending.back = back;
    pending.from = from;
    pending.to = to;
    this.touched.select(lot, back);
    if (!this.costsAtMost(room)) {
      if (early) this.exchange(lot, from, back, to);
      return false;
    }
    if (!early) this.exchange(lot, to, back, from);
    this.worth.move(lot, from, to);
    this.worth.move(back, to, from);
    pending.from = pending.to = NONE;
    for (let other = 0; other < this.n; other++) {
      this.updatePair(from, other);
      if (other !== from) this.updatePair(to, other);
    }
    return true;
  }

  private exchange(lot: number, to: number, back: number, from: number): void {
    this.bundles.move(lot, to);
    if (back !== NONE) this.bundles.move(back, from);
  }

  private costsAtMost(limit: number): boolean {
    const { from, to } = this.pending;
    if (from >= this.n || to >= this.n) return this.costOfOne(Math.min(from, to)) <= limit;
    if (this.proportional) return this.cost(from, from) + this.cost(to, to) <= limit;
    let room = limit - this.cost(from, to);
    if (room >= 0) room -= this.cost(to, from);
    for (let other = 0; other < this.n && room >= 0; other++) {
      if (other === from || other === to) continue;
      room -= this.cost(from, other) + this.cost(other, to);
      if (room >= 0) room -= this.cost(other, from) + this.cost(to, other);
    }
    return room >= 0;
  }

  /** The cost of the claims that one bundle plays a part in, for a move to or from the leftovers. */
  private costOfOne(agent: number): number {
    let sum = 0;
    for (let other = 0; other < this.n; other++) {
      if ((other === agent) !== this.proportional) continue;
      sum += this.cost(agent, other) + (other === agent ? 0 : this.cost(other, agent));
    }
    return sum;
  }

  private updatePair(a: number, b: number): void {
    if (a >= this.n || (a === b) !== this.proportional) return;
    this.update(a, b);
    if (a !== b) this.update(b, a);
  }

  private update(agent: number, other: number): void {
    this.cells.setClaim(agent * this.n + other, this.cost(agent, other, true));
  }

  /** A claim's cost once the pending move is made. With `keep`, the cost of each of its cells is stored. */
  private cost(agent: number, other: number, keep = false): number {
    const { problem } = this;
    const rival = this.proportional ? EVERYTHING : other;
    const heavy = problem.chores ? agent : rival;
    const outside = heavy === EVERYTHING;
    const pool = outside ? agent : heavy;
    const claim = agent * this.n + other;
    this.findNeeds(agent, rival, heavy, problem.chores ? rival : agent);
    if (this.picker) return this.costJointly(agent, claim, pool, outside, keep);
    return this.costSeparately(agent, claim, pool, outside, keep);
  }

  private findNeeds(agent: number, rival: number, heavy: number, light: number): void {
    const { problem, l, needs, worth } = this;
    const { lot, back, from, to } = this.pending;
    const { sums } = worth;
    const { values } = this.bundles.lots;
    const { list, count } = this.touched;
    const heavySign = heavy === to ? 1 : heavy === from ? -1 : 0;
    const lightSign = light === to ? 1 : light === from ? -1 : 0;
    const heavyAt = worth.at(agent, heavy);
    const lightAt = worth.at(agent, light);
    const lotAt = agent * problem.stride + lot * l;
    const backAt = back === NONE ? lotAt : agent * problem.stride + back * l;
    const backTimes = back === NONE ? 0 : 1;
    const weighted = this.unweighted ? undefined : claimOf(problem, agent, rival);
    for (let index = 0; index < count; index++) {
      const k = list[index];
      const shift = values[lotAt + k] - backTimes * values[backAt + k];
      if (weighted) {
        const more = heavy === EVERYTHING ? problem.totals[agent * l + k] : sums[heavyAt + k] + heavySign * shift;
        const less = light === EVERYTHING ? problem.totals[agent * l + k] : sums[lightAt + k] + lightSign * shift;
        needs[index] = needOf(weighted, more, less);
      } else needs[index] = sums[heavyAt + k] - sums[lightAt + k] + (heavySign - lightSign) * shift;
    }
    this.spent += 15 + 5 * count;
  }

  /** The cost where each dimension has its own c largest items removed. Untouched dimensions keep their cost. */
  private costSeparately(agent: number, claim: number, pool: number, outside: boolean, keep: boolean): number {
    const { l, c, cells, needs, scales } = this;
    const { weights, costs } = cells;
    const { list, count } = this.touched;
    let sum = count < l ? cells.claimCosts[claim] : 0;
    for (let index = 0; index < count; index++) {
      const k = list[index];
      const cell = claim * l + k;
      const need = needs[index] > 0 && c > 0 ? this.afterLargest(agent, k, pool, outside, needs[index]) : needs[index];
      const cost = need > 0 ? need * scales[agent * l + k] + TUNING.violationBaseCost : 0;
      sum += weights[cell] * (count < l ? cost - costs[cell] : cost);
      if (keep) cells.setCell(cell, cost);
    }
    return sum;
  }

  /** The cost where the same c items are removed in all dimensions. */
  private costJointly(agent: number, claim: number, pool: number, outside: boolean, keep: boolean): number {
    const picker = this.picker as RemovalPicker;
    const { l, cells, needs, scales } = this;
    const offset = agent * this.problem.stride;
    let rows = 0;
    for (let k = 0; k < l; k++) {
      if (needs[k] > 0) {
        const weight = cells.weights[claim * l + k];
        picker.offsets[rows] = offset + k;
        picker.needs[rows] = needs[k];
        picker.slopes[rows] = weight * scales[agent * l + k];
        picker.baseCosts[rows++] = weight * TUNING.violationBaseCost;
      } else if (keep) cells.setCell(claim * l + k, 0);
    }
    if (rows === 0) return 0;
    const sum = picker.pick(claim, rows, pool, outside, keep);
    for (let row = 0; keep && row < rows; row++) {
      const [k, need] = [picker.offsets[row] - offset, picker.needs[row]];
      cells.setCell(claim * l + k, need > 0 ? need * scales[agent * l + k] + TUNING.violationBaseCost : 0);
    }
    return sum;
  }

  /** What is left of a need once the c largest items of the pool are removed. */
  private afterLargest(agent: number, dimension: number, pool: number, outside: boolean, need: number): number {
    const { owners } = this.bundles;
    const { values, stride } = this.problem;
    const ranking = this.rankings.of(agent, dimension);
    let left = need;
    let rank = 0;
    for (let removed = 0; rank < ranking.length && removed < this.c && left > 0; rank++) {
      if ((owners[ranking[rank]] === pool) === outside) continue;
      left -= values[agent * stride + ranking[rank] * this.l + dimension];
      removed++;
    }
    this.spent += 8 + 2 * rank;
    return left;
  }
}
