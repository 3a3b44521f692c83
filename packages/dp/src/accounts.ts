import { type Claim, claimsOf, EVERYTHING, type Problem } from "@fairdim/model/internal";
import type { Budget } from "./budget.js";
import { RecordSet } from "./record-set.js";
import type { Sequence } from "./sequence.js";
import { type Role, SlackMeter } from "./slack.js";

/** The claim holds, or fails, wherever the later items go. Other accounts are numbered from 1 in each layer. */
export const SAFE = 0;
export const LOST = -1;
const UNKNOWN = -2;
export type Settled = typeof SAFE | typeof LOST;

/**
 * An account is all that a partial allocation must remember for one claim, as a list of whole numbers.
 * Theorems 10 and 11 differ only in how they keep it.
 */
export interface Bookkeeping {
  /** One account for each claim and dimension, instead of one for each claim. */
  readonly perDimension: boolean;
  open(meters: readonly SlackMeter[]): number[];
  /** The account after the meters' current item, which `later` items follow. It may change the list it is given. */
  advance(meters: readonly SlackMeter[], account: number[], role: Role, later: number): number[] | Settled;
  penalty(meters: readonly SlackMeter[], account: readonly number[]): number;
}

/** One account's place in a state. */
export interface Slot {
  readonly claim: Claim;
  /** Slots of one kind are measured alike, so equal accounts in them have the same future. */
  readonly kind: number;
}

/** Generous sizes of the objects, for the memory budget. */
const SLOT_BYTES = 250;
const METER_BYTES = 400;

/** Numbers the distinct accounts of the current layer, and works out each one's successors once for all states. */
export class Accounts {
  /** Ordered by agent, then by the other agent, then by dimension. */
  readonly slots: Slot[] = [];
  /** The meters of each kind of slot. */
  readonly kinds: SlackMeter[][] = [];
  private readonly bookkeeping: Bookkeeping;
  private readonly sequence: Sequence;
  private readonly budget: Budget;
  private current: RecordSet;
  private next: RecordSet;
  private successors = new Int32Array(0);
  private penalties = new Float64Array(1);
  private later = 0;

  /** `classes` gives each agent the first agent that is interchangeable with it. */
  constructor(problem: Problem, classes: Int32Array, sequence: Sequence, bookkeeping: Bookkeeping, budget: Budget) {
    const { dimensionCount: l, identical, weights } = problem;
    this.bookkeeping = bookkeeping;
    this.sequence = sequence;
    this.budget = budget;
    this.current = new RecordSet(budget, new Float64Array(0));
    this.next = new RecordSet(budget, new Float64Array(0));
    const span = bookkeeping.perDimension ? 1 : l;
    const firstKinds = new Map<string, number>();
    for (const claim of claimsOf(problem)) {
      budget.spend(l);
      budget.reserve((SLOT_BYTES * l) / span);
      const key = `${classes[claim.agent]} ${weights[claim.other]}`;
      const first = firstKinds.get(key) ?? this.kinds.length;
      if (first === this.kinds.length) {
        budget.reserve(METER_BYTES * l);
        firstKinds.set(key, first);
        for (let k = 0; k < l; k++) {
          if (k % span === 0) this.kinds.push([]);
          const column = (identical ? 0 : claim.agent) * l + k;
          this.kinds[this.kinds.length - 1].push(new SlackMeter(sequence, column, claim, claim.other === EVERYTHING));
        }
      }
      for (let part = 0; part < l / span; part++) this.slots.push({ claim, kind: first + part });
    }
  }

  /** Starts afresh, and returns the state in which nobody has anything. */
  open(): Int32Array {
    this.startLayer();
    const opened = this.kinds.map((meters, kind) => this.next.add([...this.bookkeeping.open(meters), kind]));
    return Int32Array.from(this.slots, ({ kind }) => opened[kind]);
  }

  /** Begins the layer that hands out the item at this position. */
  moveTo(position: number): void {
    [this.current, this.next] = [this.next, this.current];
    this.startLayer();
    this.later = this.sequence.items.length - position - 1;
    const count = 3 * this.current.size;
    this.successors = this.budget.fit(this.successors, count).fill(UNKNOWN, 0, count).fill(SAFE, 0, 3);
    for (const meters of this.kinds) {
      this.budget.spend(meters.length);
      for (const meter of meters) meter.moveTo(position);
    }
  }

  /** The number that an account of the last layer has in the new one, or `LOST`. */
  after(account: number, role: Role): number {
    const at = 3 * account + role;
    if (this.successors[at] === UNKNOWN) this.successors[at] = this.advance(account, role);
    return this.successors[at];
  }

  /** How far an account of the new layer is from safe. */
  penalty(account: number): number {
    return this.penalties[account];
  }

  private startLayer(): void {
    this.next.clear();
    this.next.add([]); // takes the number of SAFE
  }

  private advance(account: number, role: Role): number {
    const record = this.current.read(account);
    this.budget.spend(record.length);
    const kind = record.pop() as number;
    const advanced = this.bookkeeping.advance(this.kinds[kind], record, role, this.later);
    if (typeof advanced === "number") return advanced;
    const penalty = this.bookkeeping.penalty(this.kinds[kind], advanced);
    advanced.push(kind);
    const successor = this.next.add(advanced);
    this.penalties = this.budget.fit(this.penalties, successor + 1);
    this.penalties[successor] = penalty;
    return successor;
  }
}
