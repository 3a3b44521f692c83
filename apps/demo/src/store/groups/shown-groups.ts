import { type NameLists, outputOf, type RosterReading, separatorFor } from "@fairdim/io/internal";
import type { Allocation, GroupResult, Roster } from "@fairdim/model";
import { numberColumns, ownersOf } from "@fairdim/model/internal";
import { excerptWithout, type Shown } from "../reader.js";
import type { GroupsView } from "../view.js";

/** The page gets no more names or dots than these, of all groups together. */
const MOST_NAMES = 3000;
const MOST_DOTS = 600;

function dotsOf(roster: Roster, allocation: Allocation): GroupsView["dots"] {
  const { rows, groups } = roster;
  if (rows.length > MOST_DOTS) return new Map();
  const owners = ownersOf({ agents: groups, items: rows }, allocation, true);
  const byGroup = (values: Float64Array): number[][] =>
    groups.map((_, group) => [...values.filter((value, row) => owners[row] === group && !Number.isNaN(value))]);
  return new Map(numberColumns(roster).map(({ name, values }) => [name, byGroup(values)]));
}

export function shownGroups(reading: RosterReading, result: GroupResult): Shown {
  const { roster } = reading;
  const { report } = outputOf(reading, result);
  const allocation = "allocation" in result ? result.allocation : undefined;
  const { entries = [], footer = [] } = (report.parts.find(({ id }) => id === "members")?.blocks[0] ?? {}) as NameLists;
  const lists = [...entries.slice(0, Infinity), ...footer.map((list) => ({ ...list, sitsOut: true as const }))];
  const most = roster.rows.length > MOST_NAMES ? Math.ceil(MOST_NAMES / entries.length) : MOST_NAMES;
  const groups = lists.map((list) => ({ ...list, members: list.members.slice(0, most) }));
  return {
    allocation,
    view: {
      report: excerptWithout(report, "members", "figures"),
      groups: allocation && { groups, dots: dotsOf(roster, allocation) },
    },
    text: () => lists.map(({ label, members }) => `${label}: ${members.join(separatorFor(members))}\n`).join(""),
    file: async (format) => (await import("../file.js")).fileOf(reading, result, format),
  };
}
