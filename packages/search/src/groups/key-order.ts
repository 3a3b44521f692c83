import type { GroupGoal } from "@fairdim/model/internal";
import { NONE } from "../state/lots.js";

/** A *fault* is the whole number by which a split misses one of these goals. This is its place in a list of faults. */
export const FAULT = { sizes: 0, counts: 1, firstWishes: 2, wishes: 3, moves: 4, mixing: 5, choices: 6 } as const;
export const FAULT_KINDS = Object.keys(FAULT).length;

/** The keys that one goal adds to a score: a fault, or the gaps of the first few measures from the largest down. */
export interface Tier {
  /** The position of its first key. */
  readonly start: number;
  /** `NONE` for a goal that is about gaps. */
  readonly fault: number;
  /** For each measure that it ranks, the gap up to which the key is 0. Empty for a fault. */
  readonly tolerances: Float64Array;
}

/** Turns a list of goals into the keys of a score. */
export class KeyOrder {
  readonly tiers: Tier[] = [];
  /** The faults in the order of their goals. */
  readonly faults: number[];
  /** The faults that come before every gap, and so are the first keys. */
  readonly leading: number[];
  /** How many measures any goal ranks. */
  readonly measures: number;
  private length = 0;

  /** `tolerancesAt` gives each column's tolerance for a level that is good enough. */
  constructor(goals: readonly GroupGoal[], tolerancesAt: (enough: number) => Float64Array) {
    for (const { kind, enough = 0 } of goals) {
      const averages = tolerancesAt(enough);
      const isFault = kind !== "averages" && kind !== "spreads";
      const tolerances = Float64Array.from(isFault ? [] : kind === "averages" ? averages : [...averages, ...averages]);
      this.tiers.push({ start: this.length, fault: isFault ? FAULT[kind] : NONE, tolerances });
      this.length += isFault ? 1 : tolerances.length;
    }
    const faults = this.tiers.map(({ fault }) => fault);
    this.faults = faults.filter((fault) => fault !== NONE);
    this.leading = faults.slice(0, [...faults, NONE].indexOf(NONE));
    this.measures = Math.max(...this.tiers.map(({ tolerances }) => tolerances.length));
  }

  /** The keys rise with each fault and each gap, so lower bounds on those give a lower bound on the keys. */
  keysOf(faults: Float64Array, gaps: Float64Array): Float64Array {
    const keys = new Float64Array(this.length);
    for (const { start, fault, tolerances } of this.tiers) {
      if (fault !== NONE) keys[start] = faults[fault];
      for (let measure = 0; measure < tolerances.length; measure++) {
        const gap = gaps[measure] > tolerances[measure] ? gaps[measure] : 0;
        let at = start + measure;
        for (; at > start && keys[at - 1] < gap; at--) keys[at] = keys[at - 1];
        keys[at] = gap;
      }
    }
    return keys;
  }

  /** Compares the leading faults with a score's first keys. Negative if the faults are better. */
  compareLeading(faults: Float64Array, keys: Float64Array): number {
    const { leading } = this;
    for (let at = 0; at < leading.length; at++) {
      if (faults[leading[at]] !== keys[at]) return faults[leading[at]] - keys[at];
    }
    return 0;
  }
}
