import {
  ALL_DIMENSIONS,
  type Claim,
  claimOf,
  claimsOf,
  EVERYTHING,
  needOf,
  type Problem,
} from "@fairdim/model/internal";
import type { Bundles } from "./assignment.js";
import { FALSE, type Literal, type Term, TRUE, type ZeroOneModel } from "./zero-one.js";

/** The variables that choose one certificate entry: item → "it is removed". */
export interface RemovalChoice {
  readonly agent: number;
  readonly other: number;
  readonly dimension: number;
  readonly removed: ReadonlyMap<number, Literal>;
}

/** An item that may be in a bundle or pool, and is worth something in the dimension at hand. */
interface Entry {
  readonly item: number;
  readonly value: number;
  readonly literal: Literal;
}

/** A claim in one dimension: `times` · (pool − removed) ≤ `room` + Σ `light`. */
interface Comparison {
  readonly dimension: number;
  readonly pool: readonly Entry[];
  readonly times: bigint;
  readonly light: readonly Term[];
  readonly room: bigint;
}

/** With c = 0, one valuation and nothing left over, every notion says the same: each bundle is worth exactly its due share. */
export function wantsExactShares({ identical, leftover }: Problem, c: number): boolean {
  return c === 0 && identical && !leftover;
}

/**
 * Writes the claims as rows. In general a claim has a variable for each item of its pool, true if the item is removed,
 * with rows for "only items of the pool", "at most c" and, in each dimension, "the need is covered". It needs none for:
 *
 * - a claim that c items meet whatever the allocation is, which gets no row either;
 * - c = 0;
 * - a dimension with its own removal set in which all items are worth the same or nothing: removing c takes off c.
 */
class FairnessRows {
  readonly choices: RemovalChoice[] = [];
  private readonly model: ZeroOneModel;
  private readonly problem: Problem;
  private readonly bundles: Bundles;
  private readonly c: number;
  /** For one dimension the best set is the pool's c largest items, whoever it is compared with, so claims share it. */
  private readonly sharedSets = new Map<string, ReadonlyMap<number, Literal>>();
  private readonly valued = new Map<number, number[]>();

  constructor(model: ZeroOneModel, problem: Problem, bundles: Bundles, c: number) {
    this.model = model;
    this.problem = problem;
    this.bundles = bundles;
    this.c = c;
  }

  addExactShare(agent: number): void {
    const { dimensionCount, totals, weights, weightSum } = this.problem;
    const claim = claimOf(this.problem, agent, EVERYTHING);
    for (let dimension = 0; dimension < dimensionCount; dimension++) {
      const bundle = this.entries(claim, dimension, this.bundles[agent]);
      this.model.exactly(scaled(bundle, BigInt(weightSum)), BigInt(totals[dimension]) * BigInt(weights[agent]));
    }
  }

  addClaim(claim: Claim): void {
    const pool = this.poolOf(claim);
    const open: Comparison[] = [];
    for (let dimension = 0; dimension < this.problem.dimensionCount; dimension++) {
      const comparison = this.compare(claim, dimension, pool);
      if (!alwaysHolds(comparison, 0)) open.push(comparison);
    }
    if (this.problem.notion === "weak" || this.c === 0 || open.length === 1) {
      for (const comparison of open) this.addAlone(claim, comparison);
      return;
    }
    const useful = new Map(open.flatMap((comparison) => comparison.pool.map((entry) => [entry.item, entry])));
    // Removing everything meets any claim.
    if (useful.size <= this.c) return;
    const removed = this.newRemovalSet(useful.values());
    this.choices.push({ agent: claim.agent, other: claim.other, dimension: ALL_DIMENSIONS, removed });
    for (const comparison of open) this.addRow(comparison, removed, 0n);
  }

  private addAlone(claim: Claim, comparison: Comparison): void {
    if (alwaysHolds(comparison, this.c)) return;
    const { pool, dimension } = comparison;
    if (this.c === 0 || pool.every(({ value }) => value === pool[0].value)) {
      this.addRow(comparison, undefined, BigInt(this.c) * BigInt(pool[0].value));
      return;
    }
    const key = `${claim.agent * this.problem.stride} ${claim.pool} ${dimension}`;
    const removed = this.sharedSets.get(key) ?? this.newRemovalSet(pool);
    this.sharedSets.set(key, removed);
    const entry = this.problem.notion === "weak" ? dimension : ALL_DIMENSIONS;
    this.choices.push({ agent: claim.agent, other: claim.other, dimension: entry, removed });
    this.addRow(comparison, removed, 0n);
  }

