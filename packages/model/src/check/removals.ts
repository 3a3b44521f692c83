import type { Claim } from "../instance/claims.js";
import type { Ledger } from "../instance/ledger.js";
import { LIMITS } from "../instance/limits.js";
import type { Demand } from "./demand.js";

/** In place of a dimension: all of them, as the strong notion asks. */
export const ALL_DIMENSIONS = -1;

/** One entry of a certificate, by position. */
export interface Removal {
  agent: number;
  /** `EVERYTHING` under proportionality. */
  other: number;
  /** `ALL_DIMENSIONS` under the strong notion. */
  dimension: number;
  items: number[];
}

/** What must be covered for a claim in one dimension or in `ALL_DIMENSIONS`, if there is any envy there. */
export function demandOf(ledger: Ledger, claim: Claim, dimension: number): Demand | undefined {
  const { values, stride, dimensionCount: width } = ledger.problem;
  const offsets: number[] = [];
  const needs: number[] = [];
  for (let k = Math.max(0, dimension), end = dimension === ALL_DIMENSIONS ? width : k + 1; k < end; k++) {
    const need = ledger.need(claim, k);
    if (need <= 0) continue;
    offsets.push(claim.agent * stride + k);
    needs.push(need);
  }
  return needs.length > 0 ? { values, offsets, width, needs, pool: ledger.pool(claim) } : undefined;
}

/** A claim's demands: one in all the envied dimensions if strong, one in each if weak. */
export function* demandsOf(ledger: Ledger, claim: Claim): Generator<[dimension: number, demand: Demand]> {
  const { dimensionCount, notion } = ledger.problem;
  const [first, end] = notion === "strong" ? [ALL_DIMENSIONS, 0] : [0, dimensionCount];
  for (let dimension = first; dimension < end; dimension++) {
    const demand = demandOf(ledger, claim, dimension);
    if (demand) yield [dimension, demand];
  }
}

/** Whether these are distinct items of the claim's pool that cover the demand. */
export function covers(owners: Int32Array, claim: Claim, demand: Demand, items: readonly number[]): boolean {
  const { values, offsets, width, needs } = demand;
  const inPool = (item: number): boolean => owners[item] >= 0 && (owners[item] === claim.pool) !== claim.outside;
  if (!items.every(inPool) || (items.length > 1 && new Set(items).size !== items.length)) return false;
  return needs.every((need, row) => items.reduce((sum, item) => sum + values[offsets[row] + item * width], 0) >= need);
}

/** Finds a removal's items by its claim and dimension. Ask about one agent after another: each gets a small index. */
export function indexRemovals(removals: readonly Removal[]): (claim: Claim, dimension: number) => number[] | undefined {
  const byAgent: Removal[][] = [];
  for (const removal of removals) {
    byAgent[removal.agent] ??= [];
    byAgent[removal.agent].push(removal);
  }
  const keyOf = (other: number, dimension: number): number => (other + 1) * (LIMITS.dimensions + 1) + dimension + 1;
  const index = new Map<number, number[]>();
  let indexed = -1;
  return ({ agent, other }, dimension) => {
    if (agent !== indexed) {
      index.clear();
      for (const removal of byAgent[agent] ?? []) index.set(keyOf(removal.other, removal.dimension), removal.items);
      indexed = agent;
    }
    return index.get(keyOf(other, dimension));
  };
}
