import type { GroupPlan, Roster, Rules, WishColumnOptions } from "@fairdim/model";
import type { Reading, ReadOptions, TableOptions, TableUse } from "../../common/reading.js";
import type { Source } from "../../common/source.js";

/** How to read a table whose rows are to be put into groups. */
export interface RosterOptions extends TableOptions, GroupPlan, WishColumnOptions, Pick<ReadOptions, "spread"> {
  /** A table with a row for each group, as `agentsFrom` is for agents. Its entitlements are the ratio of the sizes. */
  groupsFrom?: Source;
  /** Also balance each combination of these columns. */
  cross?: readonly string[];

  /** Rows to leave out this time, by name. Rules and wishes pass over them. */
  absent?: readonly string[];
  /** Laid over the rules that columns state. */
  rules?: Rules;
}

/** A roster, and what was used, left out and assumed to make it. Plain data that survives structured cloning. */
export interface RosterReading extends Pick<Reading, "name" | "notes" | "doubts"> {
  roster: Roster;
  /** The names of the rows, with those that are absent. */
  everyone: string[];
  /** Those that give the same roster again. A table of groups is among them as the names and rules that it stated. */
  options: Omit<RosterOptions, "groupsFrom" | "spread">;
  table: TableUse;
  /** For each numeric column, as in `Reading.units`. */
  units: string[];
}
