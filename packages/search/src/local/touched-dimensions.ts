import { type Lots, NONE } from "../state/lots.js";
import { columnOffsets, valuationCount } from "../state/worth.js";
import { TUNING } from "../tuning.js";

/** After `select`, the first `count` entries of `list` are the dimensions that a move changes. If dense, all count. */
export class TouchedDimensions {
  readonly list: Int32Array;
  count: number;
  /** How many items each agent values in each dimension, laid out like the totals. */
  readonly valued: Float64Array;
  readonly sparse: boolean;
  private readonly ofLot: number[][] = [];
  private readonly marks: Uint8Array;

  /** Dimensions can be left out only if they are `separable`, that is, do not share a removal set. */
  constructor({ problem, all, lotOf }: Lots, separable: boolean) {
    const { values, stride, itemCount, agentCount, dimensionCount: l } = problem;
    const valuations = valuationCount(problem);
    this.list = Int32Array.from({ length: l }, (_, k) => k);
    this.count = l;
    this.marks = new Uint8Array(l);
    this.valued = new Float64Array(agentCount * l);
    for (const [column, offset] of columnOffsets(problem).entries())
      for (let item = 0; item < itemCount; item++) if (values[offset + item * l] > 0) this.valued[column]++;
    const nonZero = this.valued.reduce((sum, count) => sum + count, 0);
    for (let agent = valuations; agent < agentCount; agent++) this.valued.copyWithin(agent * l, 0, l);
    this.sparse = nonZero < TUNING.sparseDensity * values.length;
    if (!separable || nonZero >= TUNING.sparseDensity * itemCount * l) return;
    for (const lot of all) this.ofLot[lot] = [];
    for (let valuation = 0; valuation < valuations; valuation++) {
      for (let item = 0; item < itemCount; item++) {
        for (let k = 0; k < l; k++) if (values[valuation * stride + item * l + k] > 0) this.ofLot[lotOf[item]].push(k);
      }
    }
  }

  select(lot: number, back: number): void {
    if (this.ofLot.length === 0) return;
    this.count = 0;
    this.include(lot);
    if (back !== NONE) this.include(back);
    for (let index = 0; index < this.count; index++) this.marks[this.list[index]] = 0;
  }

  private include(lot: number): void {
    for (const k of this.ofLot[lot]) {
      if (this.marks[k] === 0) this.list[this.count++] = k;
      this.marks[k] = 1;
    }
  }
}
