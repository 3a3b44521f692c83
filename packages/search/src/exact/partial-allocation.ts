import { type Claim, claimsOf, EVERYTHING, floorRatio, type Problem } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { type Lots, NONE } from "../state/lots.js";
import { valuationCount, Worth } from "../state/worth.js";

/** A bundle under one valuation, where it is the light side of some claim: the side that may fall short. */
export interface Slot {
  valuation: number;
  bundle: number;
}

/** A claim with its valuation and the slot of its light side, which is `NONE` for proportional chores. */
export interface IndexedClaim {
  claim: Claim;
  valuation: number;
  slot: number;
}

function indexClaims(problem: Problem): { slots: Slot[]; claims: IndexedClaim[] } {
  const slots: Slot[] = [];
  const slotAt = new Map<number, number>();
  const claims = Array.from(claimsOf(problem), (claim): IndexedClaim => {
    const valuation = problem.identical ? 0 : claim.agent;
    if (claim.light === EVERYTHING) return { claim, valuation, slot: NONE };
    const key = valuation * problem.agentCount + claim.light;
    if (!slotAt.has(key)) slotAt.set(key, slots.push({ valuation, bundle: claim.light }) - 1);
    return { claim, valuation, slot: slotAt.get(key) as number };
  });
  return { slots, claims };
}

/**
 * The lots handed out so far in a depth-first search, and what that already requires of each bundle.
 *
 * What a bundle is worth without its c largest items never falls as it grows. So that residue, in the eyes of an agent
 * who compares it with another bundle, is a value that the other bundle must reach in the end.
 */
export class PartialAllocation {
  readonly problem: Problem;
  /** Whether fairness is asked for. If not, c is 0 here and only an objective requires anything. */
  readonly fair: boolean;
  readonly c: number;
  /** The lots, in the order in which they are handed out. The first `depth` have been. */
  readonly order: Int32Array;
  depth = 0;
  readonly bundles: Bundles;
  readonly worth: Worth;
  /** What the other lots are worth: `remaining[valuation * ℓ + dimension]`. */
  readonly remaining: Float64Array;
  readonly slots: Slot[];
  readonly claims: IndexedClaim[];
  /** The envy that an objective tolerates before any removal, laid out like `remaining`. */
  readonly tolerated: Float64Array;
  /** What each slot must reach, `[slot * ℓ + dimension]`. */
  readonly required: Float64Array;
  /** The c largest values of each bundle, descending, and their sum. Laid out like the worth's sums. */
  readonly largest: Float64Array;
  readonly removable: Float64Array;
  work = 0;
  /** The three arrays above are views of this one, so that one trail undoes them all. */
  private readonly state: Float64Array;
  private trail = new Float64Array(8);
  private trailLength = 0;
  private readonly marks: Int32Array;
  private readonly claimsByHeavy: IndexedClaim[][];

  /** Unless it `tracksClaims`, only the rules count. */
  constructor(lots: Lots, order: Int32Array, c: number, tracksClaims: boolean) {
    const { problem } = lots;
    const l = problem.dimensionCount;
    this.problem = problem;
    this.fair = c < problem.itemCount;
    this.c = this.fair ? c : 0;
    this.order = order;
    this.bundles = new Bundles(lots);
    this.worth = new Worth(lots);
    this.remaining = problem.totals.slice(0, valuationCount(problem) * l);
    this.tolerated = this.remaining.map(() => Infinity);
    ({ slots: this.slots, claims: this.claims } = tracksClaims ? indexClaims(problem) : { slots: [], claims: [] });
    this.claimsByHeavy = problem.weights.map(() => []);
    for (const each of this.claims)
      if (each.claim.other !== EVERYTHING) this.claimsByHeavy[each.claim.heavy].push(each);
    const cells = this.worth.sums.length;
    this.state = new Float64Array(cells * (this.c + 1) + this.slots.length * l);
    this.largest = this.state.subarray(0, cells * this.c);
    this.removable = this.state.subarray(cells * this.c, cells * (this.c + 1));
    this.required = this.state.subarray(cells * (this.c + 1));
    this.marks = new Int32Array(order.length);
  }

