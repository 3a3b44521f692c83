import { PER_COLUMN } from "@fairdim/model/internal";
import { NONE } from "../state/lots.js";
import type { Move } from "../state/move.js";
import { TUNING } from "../tuning.js";
import { firstPenalty, updatePenalty } from "./penalties.js";
import type { SplitState } from "./split-state.js";

/** What a round wants of each measure. */
export interface GapAims {
  /** The gap that counts as 1 in the cost; `Infinity` for a measure that is not being lowered. */
  readonly units: Float64Array;
  /** The gap that must not be passed, or `Infinity`. */
  readonly limits: Float64Array;
}

/** Keeps a group that is exactly at the edge of a band inside it. */
const SLACK = 1 + 1e-9;

/**
 * A smooth stand-in for the gaps: the sum over groups and measures of the fourth power of the distance from the measure's
 * centre, in which the outermost groups count most. A measure with a limit is also penalised outside a band that wide.
 * If it is being lowered too, then at first only its weight holds it, since an early penalty would stop most moves.
 */
export class GapCost {
  /** Each group's cost, and its penalties. The rows that sit out have none. */
  readonly costs: Float64Array;
  private readonly penalties: Float64Array;
  /** What the move that was last priced does to the costs. */
  change = 0;
  /** The measures that have been priced. */
  work = 0;
  private readonly split: SplitState;
  private readonly aims: GapAims;
  /** The measures that are lowered or held. The arrays below have an entry for each, in steps of its column. */
  private readonly measures: number[];
  private readonly centres: Float64Array;
  private readonly weights: Float64Array;
  private readonly leastWeights: Float64Array;
  private readonly halfWidths: Float64Array;
  private readonly penaltyWeights: Float64Array;
  private readonly offsets: Int32Array;
  private readonly isSpread: Uint8Array;
  /** Among many groups the outermost need more weight, so the power is the eighth. */
  private readonly isEighthPower: boolean;
  private cost = 0;
  private penalty = 0;

  constructor(split: SplitState, aims: GapAims) {
    const { lots, scales, columns } = split.layout;
    const measures = [...aims.units.keys()].filter((at) => aims.units[at] < Infinity || aims.limits[at] < Infinity);
    this.split = split;
    this.aims = aims;
    this.isEighthPower = lots.holders >= TUNING.minGroupsForEighthPower;
    this.measures = measures;
    this.costs = new Float64Array(lots.holders);
    this.penalties = new Float64Array(lots.holders);
    this.centres = new Float64Array(measures.length);
    this.weights = Float64Array.from(measures, (at) => (scales[at % columns] / aims.units[at]) ** 2);
    this.leastWeights = this.weights.slice();
    this.halfWidths = Float64Array.from(measures, (at) => (SLACK * aims.limits[at]) / scales[at % columns] / 2);
    this.penaltyWeights = Float64Array.from(measures, () => firstPenalty(lots.holders));
    this.offsets = Int32Array.from(measures, (at) => PER_COLUMN * (at % columns));
    this.isSpread = Uint8Array.from(measures, (at) => Number(at >= columns));
    this.adapt(0);
  }

  /** The change in the costs and the penalties, or `Infinity` once that is sure to pass the limit. */
  price({ lot, back, from, to }: Move, unit: number, limit: number): number {
    const { costs, penalties } = this;
    const before = costs[from] + costs[to];
    const penalised = penalties[from] + penalties[to];
    const budget = limit + before + unit * penalised;
    if (!this.evaluate(from, back, lot, unit, budget)) return Infinity;
    const { cost, penalty } = this;
    if (!this.evaluate(to, lot, back, unit, budget - cost - unit * penalty)) return Infinity;
    this.change = cost + this.cost - before;
    return this.change + unit * (penalty + this.penalty - penalised);
  }

  /** Works out the cost of a group that has changed. */
  update(group: number): void {
    this.evaluate(group, NONE, NONE, 0, Infinity);
    this.costs[group] = this.cost;
    this.penalties[group] = this.penalty;
  }

  /** Centres each measure on its groups, and adjusts the weights and penalties. `progress` goes from 0 to 1 in a round. */
  adapt(rate: number, progress = 1): void {
    const { split, measures, halfWidths, weights, leastWeights, penaltyWeights } = this;
    const n = split.layout.lots.problem.agentCount;
    for (let at = 0; at < measures.length; at++) {
      let [least, most, sum, count] = [Infinity, -Infinity, 0, 0];
      for (let group = 0; group < n; group++) {
        const figure = split.figure(group, measures[at]);
        if (Number.isNaN(figure)) continue;
        least = Math.min(least, figure);
        most = Math.max(most, figure);
        const filled = split.sums[split.at(group, measures[at]) + 2];
        sum += filled * figure;
        count += filled;
      }
      const [isOver, mean] = [most - least > 2 * halfWidths[at], sum / count];
      // The centre is the mean, moved so that the band holds all the groups, or lies within their range if it cannot.
      const [left, right] = [most - halfWidths[at], least + halfWidths[at]];
      this.centres[at] = Math.min(Math.max(mean, Math.min(left, right)), Math.max(left, right));
      if (this.aims.limits[measures[at]] === Infinity) continue;
      if (progress > TUNING.reweightingStart) {
        const weight = weights[at] * (1 + TUNING.reweightingRate * rate) ** (isOver ? 1 : -1);
        weights[at] = Math.min(Math.max(weight, leastWeights[at]), 1e6 * leastWeights[at]);
      }
      const isFree = weights[at] > 0 && progress < TUNING.penaltyStart;
      penaltyWeights[at] = isFree ? 0 : updatePenalty(penaltyWeights[at] || 1, isOver, rate);
    }
    for (let group = 0; group < n; group++) this.update(group);
    this.work += 2 * n * measures.length;
  }

  /** Sets `cost` and `penalty` to the group's, after it gains one lot and loses another. False if they pass the budget. */
  private evaluate(group: number, gained: number, lost: number, unit: number, budget: number): boolean {
    const { offsets, isSpread, centres, weights, halfWidths, penaltyWeights } = this;
    const { sums, layout } = this.split;
    const { values, problem } = layout.lots;
    const l = problem.dimensionCount;
    const own = group * l;
    const plus = Math.max(0, gained) * l;
    const minus = Math.max(0, lost) * l;
    const gains = gained === NONE ? 0 : 1;
    const loses = lost === NONE ? 0 : 1;
    const count = group < problem.agentCount ? offsets.length : 0;
    let cost = 0;
    let penalty = 0;
    let at = 0;
    for (; at < count && cost + unit * penalty <= budget; at++) {
      const k = offsets[at];
      const filled = sums[own + k + 2] + gains * values[plus + k + 2] - loses * values[minus + k + 2];
      if (filled === 0) continue;
      const share = 1 / filled;
      let figure = (sums[own + k] + gains * values[plus + k] - loses * values[minus + k]) * share;
      if (isSpread[at] === 1) {
        const squares = sums[own + k + 1] + gains * values[plus + k + 1] - loses * values[minus + k + 1];
        figure = Math.sqrt(Math.max(0, squares * share - figure * figure));
      }
      const distance = Math.abs(figure - centres[at]);
      const square = distance * distance * weights[at];
      const fourth = square * square;
      cost += this.isEighthPower ? fourth * fourth : fourth;
      if (distance > halfWidths[at])
        penalty += penaltyWeights[at] * (0.1 + (distance - halfWidths[at]) / (distance + halfWidths[at]));
    }
    this.work += at;
    this.cost = cost;
    this.penalty = penalty;
    return cost + unit * penalty <= budget;
  }
}
