import { assess, hasEqualWeights, type Outcome, type Problem } from "@fairdim/model/internal";
import type { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import type { ExactOptions, ExactSearch } from "./exact-search.js";
import { SignsInBox } from "./signs-in-box.js";

/**
 * Exact search at strong c = 1 for two agents who value alike, in about as many dimensions as items. It takes each pair
 * of items in turn as the two that are removed, one from each bundle. The other items must then bring the difference
 * between the bundles into a box, which is narrow enough for Theorem 5's quadratic form to prune a search for it.
 */
export class RemovedPairSearch implements ExactSearch {
  work = 0;
  /** The pairs that are done. */
  nodes = 0;
  private readonly problem: Problem;
  private readonly pairs: [number, number][] = [];
  private box: SignsInBox | undefined;

  /** Chores that all value alike make the same comparisons as goods. */
  static suits({ problem }: Lots, c: number): boolean {
    const { agentCount, itemCount: m, dimensionCount: l, identical, notion, criterion, restrictions } = problem;
    const plain = identical && criterion === "envy" && hasEqualWeights(problem) && restrictions.length === 0;
    const { min, max } = TUNING.removedPairItems;
    const sized = m >= min && m <= max && l >= TUNING.minDimensionsPerItem * m && l <= 2 * max;
    if (agentCount !== 2 || c !== 1 || notion !== "strong" || !plain || !sized) return false;
    const peaks = new Float64Array(l);
    for (const [at, value] of problem.values.entries())
      if (value > 0) peaks[at % l] = Math.max(peaks[at % l], (value * m) / problem.totals[at % l]);
    return peaks.reduce((sum, peak) => sum + peak) <= TUNING.maxPeakToMean * l;
  }

  constructor({ problem }: Lots, _: number, { part = { index: 0, count: 1 } }: ExactOptions) {
    const { values, totals, itemCount: m, dimensionCount: l } = problem;
    this.problem = problem;
    const volumeOf = (first: number, second: number): number =>
      totals
        .subarray(0, l)
        .reduce((sum, _, k) => sum + Math.log(1 + values[first * l + k] + values[second * l + k]), 0);
    // Both bundles may be taken to hold something, since moving one item to an empty bundle keeps an allocation fair.
    const all = Array.from({ length: m }, (_, first) =>
      Array.from({ length: first }, (_, second) => ({ first, second, volume: volumeOf(first, second) })),
    ).flat();
    // The largest boxes are the likeliest to hold a split.
    for (const [index, { first, second }] of all.sort((a, b) => b.volume - a.volume).entries())
      if (index % part.count === part.index) this.pairs.push([first, second]);
  }

  get progress(): number {
    // The largest boxes take several times longer than the average one.
    return Math.sqrt(this.nodes / this.pairs.length);
  }

  run(work: number): Outcome | undefined {
    const { problem, pairs } = this;
    const { values, itemCount, dimensionCount: l } = problem;
    for (const end = this.work + work; this.work < end; ) {
      if (this.nodes === pairs.length) return { status: "refuted" };
      const [first, second] = pairs[this.nodes];
      const others = [...new Array(itemCount).keys()].filter((item) => item !== first && item !== second);
      const valuesOf = (item: number): Float64Array => values.subarray(item * l, (item + 1) * l);
      // Without its own removed item, neither bundle may be worth more than the other is with its one.
      this.box ??= new SignsInBox(
        others.map(valuesOf),
        valuesOf(first).map((value) => -value),
        valuesOf(second),
      );
      const { box } = this;
      const signs = box.next(end - this.work);
      this.work += box.takeWork();
      if (signs) {
        const owners = new Int32Array(itemCount);
        owners[second] = 1;
        for (const [index, item] of others.entries()) owners[item] = signs[index] > 0 ? 0 : 1;
        this.work += 20_000;
        if (assess(problem, owners, { target: 1 }).c <= 1) return { status: "found", owners };
      } else if (box.finished) {
        this.box = undefined;
        this.nodes++;
      }
    }
    return undefined;
  }
}
