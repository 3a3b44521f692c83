import { groupsReport, type NameList, type NameLists, type RosterReading, separatorFor } from "@fairdim/io/internal";
import type { Allocation, Grouped, GroupResult, Roster } from "@fairdim/model";
import { judgeGroups, numberColumns, ownersOf } from "@fairdim/model/internal";
import { afterMove } from "../changes.js";
import { excerptWithout, type Shown } from "../reader.js";
import type { Format, GroupsView, Move, Preview } from "../view.js";
import { describeGroups } from "./members.js";
import { previewOf } from "./preview.js";

/** The page gets no more names or dots than these, of all groups together. */
const MOST_NAMES = 3000;
const MOST_DOTS = 600;

let made = 0;

function dotsOf(roster: Roster, allocation: Allocation): GroupsView["dots"] {
  const { rows, groups } = roster;
  if (rows.length > MOST_DOTS) return new Map();
  const owners = ownersOf({ agents: groups, items: rows }, allocation, true);
  const byGroup = (values: Float64Array): number[][] =>
    groups.map((_, group) => [...values.filter((value, row) => owners[row] === group && !Number.isNaN(value))]);
  return new Map(numberColumns(roster).map(({ name, values }) => [name, byGroup(values)]));
}

/** One result of `group`, ready for the page. */
export class ShownGroups implements Shown {
  readonly allocation: Allocation | undefined;
  readonly keepsRules: boolean;
  readonly view: Shown["view"];
  private readonly reading: RosterReading;
  private readonly result: GroupResult;
  private readonly lists: NameList[];

  constructor(reading: RosterReading, result: GroupResult) {
    const { roster } = reading;
    const split = "allocation" in result ? result : undefined;
    const report = groupsReport(reading, result);
    const { entries = [], footer = [] } = (report.parts.find(({ id }) => id === "members")?.blocks[0] ??
      {}) as NameLists;
    const most = roster.rows.length > MOST_NAMES ? Math.ceil(MOST_NAMES / entries.length) : MOST_NAMES;
    this.reading = reading;
    this.result = result;
    this.lists = [...entries.slice(0, Infinity), ...footer];
    this.allocation = split?.allocation;
    // With stated sizes, an empty seat is for somebody who sits out.
    this.keepsRules = !split?.brokenRules && !(roster.sizes && split?.otherSizes);
    this.view = {
      report: excerptWithout(report, "members", "figures"),
      groups: split && {
        id: ++made,
        ...describeGroups(roster, split, this.lists, most),
        dots: dotsOf(roster, split.allocation),
      },
    };
  }

  /** What each of these changes by hand would do. */
  previews(moves: Move[]): Preview[] {
    const [{ roster }, now] = [this.reading, this.result as Grouped];
    return moves.map((move) => previewOf(roster, now, judgeGroups(roster, afterMove(now.allocation, move))));
  }

  text(): string {
    return this.lists.map(({ label, members }) => `${label}: ${members.join(separatorFor(members))}\n`).join("");
  }

  async file(format: Format): Promise<File> {
    return (await import("../file.js")).fileOf(this.reading, this.result, format);
  }
}
