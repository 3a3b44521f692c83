import { honouring, type Pool } from "@fairdim/model/internal";
import { Counters } from "./counters.js";
import { breachesOf, lacking } from "./counts.js";
import { Leftovers } from "./leftovers.js";
import { type Lots, NONE } from "./lots.js";
import type { Move } from "./move.js";

honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/**
 * How an allocation, whole or partial, stands with the restrictions. Every search asks here whether a move keeps them.
 *
 * A lot never goes where it is not allowed. The other restrictions may be breached on the way: by each item that a
 * bundle has too many or too few, each move too many, and each leftover that could be added. A total that misses its
 * limits counts as so many average items, which need not be a whole number.
 */
export class RuleState {
  /** Items that are away from their homes. */
  moves = 0;
  readonly sizes: Int32Array;
  private miscounted = 0;
  private readonly leftovers: Leftovers | undefined;
  private readonly lots: Lots;
  private readonly restricted: boolean;
  /** What each pool holds of its sum, by `sum.offset + pool`. */
  private readonly holdings: Counters;
  /** For each sum, and last for the sizes: what is not handed out yet, less what the bundles still lack. */
  private readonly spare: Float64Array;

  /** Starts with nothing handed out. */
  constructor(lots: Lots) {
    const { problem, counts, minSize } = lots;
    this.lots = lots;
    this.restricted = problem.restrictions.length > 0 || problem.homes !== undefined;
    this.sizes = new Int32Array(problem.agentCount);
    this.holdings = new Counters(counts.poolCount);
    this.miscounted = minSize.reduce((sum, least) => sum + least, 0);
    this.spare = new Float64Array(counts.all.length + 1).fill(problem.itemCount - this.miscounted);
    const withLeast = new Map<readonly Pool[], Pool[]>();
    for (const sum of counts.all) {
      const needy = withLeast.get(sum.pools) ?? sum.pools.filter((pool) => lacking(pool, 0) > 0);
      withLeast.set(sum.pools, needy);
      this.spare[sum.index] = needy.reduce((spare, { min }) => spare - min, sum.total);
      for (const pool of needy) this.miscounted += breachesOf(sum, pool, 0);
    }
    this.leftovers = lots.maximal || lots.even ? new Leftovers(lots, this) : undefined;
  }

  /** 0 if a whole allocation keeps every restriction. */
  get breaches(): number {
    return this.miscounted + Math.max(0, this.moves - this.lots.mostMoves) + (this.leftovers?.breaches ?? 0);
  }

  /** Operations beyond the few that any move takes. */
  get work(): number {
    return this.leftovers?.work ?? 0;
  }

  /** Either side may be `NONE`. */
  move(lot: number, from: number, to: number): void {
    if (!this.restricted) return;
    if (from !== NONE) this.add(lot, from, -1);
    if (to !== NONE) this.add(lot, to, 1);
  }

  /** Whether each lot of the move may go where it would. */
  permits({ lot, back, from, to }: Move): boolean {
    const { lots } = this;
    return !this.restricted || ((lot === NONE || lots.allows(lot, to)) && (back === NONE || lots.allows(back, from)));
  }

  /** How many breaches a permitted move would add. Either of its lots may be `NONE`. */
  breachesAdded({ lot, back, from, to }: Move): number {
    if (!this.restricted) return 0;
    const before = this.breaches;
    if (lot !== NONE) this.move(lot, from, to);
    if (back !== NONE) this.move(back, to, from);
    const added = this.breaches - before;
    if (back !== NONE) this.move(back, from, to);
    if (lot !== NONE) this.move(lot, to, from);
    return added;
  }

  /** Whether an allocation that keeps the rules would still do so after the move. */
  keeps(move: Move): boolean {
    return this.permits(move) && this.breachesAdded(move) <= 0;
  }

  /** The same, if each of these lots went to the other one of two agents. */
  keepsExchange(lots: readonly number[], owners: Int32Array, a: number, b: number): boolean {
    if (!lots.every((lot) => this.lots.allows(lot, a + b - owners[lot]))) return false;
    for (const lot of lots) this.move(lot, owners[lot], a + b - owners[lot]);
    const kept = this.breaches === 0;
    for (const lot of lots) this.move(lot, a + b - owners[lot], owners[lot]);
    return kept;
  }

