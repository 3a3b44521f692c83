// The least and the most of something, as the reports of all jobs write them.
import { countFigure } from "./blocks.js";
import type { Figure } from "./report.js";

/** How many columns a sentence gives figures for. */
const MOST_TOLD = 4;

/** The entries with the least and the most of a measure. The list must not be empty. */
export function extremes<Entry>(
  entries: readonly Entry[],
  measure: (entry: Entry) => number,
): { least: Entry; most: Entry } {
  return {
    least: entries.reduce((a, b) => (measure(b) < measure(a) ? b : a)),
    most: entries.reduce((a, b) => (measure(b) > measure(a) ? b : a)),
  };
}

type Written = Pick<Figure, "text">;

/** `5 GB`, `5 GB to 9 GB` or, if nothing can lie between the two, `5 GB or 6 GB`. */
export function spanOf(least: Written, most: Written, areNeighbours = false): string {
  return least.text === most.text ? least.text : `${least.text} ${areNeighbours ? "or" : "to"} ${most.text}`;
}

/** The same for counts. */
export function span({ least, most }: { least: number; most: number }): string {
  return spanOf(countFigure(least), countFigure(most), most - least === 1);
}

/** All the columns if a sentence can hold them, and otherwise those with the widest gaps. */
export function mostTelling<Column>(columns: Column[], gapIn: (column: Column) => number): Column[] {
  return columns.length > MOST_TOLD ? columns.toSorted((a, b) => gapIn(b) - gapIn(a)).slice(0, MOST_TOLD - 1) : columns;
}
