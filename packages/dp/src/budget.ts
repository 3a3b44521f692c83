import { counted, Interrupted, type Limits, outOfTime, type Statistics, undecided } from "@fairdim/model/internal";

/** How large a table may grow. Past either limit the answer is undecided, with `why: "memory"`. */
export interface StateBudget {
  /** The most states in one table, over all its layers. By default only `maxMegabytes` limits them. */
  maxStates?: number;
  /** The most memory that the table may hold, however wide its states are. By default 256. */
  maxMegabytes?: number;
}

export type Words = Int32Array | Float64Array;

const DEFAULT_MEGABYTES = 256;
/** Operations between two looks at the clock: about a millisecond. */
const CLOCK_INTERVAL = 20_000;
/** Positions in an array are stored in 32 bits. */
const LONGEST_ARRAY = 2 ** 31 - 1;

/** Meters one run's time, states and memory, and throws `Interrupted` before a limit is passed. */
export class Budget {
  private readonly deadline: number;
  private readonly maxStates: number;
  private readonly maxMegabytes: number;
  private readonly statistics: Statistics;
  private bytes = 0;
  private untilClock = 0;

  constructor(
    deadline: number,
    {
      maxStates = Infinity,
      maxMegabytes = DEFAULT_MEGABYTES,
      statistics = {},
    }: StateBudget & Pick<Limits, "statistics">,
  ) {
    this.statistics = statistics;
    this.deadline = deadline;
    this.maxStates = maxStates;
    this.maxMegabytes = maxMegabytes;
  }

  spend(operations: number): void {
    this.untilClock -= operations;
    if (this.untilClock > 0) return;
    this.untilClock = CLOCK_INTERVAL;
    if (Date.now() >= this.deadline) throw new Interrupted(outOfTime());
  }

  admit(states: number): void {
    if (states > this.maxStates) this.refuse(`${counted(this.maxStates, "state")}, its maxStates`);
    this.statistics.states = (this.statistics.states ?? 0) + 1;
  }

  reserve(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > this.maxMegabytes * 2 ** 20) this.refuse(`${this.maxMegabytes} MB, its maxMegabytes`);
  }

  /** The array itself if it is long enough, else a longer copy. Both count while the copy is made. */
  fit<List extends Words>(array: List, length: number): List {
    if (length <= array.length) return array;
    const roomy = Math.max(length, Math.min(LONGEST_ARRAY, 2 * array.length), 8);
    this.reserve(roomy * array.BYTES_PER_ELEMENT);
    if (roomy > LONGEST_ARRAY) this.refuse("one array can hold");
    let longer: List;
    try {
      longer = new (array.constructor as new (length: number) => List)(roomy);
    } catch {
      this.refuse("the memory that is available");
    }
    longer.set(array);
    this.bytes -= array.byteLength;
    return longer;
  }

  private refuse(limit: string): never {
    throw new Interrupted(undecided("memory", `The dynamic program needs more than ${limit}.`));
  }
}
