// The groups side by side, column by column.
import type { Grouped } from "@fairdim/model";
import { categoryColumns, dueOf, type GroupFigures, numberColumns } from "@fairdim/model/internal";
import { formatThousands } from "../../common/wording.js";
import type { RosterReading } from "../../read/roster/reading.js";
import { Amounts } from "./amounts.js";

/** A figure for each group, and the ends of those. */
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
  values: { label: string; counts: Range /** Each count is its due, rounded up or down. */; isDue: boolean }[];
}

export interface Comparison {
  sizes: Range;
  numbers: NumberComparison[];
  categories: CountComparison[];
}

/** Text for every cell. The first of a row names it. */
export interface FigureTable {
  title: string;
  header: string[];
  /** One for each group. */
  rows: string[][];
  /** The whole table's figures, and the gaps. */
  footer: string[][];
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

const WHOLE = "whole table";

/** The sizes, averages and spreads in one table, and the counts in another. */
export function tablesOf(groups: readonly string[], { sizes, numbers, categories }: Comparison): FigureTable[] {
  const countsIn = ({ figures, whole }: Range): string[] =>
    [...figures, whole].map((count) => formatThousands(count ?? 0));
  const tableOf = (title: string, footers: string[], columns: string[][]): FigureTable => {
    const all = [["group", ...groups, ...footers], ["size", ...countsIn(sizes), ""], ...columns];
    const [header, ...rows] = all[0].map((_, row) => all.map((column) => column[row]));
    return { title, header, rows: rows.slice(0, groups.length), footer: rows.slice(groups.length) };
  };
  const figures = numbers.map(({ name, amounts, averages, spreads }) => {
    const pair = (average: number | null, spread: number | null): string =>
      average === null ? amounts.of(null) : `${amounts.of(average)} (${amounts.of(spread)})`;
    const gaps = `${amounts.gap(averages)} (${amounts.gap(spreads)})`;
    const own = averages.figures.map((average, group) => pair(average, spreads.figures[group]));
    return [name, ...own, pair(averages.whole, spreads.whole), gaps];
  });
  const counts = categories.flatMap(({ name, values }) =>
    values.map(({ label, counts }) => [`${name}: ${label}`, ...countsIn(counts)]),
  );
  return [
    ...(figures.length > 0 ? [tableOf("Averages (and standard deviations)", [WHOLE, "largest gap"], figures)] : []),
    ...(counts.length > 0 ? [tableOf("Counts", [WHOLE], counts)] : []),
  ];
}
