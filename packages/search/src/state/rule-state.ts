import { honouring } from "@fairdim/model/internal";
import { Counters } from "./counters.js";
import { Leftovers } from "./leftovers.js";
import { type Lots, NONE } from "./lots.js";
import type { Move } from "./move.js";

honouring("fixed barred joined count count.orNone nearHome even maximal");

/**
 * How an allocation, whole or partial, stands with the restrictions. Every search asks here whether a move keeps them.
 *
 * A lot never goes where it is not allowed. The other restrictions may be breached on the way: by each item that a
 * bundle has too many or too few, each move too many, and each leftover that could be added.
 */
export class RuleState {
  /** Items that are away from their homes. */
  moves = 0;
  readonly sizes: Int32Array;
  private miscounted = 0;
  private readonly leftovers: Leftovers | undefined;
  private readonly lots: Lots;
  private readonly restricted: boolean;
  /** How many of a count's items an agent holds, by `count * n + agent`. */
  private readonly holdings: Counters;
  /** For each count, and last for the sizes: the items not handed out yet, less those that bundles still lack. */
  private readonly spare: Float64Array;

  /** Starts with nothing handed out. */
  constructor(lots: Lots) {
    const { problem, counts, minSize } = lots;
    this.lots = lots;
    this.restricted = problem.restrictions.length > 0 || problem.homes !== undefined;
    this.sizes = new Int32Array(problem.agentCount);
    this.holdings = new Counters(counts.all.length * problem.agentCount);
    const lacking = counts.all.map(({ agents, min, orNone }) => (orNone ? 0 : min * (agents ?? minSize).length));
    lacking.push(minSize.reduce((sum, least) => sum + least, 0));
    this.spare = Float64Array.from(lacking, (items, count) => (counts.totals[count] ?? problem.itemCount) - items);
    this.miscounted = lacking.reduce((sum, items) => sum + items);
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
    const { counts } = lots;
    const size = lots.sizes[lot];
    const isAgent = holder < sizes.length;
    if (!lots.allows(lot, holder) || (isAgent && sizes[holder] + size > lots.maxSize[holder])) return false;
    if (lots.movesTo(lot, holder) > Math.max(0, lots.mostMoves - this.moves)) return false;
    const wanted = isAgent ? Math.max(0, lots.minSize[holder] - sizes[holder]) : 0;
    if (size - wanted > Math.max(0, spare[spare.length - 1])) return false;
    for (const { count, amount } of counts.of(lot)) {
      const held = isAgent ? this.held(count, holder) : 0;
      const filled = counts.lacking(count, holder, held) - counts.lacking(count, holder, held + amount);
      if (counts.surplus(count, holder, held + amount) > 0 || amount - filled > Math.max(0, spare[count])) return false;
    }
    return true;
  }

  /** Whether the agent's counts, sizes aside, would be no further from their limits with the lot. */
  canAdd(lot: number, agent: number): boolean {
    const { counts } = this.lots;
    for (const { count, amount } of counts.of(lot)) {
      const held = this.held(count, agent);
      if (counts.surplus(count, agent, held + amount) > 0) return false;
      if (counts.lacking(count, agent, held + amount) > counts.lacking(count, agent, held)) return false;
    }
    return true;
  }

  private held(count: number, agent: number): number {
    return this.holdings.get(count * this.sizes.length + agent);
  }

  private add(lot: number, agent: number, sign: 1 | -1): void {
    const { sizes, spare } = this;
    const { counts, minSize, maxSize } = this.lots;
    this.moves += sign * this.lots.movesTo(lot, agent);
    this.leftovers?.add(lot, agent, sign);
    if (agent === sizes.length) {
      spare[spare.length - 1] -= sign * this.lots.sizes[lot];
      for (const { count, amount } of counts.of(lot)) spare[count] -= sign * amount;
      return;
    }
    const before = sizes[agent];
    const after = before + sign * this.lots.sizes[lot];
    const lacking = Math.max(0, minSize[agent] - after) - Math.max(0, minSize[agent] - before);
    sizes[agent] = after;
    spare[spare.length - 1] += before - after - lacking;
    this.miscounted += lacking + Math.max(0, after - maxSize[agent]) - Math.max(0, before - maxSize[agent]);
    for (const { count, amount } of counts.of(lot)) {
      const had = this.held(count, agent);
      const has = had + sign * amount;
      const lacks = counts.lacking(count, agent, has) - counts.lacking(count, agent, had);
      this.holdings.set(count * sizes.length + agent, has);
      spare[count] += had - has - lacks;
      this.miscounted += lacks + counts.surplus(count, agent, has) - counts.surplus(count, agent, had);
    }
  }
}
