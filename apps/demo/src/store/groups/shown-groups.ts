import type { Amount } from "@fairdim/io";
import { explainGroups, type GroupComparison, type RosterReading, separatorFor } from "@fairdim/io/internal";
import type { Grouped, GroupResult } from "@fairdim/model";
import { numberColumns, ownersOf } from "@fairdim/model/internal";
import type { Shown } from "../reader.js";
import type { CountPlot, GroupsReport, NumberPlot, ShownGroup } from "../view.js";

/** Of all groups together. The page gets no more names or dots than these, and no more lines of a section. */
const MOST_NAMES = 3000;
const MOST_DOTS = 600;
const MOST_LINES = 200;

function plotsOf(
  reading: RosterReading,
  result: Grouped,
  { numbers, categories }: GroupComparison,
): GroupsReport["plots"] {
  const { rows, groups } = reading.roster;
  const owners = ownersOf({ agents: groups, items: rows }, result.allocation, true);
  const columns = numberColumns(reading.roster);
  const numberPlots = numbers.map(({ name, amounts, averages, spreads }, at): NumberPlot => {
    const amount = (value: number): Amount => ({ value, text: amounts.of(value) });
    const { values } = columns[at];
    const known = values.filter((value) => !Number.isNaN(value));
    const end = (pick: typeof Math.min): Amount => amount(known.reduce((a, b) => pick(a, b), known[0] ?? 0));
    const dots = rows.length > MOST_DOTS ? [] : [...values.entries()].filter(([, value]) => !Number.isNaN(value));
    return {
      name,
      least: end(Math.min),
      most: end(Math.max),
      overall: averages.whole ?? 0,
      groups: averages.figures.map((average, group) => ({
        ...(average !== null && { average: amount(average), spread: amount(spreads.figures[group] ?? 0) }),
        values: dots.flatMap(([row, value]) => (owners[row] === group ? value : [])),
      })),
    };
  });
  const countPlots = categories.map(
    ({ name, values }): CountPlot => ({
      name,
      labels: values.map(({ label }) => label),
      counts: groups.map((_, group) => values.map(({ counts }) => counts.figures[group] ?? 0)),
    }),
  );
  return [...numberPlots, ...countPlots];
}

export function shownGroups(reading: RosterReading, result: GroupResult): Shown {
  const { groups, leftover, comparison, sections, ...words } = explainGroups(reading, result);
  const split = "allocation" in result ? result : undefined;
  const labelled = groups.map(({ name, members }) => ({ label: /^\d+$/.test(name) ? `Group ${name}` : name, members }));
  const out = leftover.length > 0 ? [{ label: "Sitting out", members: leftover }] : [];
  const most = reading.roster.rows.length > MOST_NAMES ? Math.ceil(MOST_NAMES / groups.length) : MOST_NAMES;
  const cut = ({ label, members }: Omit<ShownGroup, "size">): ShownGroup => ({
    label,
    size: members.length,
    members: members.slice(0, most),
  });
  const report: GroupsReport = {
    ...words,
    groups: labelled.map(cut),
    sittingOut: out.map(cut)[0],
    plots: split && comparison ? plotsOf(reading, split, comparison) : [],
    sections: sections.map(({ lines, ...section }) => ({
      ...section,
      lines: lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "A download lists the rest."] : lines,
    })),
  };
  return {
    allocation: split?.allocation,
    view: { groups: report },
    text: () =>
      [...labelled, ...out].map(({ label, members }) => `${label}: ${members.join(separatorFor(members))}\n`).join(""),
    file: async (format) => (await import("../file.js")).fileOf(reading, result, format),
  };
}
