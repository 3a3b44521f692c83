import { possibleValues } from "../../cells/number-text.js";
import type { Shape } from "../../cells/shape.js";
import { quantityOf, roughValue } from "../../cells/units.js";
import type { Cell } from "../../common/source.js";

/** The figures of one column over some rows. */
export interface Tally {
  sum: number;
  count: number;
  least: number;
  most: number;
}

/** A cell's value under each decimal mark. */
function valuesOf(cell: Cell | undefined): number[] {
  const values = possibleValues(cell);
  const quantity = values.length === 0 ? quantityOf(cell) : undefined;
  return quantity ? [roughValue(quantity)] : values;
}

/** Some rows, added up only when a label asks for it, and each only once. */
export class Scope {
  readonly members: number[] = [];
  private readonly tallies: Tally[][] = [];
  private counted = 0;

  /** For each column, a tally under each decimal mark. */
  talliesIn(rows: Shape["rows"]): Tally[][] {
    for (; this.counted < this.members.length; this.counted++) {
      for (const [column, cell] of rows[this.members[this.counted]].entries()) {
        const values = valuesOf(cell);
        if (values.length === 0) continue;
        this.tallies[column] ??= [0, 1].map(() => ({ sum: 0, count: 0, least: Infinity, most: -Infinity }));
        for (const [mark, tally] of this.tallies[column].entries()) {
          const value = values[mark] ?? values[0];
          tally.sum += value;
          tally.count++;
          tally.least = Math.min(tally.least, value);
          tally.most = Math.max(tally.most, value);
        }
      }
    }
    return this.tallies;
  }
}

export type Test = (value: number, tally: Tally) => boolean;

/** How many of a row's positive figures pass a test, or 0 unless most of them do, or `all`. */
export function agreement(row: readonly Cell[], tallies: Tally[][], test: Test, all: boolean): number {
  let [passed, failed] = [0, 0];
  for (const [column, cell] of row.entries()) {
    const stated = valuesOf(cell);
    if (!(stated[0] > 0) || !tallies[column]) continue;
    if (stated.some((value, mark) => test(value, tallies[column][mark]))) passed++;
    else failed++;
  }
  return passed > failed && !(all && failed > 0) ? passed : 0;
}
