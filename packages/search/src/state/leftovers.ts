import { lotComparer } from "./lot-order.js";
import type { Lots } from "./lots.js";

/** What `Leftovers` needs of the `RuleState` that it is a part of. */
interface RuleState {
  readonly sizes: Int32Array;
  canAdd(lot: number, agent: number): boolean;
}

/** Interchangeable lots form one kind, which has the number of one of those lots. */
interface Kinds {
  kindOf: Int32Array;
  /** For each agent, the kinds that it values and is not barred from. */
  wanted: number[][];
}

const known = new WeakMap<Lots, Kinds>();

function kindsOf(lots: Lots): Kinds {
  if (known.has(lots)) return known.get(lots) as Kinds;
  const compare = lotComparer(lots);
  const kindOf = new Int32Array(lots.problem.itemCount);
  const kinds: number[] = [];
  for (const lot of lots.all.toSorted(compare)) {
    if (kinds.length === 0 || compare(kinds[kinds.length - 1], lot) !== 0) kinds.push(lot);
    kindOf[lot] = kinds[kinds.length - 1];
  }
  const wanted = lots.problem.weights.map((_, agent) =>
    lots.maximal ? kinds.filter((kind) => lots.allows(kind, agent) && lots.isWanted(kind, agent)) : [],
  );
  known.set(lots, { kindOf, wanted });
  return { kindOf, wanted };
}

/** Counts the breaches of `maximal` and `even` in a whole allocation, looking again only where something changed. */
export class Leftovers {
  work = 0;
  private readonly lots: Lots;
  private readonly rules: RuleState;
  private readonly kinds: Kinds;
  /** For each kind, how many lots are left over. */
  private readonly left: Int32Array;
  /** For each agent, how many kinds of leftover it could add, counted up to its number of free places. */
  private readonly addable: Int32Array;
  /** Some agents are limited jointly, so that what one gets changes what the others could add. */
  private readonly isPooled: boolean;
  private total = 0;
  private changed: number[] = [];
  private allChanged = true;

  constructor(lots: Lots, rules: RuleState) {
    this.lots = lots;
    this.rules = rules;
    this.kinds = kindsOf(lots);
    this.isPooled = [...new Set(lots.counts.all.map(({ pools }) => pools))]
      .flat()
      .some(({ agents }) => agents.length > 1);
    this.left = new Int32Array(lots.problem.itemCount);
    this.addable = new Int32Array(lots.problem.agentCount);
  }

  /** Records that a holder has gained a lot (sign 1) or lost it (sign −1). */
  add(lot: number, holder: number, sign: 1 | -1): void {
    const { addable, left } = this;
    if (holder === addable.length) {
      const kind = this.kinds.kindOf[lot];
      left[kind] += sign;
      this.allChanged ||= left[kind] === (sign > 0 ? 1 : 0);
    } else if (this.isPooled) this.allChanged = true;
    else if (!this.allChanged) this.allChanged = this.changed.push(holder) > addable.length;
  }

  get breaches(): number {
    const { addable, lots } = this;
    const { sizes } = this.rules;
    const [smallest, next = Infinity] = lots.even ? sizes.toSorted() : [Infinity];
    for (const agent of this.allChanged || lots.even ? addable.keys() : this.changed) {
      const most = Math.min(lots.maxSize[agent], 1 + (sizes[agent] === smallest ? next : smallest));
      const count = this.countAddable(agent, most - sizes[agent]);
      this.total += count - addable[agent];
      addable[agent] = count;
    }
    this.changed = [];
    this.allChanged = false;
    return lots.even ? sizes.reduce((sum, size) => sum + Math.max(0, size - smallest - 1), this.total) : this.total;
  }

  private countAddable(agent: number, places: number): number {
    const wanted = this.kinds.wanted[agent];
    let [count, at] = [0, 0];
    for (; at < wanted.length && count < places; at++) {
      const kind = wanted[at];
      if (this.left[kind] > 0 && this.lots.sizes[kind] <= places && this.rules.canAdd(kind, agent)) count++;
    }
    this.work += 10 + 10 * at;
    return count;
  }
}
