import type { GroupPlan, Roster, Rules } from "@fairdim/model";
import type { Reading, TableOptions, TableUse } from "../../common/reading.js";

/** How to read a table whose rows are to be put into groups. */
export interface RosterOptions extends TableOptions, GroupPlan {
  /** Also balance each combination of these columns. */
  cross?: readonly string[];
  /** Columns that name the rows that a row would like to be with. */
  wishColumn?: string | readonly string[];
  /** Columns of earlier groups, whose members should not meet again. */
  mixColumn?: string | readonly string[];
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
  /** Those that were given, but for the rules. */
  options: Omit<RosterOptions, "rules">;
  table: TableUse;
  /** For each numeric column, as in `Reading.units`. */
  units: string[];
}
