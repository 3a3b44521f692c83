import { possibleValues } from "../../cells/number-text.js";
import { roughValue, unitAmountOf } from "../../cells/units.js";
import type { Cell } from "../../common/source.js";
import type { BodyShape } from "./body-shape.js";

/** The figures of one column over some rows. */
export interface Aggregate {
  sum: number;
  count: number;
  least: number;
  most: number;
}

/** A cell's value under each decimal mark. */
function valuesOf(cell: Cell | undefined): number[] {
  const values = possibleValues(cell);
  const amount = values.length === 0 ? unitAmountOf(cell) : undefined;
  return amount ? [roughValue(amount)] : values;
}

/** A growing set of rows. They are added up only when that is asked for, and each row only once. */
export class RowSet {
  readonly positions: number[] = [];
  private readonly aggregates: Aggregate[][] = [];
  private counted = 0;

  /** For each column, an aggregate under each decimal mark. */
  aggregatesIn(rows: BodyShape["rows"]): Aggregate[][] {
    for (; this.counted < this.positions.length; this.counted++) {
      for (const [column, cell] of rows[this.positions[this.counted]].entries()) {
        const values = valuesOf(cell);
        if (values.length === 0) continue;
        this.aggregates[column] ??= [0, 1].map(() => ({ sum: 0, count: 0, least: Infinity, most: -Infinity }));
        for (const [mark, aggregate] of this.aggregates[column].entries()) {
          const value = values[mark] ?? values[0];
          aggregate.sum += value;
          aggregate.count++;
          aggregate.least = Math.min(aggregate.least, value);
          aggregate.most = Math.max(aggregate.most, value);
        }
      }
    }
    return this.aggregates;
  }
}

export type FigureTest = (value: number, aggregate: Aggregate) => boolean;

/** How many of a row's positive figures pass a test. It is 0 unless most of them do or, with `all`, every one. */
export function countPassing(row: readonly Cell[], aggregates: Aggregate[][], test: FigureTest, all: boolean): number {
  let [passed, failed] = [0, 0];
  for (const [column, cell] of row.entries()) {
    const stated = valuesOf(cell);
    if (!(stated[0] > 0) || !aggregates[column]) continue;
    if (stated.some((value, mark) => test(value, aggregates[column][mark]))) passed++;
    else failed++;
  }
  return passed > failed && !(all && failed > 0) ? passed : 0;
}
