import type { Problem } from "@fairdim/model/internal";
import { type Lots, NONE } from "./lots.js";

/** How many tables of values the problem stores. */
export function valuationCount(problem: Problem): number {
  return problem.identical ? 1 : problem.agentCount;
}

/** For each table and dimension in turn, where its first value sits. An item's is `item * ℓ` further on. */
export function columnOffsets(problem: Problem): Int32Array {
  const { dimensionCount: l, stride } = problem;
  return Int32Array.from(
    { length: valuationCount(problem) * l },
    (_, cell) => Math.floor(cell / l) * stride + (cell % l),
  );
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
  private readonly tableSize: number;

  constructor(lots: Lots, owners?: Int32Array) {
    const { agentCount, dimensionCount, identical } = lots.problem;
    this.lots = lots;
    this.width = dimensionCount;
    this.tableSize = identical ? 0 : agentCount * dimensionCount;
    this.sums = new Float64Array(valuationCount(lots.problem) * agentCount * dimensionCount);
    if (owners) for (const lot of lots.all) this.add(lot, owners[lot], 1);
  }

  at(agent: number, bundle: number): number {
    return agent * this.tableSize + bundle * this.width;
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
