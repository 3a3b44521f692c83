import type { Instance, RuleColumnOptions } from "@fairdim/model";
import type { Sheet, Source } from "./source.js";

/**
 * How a table is laid out.
 *
 * - `items`: a row for each item and a column for each dimension; with an agent column, a row for each agent and item.
 * - `items-by-agents`: one dimension, with a row for each item and a column for each agent.
 * - `agents-by-items`: one dimension, with a row for each agent and a column for each item.
 */
export type Layout = "items" | "items-by-agents" | "agents-by-items";

/** How to read a table. Columns are named by their headers, in any letter case. */
export interface TableOptions extends RuleColumnOptions {
  /** By default the first sheet with a table. */
  sheet?: string;
  /** The table's cells, such as `A1:C30`. By default the workbook's own table or filter, or else as far as a gap. */
  range?: string;
  /** The header's row, counted from 1, or 0 for none. By default it is detected. */
  headerRow?: number;
  /** By default `items`, unless the columns or the rows are named after the agents. */
  layout?: Layout;
  /** The columns that hold values. By default, every column of amounts: not ids, labels or dates. */
  columns?: readonly string[];
  /** Columns to balance by their values although these are numbers. Text columns in `columns` need not be listed. */
  categories?: readonly string[];
  /** The column that names the items. By default it is detected, else the items are numbered. */
  id?: string;
  /** What an empty or NA cell in a dimension means: an error by default, 0, its column's average, or no item. */
  missing?: "error" | "zero" | "mean" | "skip";
  /** More words that mean a blank, in any letter case. */
  na?: readonly string[];
  /** The decimal mark of numbers that are written as text. By default it is detected. */
  decimal?: "point" | "comma";
  /** A column of quantities. */
  copies?: string;
  /** Limits on each agent's total in a dimension: `disk:..500`, `disk:100..500`, or with a unit `disk:..2TB`. */
  capacity?: string | readonly string[];
  /** Nobody gets two copies of a row. */
  oneEach?: boolean;

  /** The column that says whose values a row holds. By default `agent`, or `family` beside a member column. */
  agentColumn?: string;
  /** The column that names a family's members, each of whom is a dimension. By default `member`. */
  memberColumn?: string;
}

/** What a saved allocation says about its table. It outweighs every guess at what is an item and what names it. */
export interface Recorded {
  items: readonly string[];
  dimensions?: readonly string[];
  /** Whether those dimensions are used again, unless `columns` names others. */
  binding?: boolean;
}

export interface ReadOptions extends TableOptions {
  /**
   * Who shares the items: a count or names. If the file has values for each agent, a count must match the file, and
   * names pick some of its agents, or name them if the file does not.
   */
  agents?: number | readonly string[];
  /**
   * A table with a row for each agent: its name, and any of `entitlement`, `min size`, `max size`, `min DIMENSION` and
   * `max DIMENSION`. `agents` may pick some of them.
   */
  agentsFrom?: Source;
  /** `partition:rack`: no two rows with the same `partition` go to agents with the same `rack` in that table. */
  spread?: string | readonly string[];
  /** Agents known from elsewhere, such as an allocation. They serve when neither `agents` nor the file names any. */
  knownAgents?: readonly string[];
  /** A column that says who holds each item, for a table that is its own allocation. It is no dimension by default. */
  holderColumn?: string;
  /** Values may be negative. Only `settle` takes an instance in which some are. */
  debts?: boolean;
  /** Adds the rule `leftover`. */
  leftover?: boolean;
  /** For a fairpyx file: each item goes to exactly one agent, however many seats it has. */
  eachItemOnce?: boolean;
  /** From `readAllocation`, so that the table is read as it was when the allocation was made. */
  recorded?: Recorded;
}

/** One column of a table, and what it seems to hold. */
export interface Column {
  /** Its position in the sheet's rows, from 0. */
  index: number;
  /** The header, made distinct, or `column C` if there is none. Options refer to the column by this name. */
  name: string;
  /** `number` columns are dimensions by default. `text` columns can be, as categories. */
  kind: "number" | "text" | "id" | "row-number" | "date" | "empty";
  /** It lies beside the table, and is used only if an option names it. */
  outside?: true;
}

export type Role = "dimension" | "category" | "id" | "agent" | "member" | "copies" | "pin" | "from" | "rule" | "unused";

export interface ColumnUse extends Column {
  role: Role;
  /** Why an unused column was left out, such as `text`. */
  reason?: string;
  /** The option that would use it, if it seems to name other rows, agents or ranked choices. */
  suggested?: "wishColumn" | "avoidColumn" | "forbidColumn" | "allowColumn" | "choiceColumn";
}

/** Where a table lies in its file, and the columns to choose from. */
export interface Survey {
  /** The position of the sheet in the source. */
  sheet: number;
  /** The header's position in the sheet's rows, from 0, or −1 if there is none. */
  header: number;
  /** The positions of the rows that hold data. */
  body: Int32Array;
  columns: Column[];
  /** What was skipped or assumed. */
  notes: string[];
}

/** How an instance came from a table. */
export interface TableUse extends Omit<Survey, "columns" | "notes"> {
  cells: Sheet;
  layout: Layout;
  columns: ColumnUse[];
  /**
   * The sheet row of each item before copies are made, or −1. If each agent has rows of its own, one such run for each
   * agent. Absent if no single row describes an item.
   */
  itemRows?: Int32Array;
  /** Whether some item's name is not the text of its id cell. */
  renamed: boolean;
  /** The rows that were left out of `body` for a missing value. */
  skipped?: Int32Array;
  /** Whether the decimal mark was taken to be a comma in a column that could be read either way. */
  assumedComma?: boolean;
}

/** An instance, and what was used, left out and assumed to make it. Plain data that survives structured cloning. */
export interface Reading {
  instance: Instance;
  /** The source's name. */
  name: string;
  /** The table options that were given. */
  options: TableOptions;
  /** Sentences on what was skipped, assumed, renamed or rounded. Show them all. */
  notes: string[];
  /** Those of the notes that belong beside the verdict: guesses that would change it if they were wrong. */
  doubts?: string[];
  /** For each dimension, the text after an amount, such as ` GB`; or `m:ss` or `h:mm:ss` for a time; or `""`. */
  units?: string[];
  table?: TableUse;
  /** With quantities: item i of the instance is a copy of `names[of[i]]`. */
  copies?: { names: string[]; of: Int32Array };
  /** Where names were joined or taken from a better column: each item's name by the one column, which rules may use. */
  aliases?: string[];
  /** For a fairpyx file with seats: its items once each, which is what a result without the copies is about. */
  eachOnce?: Instance;
  /** For families: each agent's own names for the dimensions. A smaller family has fewer. */
  members?: string[][];
}
