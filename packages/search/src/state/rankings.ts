import type { Problem } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import { columnAt } from "./worth.js";

/** Each agent's items of positive value in each dimension, most valuable first. Sorted when first asked for. */
export class Rankings {
  private readonly problem: Problem;
  private readonly lists: (Int32Array | undefined)[];

  constructor(problem: Problem) {
    this.problem = problem;
    this.lists = Array.from(problem.totals, () => undefined);
  }

  of(agent: number, dimension: number): Int32Array {
    const index = this.problem.identical ? dimension : agent * this.problem.dimensionCount + dimension;
    return this.lists[index] ?? this.rank(index, agent * this.problem.stride + dimension);
  }

  private rank(index: number, offset: number): Int32Array {
    const { values, itemCount, dimensionCount: l } = this.problem;
    const unranked = itemCount - TUNING.maxRankedItems;
    const least = unranked > 0 ? Math.max(1, columnAt(this.problem, offset).sort()[unranked]) : 1;
    const items: number[] = [];
    for (let item = 0, ties = TUNING.maxRankedItems; item < itemCount; item++) {
      const value = values[offset + item * l];
      if (value > least || (value === least && ties-- > 0)) items.push(item);
    }
    const list = Int32Array.from(items.sort((a, b) => values[offset + b * l] - values[offset + a * l]));
    this.lists[index] = list;
    return list;
  }
}
