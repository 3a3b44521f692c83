import type { Problem } from "@fairdim/model/internal";
import { type Lots, NONE } from "./lots.js";

/** How many valuations the problem stores: one for all if the agents value alike, and otherwise one each. */
export function valuationCount(problem: Problem): number {
  return problem.identical ? 1 : problem.agentCount;
}

/** A column is one dimension of one valuation. An item's value in it is at the column's offset plus `item * ℓ`. */
export function columnOffsets(problem: Problem): Int32Array {
  const { dimensionCount: l, stride } = problem;
  return new Int32Array(valuationCount(problem) * l).map((_, column) => Math.floor(column / l) * stride + (column % l));
}

/** Every item's value in the column at this offset. For agents who value alike, the offset is the dimension. */
export function columnAt({ values, itemCount, dimensionCount }: Problem, offset: number): Float64Array {
  const column = new Float64Array(itemCount);
  for (let item = 0; item < itemCount; item++) column[item] = values[offset + item * dimensionCount];
  return column;
}

/** One over each total, laid out like the totals, to turn values into shares; 0 where a dimension is worthless. */
export function shareFactors({ totals }: Problem): Float64Array {
  return totals.map((total) => (total > 0 ? 1 / total : 0));
}

/** Each agent's entitlement over the average one. */
export function relativeWeights({ weights, weightSum, agentCount }: Problem): Float64Array {
  return Float64Array.from(weights, (weight) => (weight * agentCount) / weightSum);
}

/** Where an agent's value of a bundle starts in the sums of a `Worth`. */
export function sumsAt({ identical, agentCount, dimensionCount }: Problem, agent: number, bundle: number): number {
  return ((identical ? 0 : agent * agentCount) + bundle) * dimensionCount;
}

/** What every bundle is worth to every agent, kept exactly as lots move. */
export class Worth {
  /** `sums[at(agent, bundle) + dimension]`. */
  readonly sums: Float64Array;
  private readonly lots: Lots;
  private readonly width: number;
  private readonly valuationSize: number;

  constructor(lots: Lots, owners?: Int32Array) {
    const { agentCount, dimensionCount, identical } = lots.problem;
    this.lots = lots;
    this.width = dimensionCount;
    this.valuationSize = identical ? 0 : agentCount * dimensionCount;
    this.sums = new Float64Array(valuationCount(lots.problem) * agentCount * dimensionCount);
    if (owners) for (const lot of lots.all) this.add(lot, owners[lot], 1);
  }

  at(agent: number, bundle: number): number {
    return agent * this.valuationSize + bundle * this.width;
  }

  add(lot: number, bundle: number, sign: 1 | -1): void {
    const { sums, width } = this;
    const { values, problem } = this.lots;
    if (bundle === problem.agentCount) return;
    const step = problem.agentCount * width;
    for (let to = bundle * width, from = lot * width; to < sums.length; to += step, from += problem.stride) {
      for (let k = 0; k < width; k++) sums[to + k] += sign * values[from + k];
    }
  }

  move(lot: number, from: number, to: number): void {
    if (lot === NONE) return;
    this.add(lot, from, -1);
    this.add(lot, to, 1);
  }
}
