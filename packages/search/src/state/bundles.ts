import type { Random } from "@fairdim/model/internal";
import { type Lots, NONE } from "./lots.js";
import { RuleState } from "./rule-state.js";

/** Who holds what, as a search moves lots about. The leftovers, if there may be any, count as one more agent. */
export class Bundles {
  readonly lots: Lots;
  /** For each item, its agent or `NONE`. */
  readonly owners: Int32Array;
  /** The first `sizes[agent]` entries of `members[agent]` are its items, in no order. */
  readonly members: Int32Array[];
  readonly sizes: Int32Array;
  readonly rules: RuleState;
  private readonly positions: Int32Array;

  /** Starts from an allocation that keeps lots whole, or else with nothing handed out. */
  constructor(lots: Lots, owners?: Int32Array) {
    const { holders, problem } = lots;
    const { itemCount } = problem;
    this.lots = lots;
    this.owners = new Int32Array(itemCount).fill(NONE);
    this.positions = new Int32Array(itemCount);
    this.members = Array.from({ length: holders }, () => new Int32Array(4 + Math.ceil((1.2 * itemCount) / holders)));
    this.sizes = new Int32Array(holders);
    this.rules = new RuleState(lots);
    if (owners) for (const lot of lots.all) this.move(lot, owners[lot]);
  }

  /** Hands a lot to an agent, or takes it back with `NONE`. */
  move(lot: number, to: number): void {
    const { owners, positions, members, sizes } = this;
    const from = owners[lot];
    this.rules.move(lot, from, to);
    for (let item = lot; item !== NONE; item = this.lots.nextItem[item]) {
      owners[item] = to;
      if (from !== NONE) {
        const last = members[from][--sizes[from]];
        members[from][positions[item]] = last;
        positions[last] = positions[item];
      }
      if (to === NONE) continue;
      if (sizes[to] === members[to].length) this.grow(to);
      positions[item] = sizes[to];
      members[to][sizes[to]++] = item;
    }
  }

  /** One of the agent's lots, or `NONE` if it has none. */
  randomLot(agent: number, random: Random): number {
    const size = this.sizes[agent];
    return size === 0 ? NONE : this.lots.lotOf[this.members[agent][random.below(size)]];
  }

  private grow(agent: number): void {
    const larger = new Int32Array(2 * this.members[agent].length);
    larger.set(this.members[agent]);
    this.members[agent] = larger;
  }
}
