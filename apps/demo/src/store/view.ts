import type { AgentReport, Amount, Column, Explanation, Layout, Role, Setting } from "@fairdim/io";
import type { GroupFindings } from "@fairdim/io/internal";
import type { ErrorCode } from "@fairdim/model";
import type { Progress } from "@fairdim/solve";
import type { Lists } from "../work/values.js";
import type { Job, Setup } from "../work/work.js";

/** Why the table, as it is set up, makes no instance. */
export interface Fault {
  code: ErrorCode;
  /** In words: `Row 14, column "gpu"`. */
  place?: string;
  problem: string;
  remedy?: string;
  /** Positions in the sheet, from 0. */
  row?: number;
  column?: number;
  setting?: Setting;
  alternatives?: Setting[];
  inRules: boolean;
}

export interface TableView {
  name: string;
  sheets: string[];
  rowCount: number;
  columnCount: number;
  /** The header's position in the rows, or −1. */
  header: number;
  /** As it was read, if it could be. */
  layout?: Layout;
  /** Roles are known only if the table could be read. */
  columns: (Column & { role?: Role })[];
}

/** An explanation without its long lists, which the page fetches as they scroll into sight. */
export interface Report extends Omit<Explanation, "agents" | "envies" | "matrix"> {
  /** Differs between any two reports. */
  id: number;
  agents: Omit<AgentReport, "items">[];
  /** The agents, the worst off first, each with its worst dimension's share over its fair share. */
  ranking: { agent: number; standing: number }[];
  chores: boolean;
  c?: number;
  /** Whether payments end all envy in money. */
  settled: boolean;
  /** Whether this is the check of a given division, and not the solver's answer. */
  checked: boolean;
  /** The matrix cell with the worst envy. */
  worst?: { row: number; column: number };
  worstEnvy: number;
}

export interface ShownGroup {
  label: string;
  size: number;
  /** Of a very large table, only the first. */
  members: string[];
}

/** A numeric column. A group of blanks has no figures, and a large table no `values`. */
export interface NumberPlot {
  name: string;
  least: Amount;
  most: Amount;
  /** Everyone's average. */
  overall: number;
  groups: { average?: Amount; spread?: Amount; values: number[] }[];
}

export interface CountPlot {
  name: string;
  labels: readonly string[];
  /** By group, then by label. */
  counts: number[][];
}

export interface GroupsReport extends Omit<GroupFindings, "groups" | "leftover" | "comparison"> {
  groups: ShownGroup[];
  sittingOut?: ShownGroup;
  plots: (NumberPlot | CountPlot)[];
}

export interface RunView {
  state: "running" | "stopping" | "done";
  /** In `Date.now()` time. */
  started: number;
  seconds: number;
  /** Each step that changed a bound or the phase. */
  steps: Progress[];
}

export interface Notice {
  /** It is a failure unless this is set. */
  tone?: "info";
  title: string;
  message: string;
  /** The last file could be opened with another encoding or separator. */
  offerReopen?: boolean;
}

/** `idle` is an example or a link that has not been changed. */
export type Saving = "idle" | "saving" | "saved" | "unavailable";

/** A piece of saved work, in the list of them. */
export interface Recent {
  key: string;
  job: Job;
  name: string;
  /** When it was last open, in `Date.now()` time. Not above 0 if that is unknown. */
  time: number;
}

/** All that the page shows of the open work. It stays small however large the table is. */
export interface WorkView {
  job: Job;
  /** Changes whenever the cells may have. */
  revision: number;
  setup: Setup;
  table: TableView;
  /** For own values. */
  lists?: Lists;
  /** Empty while the table cannot be read. */
  agents: readonly string[];
  itemCount: number;
  fault?: Fault;
  /** While a run is under way, this may still be the report from before it. */
  report?: Report;
  /** The same for groups. */
  groups?: GroupsReport;
  run?: RunView;
  solving: boolean;
}

export interface View extends WorkView {
  /** Of its place in storage. */
  key: string;
  /** Changes whenever other work is opened. */
  opened: number;
  /** The latest change by hand, and the c before it. */
  change?: { sentence: string; before?: number };
  notice?: Notice;
  canUndo: boolean;
  canReopen: boolean;
  saving: Saving;
  /** The work came in a link, and is still as it came. */
  fromLink: boolean;
}

export interface BundleItem {
  name: string;
  /** Its first few values, in its holder's eyes. */
  values: string[];
  /** `fixed`: by the table's pin column, or by a rule on all its copies, so that it cannot be unpinned alone. */
  pin?: "own" | "fixed";
}

/** More agents than this get an overview, and their bundles are listed the worst off first. */
export const FEW_AGENTS = 12;

/** An item row shows this many values. */
export const VALUES_SHOWN = 3;

export interface MatrixCell {
  before: number;
  after: number;
  removed: number;
}

export type Format = "csv" | "xlsx" | "html" | "json";
