import { type Problem, ratesOf } from "@fairdim/model/internal";
import { Lots, NONE } from "./lots.js";
import type { Move } from "./move.js";
import { sumsAt } from "./worth.js";

/** What lots and bundles are worth in steps of money, net of debts. The problem of `settle` keeps all this exact. */
export class NetWorth {
  readonly lots: Lots;
  /** For each holder. The leftovers have none. */
  readonly rates: { dimension: number; rate: number }[][];

  constructor(problem: Problem) {
    this.lots = Lots.of(problem);
    const ratesFor = (holder: number) => (holder < problem.agentCount ? ratesOf(problem, holder) : []);
    this.rates = Array.from({ length: this.lots.holders }, (_, holder) =>
      ratesFor(holder).map(({ dimension, rate }) => ({ dimension, rate: Number(rate) })),
    );
  }

  ofLot(holder: number, lot: number): number {
    const { values, problem } = this.lots;
    return this.read(holder, values, holder * problem.stride + lot * problem.dimensionCount);
  }

  /** The holders who may have a lot, and what it is worth to the one who values it most. */
  bidsOn(lot: number): { bidders: number[]; highest: number } {
    const bidders = [...this.rates.keys()].filter((holder) => this.lots.allows(lot, holder));
    return { bidders, highest: bidders.reduce((most, holder) => Math.max(most, this.ofLot(holder, lot)), -Infinity) };
  }

  /** A holder's own bundle, from the sums of a `Worth`. */
  ofBundle(holder: number, sums: Float64Array): number {
    return this.read(holder, sums, sumsAt(this.lots.problem, holder, holder));
  }

  total(sums: Float64Array): number {
    return this.rates.reduce((total, _, holder) => total + this.ofBundle(holder, sums), 0);
  }

  /** What a move takes from its first bundle to its second, in a holder's eyes. */
  carried(holder: number, { lot, back }: Move): number {
    return this.ofLot(holder, lot) - (back === NONE ? 0 : this.ofLot(holder, back));
  }

  /** How much a move lowers the total. */
  loss(move: Move): number {
    return this.carried(move.from, move) - this.carried(move.to, move);
  }

  private read(holder: number, values: Float64Array, start: number): number {
    let worth = 0;
    for (const { dimension, rate } of this.rates[holder]) worth += rate * values[start + dimension];
    return worth;
  }
}
