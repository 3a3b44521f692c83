import { Interrupted, outOfTime, type Problem } from "@fairdim/model/internal";

/** The value of one agent's fractional bundle in one valuation, times `sign`. */
export interface BundleValue {
  readonly valuation: number;
  readonly agent: number;
  readonly sign: 1 | -1;
}

/** A linear function of a fractional allocation. */
export type Row = readonly BundleValue[];

/**
 * The fractional allocations that are no worse than a starting one. Every polytope of the proofs has this form, with
 * each item split by entitlement as the start, so a feasible point is always at hand and no right-hand side is needed.
 */
export interface Polytope {
  readonly valuationCount: number;
  /** A whole number. Over all items, its absolute values add up to at most 2^52. */
  valueOf(item: number, valuation: number): number;
  /** None may fall below its value at the start. A vertex splits at most this many items. */
  readonly rows: readonly Row[];
  /** The rows may not rise either. */
  readonly equalities?: boolean;
  /** It may not fall either, but is not counted among the rows. */
  readonly objective?: Row;
}

/** Items that are all split alike: `agents[p]` has `parts[p] / Σ parts` of each. Parts are positive. */
export interface Parcel {
  readonly items: Int32Array;
  readonly agents: readonly number[];
  readonly parts: readonly bigint[];
}

export interface VertexSolver {
  /** How many parcels to offer at a time. At least twice the rows, so that each round settles about half or more. */
  parcelsFor(rows: number): number;
  /** Splits the same parcels anew, each among some of its own agents, at a vertex of the polytope around them. */
  vertex(polytope: Polytope, parcels: readonly Parcel[]): Parcel[] | Promise<Parcel[]>;
}

export function keepDeadline(deadline: number): void {
  if (Date.now() >= deadline) throw new Interrupted(outOfTime());
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The position of an agent's dimension among the valuations of `valuationsOf`. */
export function valuationOf({ identical, dimensionCount }: Problem, agent: number, dimension: number): number {
  return (identical ? 0 : agent * dimensionCount) + dimension;
}

export function valuationsOf(problem: Problem): Pick<Polytope, "valuationCount" | "valueOf"> {
  const { agentCount, dimensionCount: l, identical, values, stride } = problem;
  return {
    valuationCount: (identical ? 1 : agentCount) * l,
    valueOf: (item, valuation) => values[Math.floor(valuation / l) * stride + item * l + (valuation % l)],
  };
}

/** For each dimension, how well off an agent is. Held at the start's level, these rows give it its share. */
export function welfareRows(problem: Problem, agent: number): Row[] {
  const sign = problem.chores ? -1 : 1;
  return range(problem.dimensionCount).map((k) => [{ valuation: valuationOf(problem, agent, k), agent, sign }]);
}

/** The exact value of a whole parcel in each valuation. */
export function valuesOf(polytope: Polytope, { items }: Parcel): Float64Array {
  const sums = new Float64Array(polytope.valuationCount);
  for (const item of items) for (let v = 0; v < sums.length; v++) sums[v] += polytope.valueOf(item, v);
  return sums;
}

/** For each agent, its terms, each with the position of its row. The objective counts as the row after the last. */
export function termsByAgent({ rows, objective = [] }: Polytope): Map<number, (BundleValue & { row: number })[]> {
  const byAgent = new Map<number, (BundleValue & { row: number })[]>();
  for (const [row, terms] of [...rows, objective].entries()) {
    for (const term of terms) {
      const own = byAgent.get(term.agent) ?? [];
      own.push({ ...term, row });
      byAgent.set(term.agent, own);
    }
  }
  return byAgent;
}