  private addRow(comparison: Comparison, removed: ReadonlyMap<number, Literal> | undefined, credit: bigint): void {
    const { pool, times, light, room } = comparison;
    const gone = removed ? pool.map((entry) => ({ ...entry, literal: removed.get(entry.item) ?? FALSE })) : [];
    this.model.atLeast([...light, ...scaled(pool, -times), ...scaled(gone, times)], -room - credit * times);
  }

  private newRemovalSet(pool: Iterable<Entry>): Map<number, Literal> {
    const removed = new Map<number, Literal>();
    for (const { item, literal } of pool) {
      const variable = this.model.newVariable();
      removed.set(item, variable);
      this.model.clause([-variable, literal]);
    }
    this.model.count([...removed.values()], 0, this.c);
    return removed;
  }

  private poolOf({ pool, outside }: Claim): ReadonlyMap<number, Literal> {
    const bundle = this.bundles[pool];
    if (!outside) return bundle;
    const rest = new Map<number, Literal>();
    for (let item = 0; item < this.problem.itemCount; item++) {
      if (bundle.get(item) !== TRUE) rest.set(item, -(bundle.get(item) ?? FALSE));
    }
    return rest;
  }

  private compare(claim: Claim, dimension: number, items: ReadonlyMap<number, Literal>): Comparison {
    const pool = this.entries(claim, dimension, items);
    if (claim.other === EVERYTHING) {
      // What may stay in the pool is a constant, which the model rounds.
      const total = this.problem.totals[claim.agent * this.problem.dimensionCount + dimension];
      const room = claim.outside ? total - needOf(claim, total, 0) : -needOf(claim, 0, total);
      return { dimension, pool, times: 1n, light: [], room: BigInt(room) };
    }
    const light = scaled(this.entries(claim, dimension, this.bundles[claim.light]), BigInt(claim.lightTimes));
    return { dimension, pool, times: BigInt(claim.heavyTimes), light, room: 0n };
  }

  private entries({ agent }: Claim, dimension: number, items: ReadonlyMap<number, Literal>): Entry[] {
    const { values, stride, dimensionCount } = this.problem;
    const offset = agent * stride + dimension;
    const valued = this.valuedItems(offset);
    const entries: Entry[] = [];
    this.model.spend(Math.min(valued.length, items.size));
    for (const item of valued.length < items.size ? valued : items.keys()) {
      const value = values[offset + item * dimensionCount];
      const literal = items.get(item);
      if (value > 0 && literal !== undefined) entries.push({ item, value, literal });
    }
    return entries;
  }

  /** The items worth something in the column of values that starts at `offset`. Many columns are mostly zeros. */
  private valuedItems(offset: number): number[] {
    const { values, itemCount, dimensionCount } = this.problem;
    let items = this.valued.get(offset);
    if (items) return items;
    items = [];
    for (let item = 0; item < itemCount; item++) if (values[offset + item * dimensionCount] > 0) items.push(item);
    this.valued.set(offset, items);
    return items;
  }
}

function scaled(entries: readonly Entry[], times: bigint): Term[] {
  return entries.map(({ value, literal }) => [BigInt(value) * times, literal]);
}

/** Whether removing the c largest items suffices even with the fullest pool and the emptiest light side. */
function alwaysHolds({ pool, times, light, room }: Comparison, c: number): boolean {
  const values = pool.map(({ value }) => value);
  if (c > 0) values.sort((a, b) => b - a);
  const kept = values.reduce((sum, value, rank) => (rank < c ? sum : sum + value), 0);
  return BigInt(kept) * times <= light.reduce((sum, [value, literal]) => (literal === TRUE ? sum + value : sum), room);
}

/** Adds the variables and rows that say: the allocation is fair up to c items. */
export function addFairness(model: ZeroOneModel, problem: Problem, bundles: Bundles, c: number): RemovalChoice[] {
  if (c >= problem.itemCount) return [];
  const rows = new FairnessRows(model, problem, bundles, c);
  if (wantsExactShares(problem, c)) {
    // Between two agents, the second's equations repeat the first's.
    for (let agent = problem.agentCount === 2 ? 1 : 0; agent < problem.agentCount; agent++) rows.addExactShare(agent);
    return [];
  }
  for (const claim of claimsOf(problem)) {
    if (model.contradictory) break;
    rows.addClaim(claim);
  }
  return rows.choices;
}
