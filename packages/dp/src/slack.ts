import { type Claim, floorRatio, gcd } from "@fairdim/model/internal";
import type { Sequence } from "./sequence.js";

/** Where an item goes, as one claim sees it: into its pool, into the bundle that offsets the pool, or elsewhere. */
export type Role = typeof POOL | typeof OFFSET | typeof ELSEWHERE;
export const POOL = 0;
const OFFSET = 1;
const ELSEWHERE = 2;

export function roleOf({ pool, outside, light }: Claim, owner: number): Role {
  if ((owner === pool) !== outside) return POOL;
  return owner === light ? OFFSET : ELSEWHERE;
}

/**
 * Measures one claim in one dimension by a single difference, its slack, in place of the paper's two totals.
 *
 * The slack opens at what the pool may be worth: nothing under envy, a fixed share of the total under proportionality.
 * A pool item lowers it by its value, unless the item is removed. Under envy, an item in the offsetting bundle raises
 * it by its value times the ratio of the two entitlements. The claim holds if the slack ends at 0 or more.
 *
 * That ratio makes the slack a fraction. It is kept as whole units and a remainder in units of `1 / over`, so that no
 * product of a value and an entitlement is ever stored, and totals up to 2^52 stay exact.
 */
export class SlackMeter {
  readonly opening: number;
  /** The current item's value. */
  value = 0;
  /** What the later items are worth. A slack this high is safe whatever happens, so higher ones are cut down to it. */
  rest = 0;
  /** The value of the largest later item. */
  largest = 0;
  private gain = 0;
  private gainRemainder = 0;
  /** No run of later items adds more whole units than this. */
  private reach = 0;
  private readonly sequence: Sequence;
  private readonly column: number;
  private readonly total: number;
  private readonly times: number;
  private readonly over: number;

  constructor(sequence: Sequence, column: number, claim: Claim, proportional: boolean) {
    const { outside, heavyTimes, lightTimes, over } = claim;
    const common = gcd(lightTimes, over);
    this.sequence = sequence;
    this.column = column;
    this.total = sequence.sumFrom(0, column);
    this.opening = proportional ? floorRatio(this.total, outside ? over - heavyTimes : lightTimes, over) : 0;
    this.times = proportional ? 0 : lightTimes / common;
    this.over = proportional ? 1 : over / common;
  }

  /** Makes the item at this position of the sequence the current one. */
  moveTo(position: number): void {
    const { sequence, column, times, over } = this;
    this.value = sequence.value(sequence.items[position], column);
    this.rest = sequence.sumFrom(position + 1, column);
    this.largest = sequence.largestFrom(position + 1, column);
    // Above 2^53 these two are rounded, but then they lift any slack past `rest`, rounded or not.
    this.gain = floorRatio(this.value, times, over);
    this.reach = floorRatio(this.rest, times, over) + (over > 1 && this.rest > 0 ? 1 : 0);
    this.gainRemainder = over > 1 ? Number((BigInt(this.value) * BigInt(times)) % BigInt(over)) : 0;
  }

  /** The whole units that the current item adds to the slack. Negative for a pool item. */
  change(role: Role, remainder: number): number {
    if (role === OFFSET) return this.gain + (remainder + this.gainRemainder >= this.over ? 1 : 0);
    return role === POOL ? -this.value : 0;
  }

  remainderAfter(role: Role, remainder: number): number {
    return role === OFFSET ? (remainder + this.gainRemainder) % this.over : remainder;
  }

  /** Whether the slack would end below 0 even if every later item went its way. After the last item this is exact. */
  isLost(slack: number): boolean {
    return slack + this.reach < 0;
  }

  /** How far a slack is from being safe. It ranks the states of a beam search, and never decides anything. */
  penalty(slack: number): number {
    return ((this.rest - slack) / (this.total || 1)) ** 2;
  }
}