  /** A quick part of that test: whether the sizes allow a to pass this many items to b, net. */
  keepsSizes(a: number, b: number, carried: number): boolean {
    const { minSize, maxSize } = this.lots;
    const [sizeA, sizeB] = [this.sizes[a] - carried, this.sizes[b] + carried];
    return sizeA >= minSize[a] && sizeA <= maxSize[a] && sizeB >= minSize[b] && sizeB <= maxSize[b];
  }

  /**
   * For a lot that is not handed out yet: whether the holder may take it, stays within its limits, and leaves enough
   * for what the bundles still lack.
   */
  hasRoom(lot: number, holder: number): boolean {
    if (!this.restricted) return true;
    const { lots, spare, sizes } = this;
    const size = lots.sizes[lot];
    const isAgent = holder < sizes.length;
    if (!lots.allows(lot, holder) || (isAgent && sizes[holder] + size > lots.maxSize[holder])) return false;
    if (lots.movesTo(lot, holder) > Math.max(0, lots.mostMoves - this.moves)) return false;
    const wanted = isAgent ? Math.max(0, lots.minSize[holder] - sizes[holder]) : 0;
    if (size - wanted > Math.max(0, spare[spare.length - 1])) return false;
    for (const { sum, amount } of lots.counts.of(lot)) {
      const at = sum.poolOf[holder];
      let filled = 0;
      if (at >= 0) {
        const held = this.holdings.get(sum.offset + at);
        if (held + amount > sum.pools[at].max) return false;
        filled = lacking(sum.pools[at], held) - lacking(sum.pools[at], held + amount);
      }
      if (amount - filled > Math.max(0, spare[sum.index])) return false;
    }
    return true;
  }

  /** Whether the agent holds less than a limit on its own bundle asks for. */
  lacks(agent: number): boolean {
    if (this.sizes[agent] < this.lots.minSize[agent]) return true;
    return this.lots.counts.all.some(({ pools, poolOf, offset }) => {
      const pool = pools[poolOf[agent]];
      return pool?.agents.length === 1 && lacking(pool, this.holdings.get(offset + poolOf[agent])) > 0;
    });
  }

  /** Whether the agent's sums, sizes aside, would be no further from their limits with the lot. */
  canAdd(lot: number, agent: number): boolean {
    for (const { sum, amount } of this.lots.counts.of(lot)) {
      const at = sum.poolOf[agent];
      if (at < 0) continue;
      const pool = sum.pools[at];
      const held = this.holdings.get(sum.offset + at);
      if (held + amount > pool.max || lacking(pool, held + amount) > lacking(pool, held)) return false;
    }
    return true;
  }

  private add(lot: number, holder: number, sign: 1 | -1): void {
    const { sizes, spare, holdings } = this;
    const { counts, minSize, maxSize } = this.lots;
    this.moves += sign * this.lots.movesTo(lot, holder);
    this.leftovers?.add(lot, holder, sign);
    for (const { sum, amount } of counts.of(lot)) {
      const at = sum.poolOf[holder];
      spare[sum.index] -= sign * amount;
      if (at < 0) continue;
      const pool = sum.pools[at];
      const had = holdings.get(sum.offset + at);
      const has = had + sign * amount;
      holdings.set(sum.offset + at, has);
      spare[sum.index] += lacking(pool, had) - lacking(pool, has);
      this.miscounted += breachesOf(sum, pool, has) - breachesOf(sum, pool, had);
    }
    spare[spare.length - 1] -= sign * this.lots.sizes[lot];
    if (holder === sizes.length) return;
    const before = sizes[holder];
    const after = before + sign * this.lots.sizes[lot];
    const lacks = Math.max(0, minSize[holder] - after) - Math.max(0, minSize[holder] - before);
    sizes[holder] = after;
    spare[spare.length - 1] -= lacks;
    this.miscounted += lacks + Math.max(0, after - maxSize[holder]) - Math.max(0, before - maxSize[holder]);
  }
}
