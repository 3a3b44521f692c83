// The groups' figures, as tables and as plots.
import { countFigure } from "../blocks.js";
import { type Cell, mapLazily, type Part, type Plot, type Table } from "../report.js";
import type { Comparison, Range } from "./comparison.js";

const MOST_PLOTTED = 40;
const MOST_PLOTS = 60;
/** A category with more values than this gets no plot, since their colours could not be told apart. */
const MOST_COLOURS = 8;

/** A group's figure or, past the last group, the whole table's. */
function figureAt({ figures, whole }: Range, group: number): number | null {
  return group < figures.length ? figures[group] : whole;
}

/** The averages and spreads in one table, and the counts in another. */
export function tableParts(groups: readonly string[], { sizes, numbers, categories }: Comparison): Part[] {
  const part = (title: string, names: string[], cellsOf: (group: number) => Cell[], last: Cell[][]): Part[] => {
    if (names.length === 0) return [];
    const rowOf = (group: number): Cell[] => [
      groups[group] ?? "whole table",
      countFigure(figureAt(sizes, group) ?? 0),
      ...cellsOf(group),
    ];
    const [header, footer] = [
      ["group", "size", ...names],
      [rowOf(groups.length), ...last],
    ];
    const entries = mapLazily([...groups.keys()], rowOf);
    const table: Table = { kind: "table", header, nameColumns: 1, entries, footer, noun: "group", asideName: "SD" };
    return [{ id: "figures", title, blocks: [table] }];
  };
  const averagesOf = (group: number): Cell[] =>
    numbers.map(({ amounts, averages, spreads }) => {
      const [average, spread] = [figureAt(averages, group), figureAt(spreads, group)];
      return average === null ? amounts.of(null) : { ...amounts.figure(average), aside: amounts.figure(spread ?? 0) };
    });
  const gaps = numbers.map(({ amounts, averages, spreads }) => ({
    ...amounts.gap(averages),
    aside: amounts.gap(spreads),
  }));
  const values = categories.flatMap(({ name, values }) =>
    values.map(({ label, counts }) => ({ name: `${name}: ${label}`, counts })),
  );
  const countsOf = (group: number): Cell[] => values.map(({ counts }) => countFigure(figureAt(counts, group) ?? 0));
  const namesOf = (columns: { name: string }[]): string[] => columns.map(({ name }) => name);
  return [
    ...part("Averages (and standard deviations)", namesOf(numbers), averagesOf, [["largest gap", "", ...gaps]]),
    ...part("Counts", namesOf(values), countsOf, []),
  ];
}

/** The plots show only each group's figures, so that no member can be picked out. */
export function plotsPart(groups: readonly string[], { numbers, categories }: Comparison): Part {
  const shown = [...groups.slice(0, MOST_PLOTTED).entries(), [groups.length, "all"] as const];
  const spreadPlots = numbers
    .filter(({ deviation }) => deviation > 0)
    .slice(0, MOST_PLOTS)
    .map(({ name, amounts, averages, spreads }): Plot => {
      const rows = shown.map(([group, label]) => {
        const average = figureAt(averages, group);
        return { label, text: amounts.of(average), average, spread: figureAt(spreads, group) };
      });
      return { kind: "spreads", title: name, rows };
    });
  const countPlots = categories
    .filter(({ values }) => values.length > 1 && values.length <= MOST_COLOURS)
    .slice(0, MOST_PLOTS)
    .map(({ name, values }): Plot => {
      const rows = shown.map(([group, label]) => ({
        label,
        counts: values.map(({ counts }) => figureAt(counts, group) ?? 0),
      }));
      return { kind: "counts", title: name, values: values.map(({ label }) => label), rows };
    });
  const key =
    "A dot is a group's average, and its bar reaches one standard deviation to each side. The upright line is the whole table's average. ";
  const cut = groups.length > MOST_PLOTTED ? `The first ${MOST_PLOTTED} groups are shown.` : "";
  const legend = (spreadPlots.length > 0 ? key : "") + cut;
  return {
    id: "plots",
    title: "Side by side",
    legend,
    blocks: [{ kind: "plots", entries: [...spreadPlots, ...countPlots] }],
  };
}
