import {
  agentClasses,
  Interrupted,
  type Limits,
  type Outcome,
  outOfTime,
  type Problem,
  paced,
  type Steps,
} from "@fairdim/model/internal";
import { Accounts, type Bookkeeping, LOST, SAFE } from "./accounts.js";
import { Budget, type StateBudget } from "./budget.js";
import { RecordSet } from "./record-set.js";
import { recipientsOf, refusalOf } from "./rules.js";
import { Sequence } from "./sequence.js";
import { roleOf } from "./slack.js";
import { symmetryKey } from "./symmetry.js";

export interface TableLimits extends Pick<Limits, "deadline" | "signal" | "statistics">, StateBudget {
  /** The states kept in each layer by the beam searches that come before the full pass. */
  beamWidths?: readonly number[];
}

type Ending = "safe" | "paused" | "done";

const BEAM_WIDTHS = [32, 2048];
/** Accounts that are advanced between two chances to pause: a few milliseconds. */
const STRIDE = 2048;

/**
 * The table of Theorems 10 and 11, kept as the set of states that are reachable after each item.
 *
 * A state is a list of account numbers. Only two layers of states exist at a time; of the earlier ones there remains
 * a back-pointer each, to the state it came from and the agent who got the item.
 */
export class Table {
  readonly sequence: Sequence;
  readonly accounts: Accounts;
  private readonly budget: Budget;
  private readonly width: number;
  private readonly recipients: (item: number) => readonly number[];
  private readonly keyOf: (state: Int32Array) => Int32Array;
  private readonly keys: RecordSet;
  /** The first state that arrived with each key. It keeps its agents' real names, so back-pointers need no renaming. */
  private layer = new Int32Array(0);
  private nextLayer = new Int32Array(0);
  private penalties = new Float64Array(0);
  /** States are numbered through all layers, from 0 for the opening state. */
  private parents = new Int32Array(0);
  private receivers = new Int32Array(0);

  constructor(problem: Problem, bookkeeping: Bookkeeping, budget: Budget) {
    const classes = agentClasses(problem);
    this.budget = budget;
    this.sequence = new Sequence(problem, budget);
    this.accounts = new Accounts(problem, classes, this.sequence, bookkeeping, budget);
    this.width = this.accounts.slots.length;
    this.recipients = recipientsOf(problem);
    this.keyOf = symmetryKey(problem, classes, this.width);
    this.keys = new RecordSet(budget, new Int32Array(0));
  }

  /**
   * Fills the table, extending only the `beamWidth` states of each layer with the least penalty.
   * An allocation that it finds is valid at any width, but it refutes only if no state was left out.
   */
  *fill(beamWidth: number): Steps<Int32Array | "refuted" | "inconclusive"> {
    const { items } = this.sequence;
    this.layer = this.budget.fit(this.layer, this.width);
    this.layer.set(this.accounts.open());
    let complete = true;
    let [first, count] = [0, 1];
    let live: IterableIterator<number> = [0].values();
    for (let position = 0; position < items.length; position++) {
      this.accounts.moveTo(position);
      this.keys.clear();
      const recipients = this.recipients(items[position]);
      let ending: Ending = "paused";
      while (ending === "paused") {
        yield;
        ending = this.extend(live, first, first + count, recipients);
      }
      [first, count] = [first + count, this.keys.size];
      [this.layer, this.nextLayer] = [this.nextLayer, this.layer];
      if (count === 0) return complete ? "refuted" : "inconclusive";
      const penalties = this.penalties.subarray(0, count);
      if (ending === "safe") live = [count - 1].values();
      else if (count <= beamWidth) live = penalties.keys();
      else {
        complete = false;
        live = [...penalties.keys()]
          .sort((a, b) => penalties[a] - penalties[b])
          .slice(0, beamWidth)
          .values();
      }
    }
    // After the last item every account is safe or lost, so the last layer is the one state in which all are safe.
    const owners = new Int32Array(items.length);
    for (let position = items.length - 1, state = first; position >= 0; position--, state = this.parents[state]) {
      owners[items[position]] = this.receivers[state];
    }
    return owners;
  }

  /**
   * Gives the current item to each recipient in each live state. `first` and `nextFirst` number the two layers' first
   * states. Stops at a state whose accounts are all safe, as no other can do better, and pauses after a stride.
   */
  private extend(
    live: IterableIterator<number>,
    first: number,
    nextFirst: number,
    recipients: readonly number[],
  ): Ending {
    const { accounts, budget, keys, layer, width } = this;
    const state = new Int32Array(width);
    let advanced = 0;
    // Leaving this loop does not close an array's iterator, so the next call goes on from there.
    for (const parent of live) {
      for (const receiver of recipients) {
        budget.spend(width + 1);
        let [slot, penalty, safe] = [0, 0, true];
        for (; slot < width; slot++) {
          const account = accounts.after(layer[parent * width + slot], roleOf(accounts.slots[slot].claim, receiver));
          if (account === LOST) break;
          state[slot] = account;
          penalty += accounts.penalty(account);
          safe &&= account === SAFE;
        }
        const index = keys.size;
        if (slot < width || keys.add(this.keyOf(state)) < index) continue;
        this.store(state, index, penalty);
        this.link(nextFirst + index, first + parent, receiver);
        if (safe) return "safe";
      }
      advanced += recipients.length * width;
      if (advanced >= STRIDE) return "paused";
    }
    return "done";
  }

  private store(state: Int32Array, index: number, penalty: number): void {
    this.nextLayer = this.budget.fit(this.nextLayer, (index + 1) * this.width);
    this.nextLayer.set(state, index * this.width);
    this.penalties = this.budget.fit(this.penalties, index + 1);
    this.penalties[index] = penalty;
  }

  private link(state: number, parent: number, receiver: number): void {
    this.budget.admit(state + 1);
    this.parents = this.budget.fit(this.parents, state + 1);
    this.receivers = this.budget.fit(this.receivers, state + 1);
    this.parents[state] = parent;
    this.receivers[state] = receiver;
  }
}

/**
 * Runs one of the two dynamic programs. Where allocations are plentiful a beam search already finds one, so beam
 * searches come first and the full table is built only if they leave the question open.
 */
export function decideByTable(
  problem: Problem,
  limits: TableLimits,
  bookkeepingFor: (budget: Budget) => Bookkeeping,
  conclude: (owners: Int32Array, table: Table, budget: Budget) => Outcome,
): Outcome | Promise<Outcome> {
  return refusalOf(problem) ?? paced(passes(problem, limits, bookkeepingFor, conclude), limits.signal, outOfTime);
}

function* passes(...[problem, limits, bookkeepingFor, conclude]: Parameters<typeof decideByTable>): Steps<Outcome> {
  const { deadline, beamWidths = BEAM_WIDTHS } = limits;
  const budget = new Budget(deadline, limits);
  try {
    const table = new Table(problem, bookkeepingFor(budget), budget);
    for (let pass = 0; ; pass++) {
      const filled = yield* table.fill(beamWidths[pass] ?? Infinity);
      if (filled === "refuted") return { status: "refuted" };
      if (filled !== "inconclusive") return conclude(filled, table, budget);
    }
  } catch (error) {
    if (error instanceof Interrupted) return error.outcome;
    throw error;
  }
}