  /** Gives the next lot to an agent. */
  push(agent: number): void {
    const lot = this.order[this.depth];
    this.marks[this.depth++] = this.trailLength;
    this.bundles.move(lot, agent);
    this.account(lot, agent, 1);
    if (agent === this.problem.agentCount) return;
    const { nextItem } = this.bundles.lots;
    if (this.c > 0) for (let item = lot; item !== NONE; item = nextItem[item]) this.rank(item, agent);
    const claims = this.claimsByHeavy[agent];
    for (let index = 0; index < claims.length; index++) this.require(claims[index], agent);
    this.work += 40 + 4 * this.remaining.length + 2 * claims.length * this.problem.dimensionCount;
  }

  /** Takes the last lot back. */
  pop(): void {
    const { state, trail } = this;
    const lot = this.order[--this.depth];
    this.account(lot, this.bundles.owners[lot], -1);
    this.bundles.move(lot, NONE);
    const mark = this.marks[this.depth];
    for (let at = this.trailLength - 2; at >= mark; at -= 2) state[trail[at] | 0] = trail[at + 1];
    this.trailLength = mark;
  }

  private account(lot: number, agent: number, sign: 1 | -1): void {
    const { remaining } = this;
    const { sums } = this.worth;
    const { values } = this.bundles.lots;
    const { agentCount: n, dimensionCount: l, stride } = this.problem;
    for (let at = 0, from = lot * l, to = agent * l; at < remaining.length; at += l, from += stride, to += n * l) {
      for (let k = 0; k < l; k++) {
        const change = sign * values[from + k];
        if (agent < n) sums[to + k] += change;
        remaining[at + k] -= change;
      }
    }
  }

  private set(at: number, value: number): void {
    if (this.trailLength === this.trail.length) {
      const longer = new Float64Array(2 * this.trail.length);
      longer.set(this.trail);
      this.trail = longer;
    }
    this.trail[this.trailLength++] = at;
    this.trail[this.trailLength++] = this.state[at];
    this.state[at] = value;
  }

  private rank(item: number, agent: number): void {
    const { largest, removable, c } = this;
    const { values, agentCount: n, dimensionCount: l, stride } = this.problem;
    for (let first = agent * l, from = item * l; first < removable.length; first += n * l, from += stride) {
      for (let k = 0; k < l; k++) {
        const value = values[from + k];
        const top = (first + k) * c;
        let at = top + c - 1;
        if (value <= largest[at]) continue;
        this.set(largest.length + first + k, removable[first + k] - largest[at] + value);
        for (; at > top && largest[at - 1] < value; at--)
          if (largest[at] !== largest[at - 1]) this.set(at, largest[at - 1]);
        this.set(at, value);
      }
    }
  }

  private require({ claim: { over, lightTimes }, valuation, slot }: IndexedClaim, heavy: number): void {
    const { required, removable, tolerated } = this;
    const { sums } = this.worth;
    const { agentCount: n, dimensionCount: l } = this.problem;
    const base = this.state.length - required.length;
    for (let k = 0, cell = (valuation * n + heavy) * l, at = slot * l; k < l; k++, cell++, at++) {
      let least = this.fair ? sums[cell] - removable[cell] : 0;
      if (over !== lightTimes) least = floorRatio(least, over, lightTimes);
      const allowed = tolerated[valuation * l + k];
      if (allowed < Infinity) {
        // Envy is measured on the scale of the heavy bundle, like the residue.
        const needed = sums[cell] - allowed;
        if (needed > 0) least = Math.max(least, floorRatio(needed, over, lightTimes));
      }
      if (least > required[at]) this.set(base + at, least);
    }
  }
}
