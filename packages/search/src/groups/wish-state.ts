import type { Wishes } from "@fairdim/model/internal";
import { Counters } from "../state/counters.js";
import { type Lots, NONE } from "../state/lots.js";

const NO_LINKS: readonly number[] = [];

/** For each row, the positions of the lists that it is in. */
function linksOf(lists: readonly (readonly number[])[], rowCount: number): (number[] | undefined)[] {
  const links = new Array<number[] | undefined>(lists.length > 0 ? rowCount : 0).fill(undefined);
  for (const [at, rows] of lists.entries()) {
    for (const row of rows) {
      links[row] ??= [];
      links[row].push(at);
    }
  }
  return links;
}

/** How the wishes stand as lots move. A row that is not handed out, or sits out, is with nobody. */
export class WishState {
  /** Rows that wish to be with others, and are with none of them. */
  lonely: number;
  unmet: number;
  /** The part of `unmet` that is pairs who should not meet, and do. */
  meetings = 0;
  readonly any: boolean;
  private readonly lots: Lots;
  private readonly pairs: Wishes["with"];
  private readonly pairsOf: (number[] | undefined)[];
  private readonly setsOf: (number[] | undefined)[];
  private readonly groups: Int32Array;
  /** How many of its wishes each row has. */
  private readonly granted: Int32Array;
  /** How many rows of a `without` list a group has, by `list * n + group`. */
  private readonly present: Counters;

  constructor(lots: Lots, wishes: Wishes) {
    const { itemCount, agentCount } = lots.problem;
    this.lots = lots;
    this.any = wishes.with.length + wishes.without.length > 0;
    this.pairs = wishes.with;
    this.pairsOf = linksOf(wishes.with, itemCount);
    this.setsOf = linksOf(wishes.without, itemCount);
    this.groups = new Int32Array(this.any ? itemCount : 0).fill(NONE);
    this.granted = new Int32Array(this.groups.length);
    this.present = new Counters(wishes.without.length * agentCount);
    this.lonely = new Set(wishes.with.map(([who]) => who)).size;
    this.unmet = wishes.with.length;
  }

  move(lot: number, holder: number): void {
    if (!this.any) return;
    const to = holder < this.lots.problem.agentCount ? holder : NONE;
    for (let row = lot; row !== NONE; row = this.lots.nextItem[row]) {
      if (this.groups[row] !== NONE) this.count(row, -1);
      this.groups[row] = to;
      if (to !== NONE) this.count(row, 1);
    }
  }

  /** Updates the totals for a row that joins its group (sign 1) or leaves it (sign -1). */
  private count(row: number, sign: 1 | -1): void {
    const { groups, granted, present } = this;
    for (const pair of this.pairsOf[row] ?? NO_LINKS) {
      const who = this.pairs[pair][0];
      if (groups[who] !== groups[this.pairs[pair][1]]) continue;
      this.unmet -= sign;
      if (granted[who] === (sign > 0 ? 0 : 1)) this.lonely -= sign;
      granted[who] += sign;
    }
    for (const set of this.setsOf[row] ?? NO_LINKS) {
      const at = set * this.lots.problem.agentCount + groups[row];
      const had = present.get(at);
      const added = sign > 0 ? had : 1 - had;
      this.unmet += added;
      this.meetings += added;
      present.set(at, had + sign);
    }
  }
}
