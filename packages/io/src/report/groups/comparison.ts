// The groups side by side, column by column.
import type { Grouped } from "@fairdim/model";
import { categoryColumns, dueOf, type GroupFigures, numberColumns } from "@fairdim/model/internal";
import type { RosterReading } from "../../read/roster/reading.js";
import { Amounts } from "./amounts.js";

/** A figure for each group and for the whole table, with the least and the most among the groups. */
export interface Range {
  figures: (number | null)[];
  whole: number | null;
  least: number;
  most: number;
}

export interface NumberComparison {
  name: string;
  amounts: Amounts;
  /** The whole column's standard deviation. */
  deviation: number;
  averages: Range;
  spreads: Range;
}

export interface CountComparison {
  name: string;
  /** `isDue` says that each group's count is its due, rounded up or down. */
  values: { label: string; counts: Range; isDue: boolean }[];
}

export interface Comparison {
  sizes: Range;
  numbers: NumberComparison[];
  categories: CountComparison[];
}

export function compare({ roster, units }: RosterReading, result: Grouped): Comparison {
  const groups = roster.groups.map((name) => result.figures[name]);
  const rangeOf = (figureOf: (group: GroupFigures) => number | null): Range => {
    const figures = groups.map(figureOf);
    const known = figures.filter((figure) => figure !== null);
    const end = (pick: typeof Math.min): number => known.reduce((a, b) => pick(a, b), known[0] ?? 0);
    return { figures, whole: figureOf(result.overall), least: end(Math.min), most: end(Math.max) };
  };
  return {
    sizes: rangeOf(({ size }) => size),
    numbers: numberColumns(roster).map(({ name }, at) => {
      const [averages, spreads] = [rangeOf((group) => group.averages[name]), rangeOf((group) => group.spreads[name])];
      const deviation = spreads.whole ?? 0;
      return { name, amounts: new Amounts(deviation, averages.whole ?? 0, units[at]), deviation, averages, spreads };
    }),
    categories: categoryColumns(roster).map(({ name, labels }) => ({
      name,
      values: labels.map((label) => {
        const counts = rangeOf((group) => group.counts[name][label]);
        const isDue = counts.figures.every(
          (count, at) => Math.abs((count ?? 0) - dueOf(roster, at, counts.whole ?? 0)) < 1,
        );
        return { label, counts, isDue };
      }),
    })),
  };
}
