import { NO_HOME, type Random } from "@fairdim/model/internal";
import { type Bands, loadsOf } from "../bounds/bands.js";
import { highestPrices } from "../bounds/move-prices.js";
import type { Task } from "../math/task.js";
import { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { greedyStart } from "./greedy.js";
import { Relocations } from "./relocations.js";

/**
 * Weighted local search for an allocation that keeps the bands and the rules within a limit on the moves. A cell that
 * misses its band costs the amount by which it does, in typical moved lots, times a weight that grows while it misses.
 * So do moves beyond the limit, and breaches of the other rules. The relaxation's prices favour the lots that do most
 * for a move.
 */
export class BandSearch {
  readonly bundles: Bundles;
  /** This limit and the bands may be tightened at a success. New bands must be about the same quantities. */
  mostMoves = Infinity;
  moves = 0;
  private readonly loads: Float64Array;
  /** About how many lots are away from home at the start. */
  private readonly moved: number;
  private work: number;
  private readonly relocations: Relocations;
  /** For each cell, and then for the limit on moves and for the other rules. */
  private readonly weights: Float64Array;
  private readonly prices: Float64Array;
  /** One over what a typical moved lot has of each quantity, or over its narrowest band. Then one over that lot's moves. */
  private readonly scales: Float64Array;
  private readonly moveScale: number;
  private readonly temperature: number;
  /** Until the first success no weight decays, so that all cells come to be right at once. */
  private hasSucceeded = false;

  /** It starts as near to `start` as the rules allow. */
  constructor(
    public bands: Bands,
    prices: Float64Array,
    start: Int32Array,
    private readonly random: Random,
  ) {
    const { lots, width, amounts } = bands;
    const given = new Bundles(lots, start);
    const bundles = given.rules.breaches > 0 ? greedyStart(lots, start) : given;
    const { owners } = bundles;
    const homes = lots.problem.homes as Int32Array;
    const highest = highestPrices(prices, width);
    const losses = new Float64Array(owners.length);
    const carried = new Float64Array(width);
    let [moved, cost] = [0, 0];
    for (const lot of lots.all) {
      // The lots that stay count as one in all, which gives a scale even if none moves.
      const weight = owners[lot] === homes[lot] ? 1 / lots.all.length : 1;
      losses[lot] = lots.movesTo(lot, lots.holders);
      moved += weight;
      cost += weight * losses[lot];
      this.moves += lots.movesTo(lot, owners[lot]);
      for (let k = 0; k < width; k++) {
        carried[k] += weight * amounts[lot * width + k];
        if (homes[lot] !== NO_HOME)
          losses[lot] += (prices[homes[lot] * width + k] - highest[k]) * amounts[lot * width + k];
      }
    }
    this.moved = moved;
    this.bundles = bundles;
    this.relocations = new Relocations(bundles, losses, random);
    this.loads = loadsOf(bands, owners);
    this.weights = new Float64Array(this.loads.length + 2).fill(TUNING.minBandWeight);
    const widths = carried.map((sum) => sum / moved);
    for (const [cell, least] of bands.low.entries())
      widths[cell % width] = Math.min(widths[cell % width], Math.max(1, bands.high[cell] - least));
    this.scales = widths.map((size) => size && 1 / size);
    this.moveScale = cost > 0 ? moved / cost : 1;
    this.prices = prices.map((price) => price * this.moveScale * TUNING.priceTrust);
    this.temperature = TUNING.bandTemperature + 1 / (10 + moved);
    this.work = 400 * owners.length;
  }

  /**
   * Searches until it has gone long without a success, where `effort` scales what is long. At each
   * success `tighten` is given a copy of the allocation. It asks for more, or returns false to end the search.
   */
  *persist(effort: number, tighten: (owners: Int32Array) => boolean): Task<void> {
    const { least, perMove, most } = TUNING.bandPatience;
    const patience = effort * Math.min(most, least + perMove * this.moved);
    const limit = this.work + TUNING.bandPatiences * patience;
    yield this.work;
    for (let end = this.work + patience; this.work < Math.min(end, limit); ) {
      const start = this.work;
      if (this.run(Math.min(end, start + TUNING.turnWork)))
        end = tighten(this.bundles.owners.slice()) ? this.work + patience : 0;
      yield this.work - start;
    }
  }

  /** Searches until the work reaches `end`. True as soon as the allocation keeps everything. */
  private run(end: number): boolean {
    const { random, loads, relocations } = this;
    const { lots, width, low, high } = this.bands;
    while (this.work < end) {
      const missed = this.updateWeights();
      if (!missed) return true;
      const tries = Math.max(100, 5 * lots.holders);
      for (let left = tries; left > 0; left--) {
        const isFocused = missed.length > 0 && random.next() < 0.5;
        const cell = isFocused
          ? missed[random.below(missed.length)]
          : relocations.busyHolder() * width + random.below(width);
        if (relocations.draw(Math.floor(cell / width), 2 * loads[cell] < low[cell] + high[cell])) this.attempt();
      }
      this.work += tries * (200 + 50 * width);
    }
    return false;
  }

  /** Adds weight to all that is wrong, and lets the other weights decay. Gives the cells that miss, unless all is right. */
  private updateWeights(): number[] | undefined {
    const { weights, loads, hasSucceeded } = this;
    const { low, high } = this.bands;
    const missed = [...loads.keys()].filter((cell) => loads[cell] < low[cell] || loads[cell] > high[cell]);
    const wrong = new Set(missed);
    if (this.moves > this.mostMoves) wrong.add(loads.length);
    if (this.bundles.rules.breaches > 0) wrong.add(loads.length + 1);
    const least = TUNING.minBandWeight;
    for (const [at, weight] of weights.entries()) {
      if (wrong.has(at)) weights[at] += TUNING.bandWeightIncrement * (hasSucceeded ? 1 : 1 + Math.min(weight, 100));
      else if (hasSucceeded) weights[at] = least + (weight - least) * TUNING.bandWeightRetention;
    }
    this.hasSucceeded ||= wrong.size === 0;
    return wrong.size > 0 ? missed : undefined;
  }

  /** Makes the relocations that were drawn, if they raise the cost by no more than the temperature allows. */
  private attempt(): void {
    const { bundles, relocations, weights } = this;
    const { lot, to, second, secondTo } = relocations;
    const { owners, rules } = bundles;
    const from = owners[lot];
    const secondFrom = second === NONE ? NONE : owners[second];
    let room = -this.shift(lot, from, to) - this.shift(second, secondFrom, secondTo);
    const breaches = rules.breaches;
    // The other rules are costly to ask, so they come last unless mending them may pay for the move.
    if (room > -20 * this.temperature || breaches > 0) {
      room -= this.temperature * Math.log(1 - this.random.next());
      if (room > 0 || breaches > 0) {
        relocations.move(lot, to);
        relocations.move(second, secondTo);
        this.work += 200;
        if (room > weights[weights.length - 1] * (rules.breaches - breaches)) return;
        relocations.move(second, secondFrom);
        relocations.move(lot, from);
      }
    }
    this.shift(second, secondTo, secondFrom);
    this.shift(lot, to, from);
  }

  /** Changes the loads and the moves as a relocation would, and returns the change in cost. */
  private shift(lot: number, from: number, to: number): number {
    if (lot === NONE) return 0;
    const { loads, prices, weights, scales, moveScale } = this;
    const { lots, width, amounts, low, high } = this.bands;
    const added = lots.movesTo(lot, to) - lots.movesTo(lot, from);
    const excess = this.moves - this.mostMoves;
    let change = added * moveScale + weights[loads.length] * costAdded(excess, excess + added, moveScale);
    this.moves += added;
    for (let k = 0; k < width; k++) {
      for (let side = 0, amount = amounts[lot * width + k]; side < 2; side++, amount = -amount) {
        const cell = (side === 0 ? to : from) * width + k;
        const before = Math.max(low[cell] - loads[cell], loads[cell] - high[cell]);
        loads[cell] += amount;
        const after = Math.max(low[cell] - loads[cell], loads[cell] - high[cell]);
        change += weights[cell] * costAdded(before, after, scales[k]) - prices[cell] * amount;
      }
    }
    return change;
  }
}

/** The change in cost, before weighting, when the amount by which a limit is missed changes. A negative one is kept. */
function costAdded(before: number, after: number, scale: number): number {
  const base = TUNING.violationBaseCost;
  return (after > 0 ? after * scale + base : 0) - (before > 0 ? before * scale + base : 0);
}
