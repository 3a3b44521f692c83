import type { AgentReport, Column, ColumnUse, Explanation, Layout, Role, Setting } from "@fairdim/io";
import type { Excerpt } from "@fairdim/io/internal";
import type { Alternative, ErrorCode } from "@fairdim/model";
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
  inRules?: boolean;
}

export interface TableView {
  name: string;
  sheets: string[];
  rowCount: number;
  columnCount: number;
  /** The header's position in the rows, or −1. */
  header: number;
  /** The position after the last row of data, where a new one belongs. */
  end: number;
  /** As it was read, if it could be. */
  layout?: Layout;
  /** Roles are known only if the table could be read. */
  columns: (Column & { role?: Role; suggested?: ColumnUse["suggested"] })[];
}

/** What the page draws of a division besides its report. It fetches the long lists as they scroll into sight. */
export interface DivisionView extends Pick<Explanation, "criterion" | "dimensions"> {
  /** Differs between any two views. */
  id: number;
  agents: Omit<AgentReport, "items">[];
  /** The agents, the worst off first, each with its worst dimension's share over its fair share. */
  ranking: { agent: number; standing: number }[];
  chores: boolean;
  /** Absent for a rebalancing, in which envy plays no part. */
  c?: number;
  /** For a rebalancing: what fewer or more moves would give. */
  alternatives?: Alternative[];
  /** Whether this is the check of a given division, and not the solver's answer. */
  checked: boolean;
  /** The matrix cell with the worst envy. */
  worst?: { row: number; column: number };
  worstEnvy: number;
}

/** A change by hand: a swap of two items, or one item given to an agent, who may have it already. */
export type Move = { item: string; other: string } | { item: string; to: string; pinned?: boolean };

/** What a change by hand would do. */
export interface Preview {
  /** `no` breaks a rule, `undecided` makes the groups less alike or loses a wish, and `yes` does neither. */
  tone: "yes" | "no" | "undecided";
  sentences: string[];
}

/** How the split on screen differs from the one before the last change. A newcomer has no `from`. */
export interface Changes {
  moves: number;
  newcomers: number;
  /** Of many, only the first. */
  listed: { item: string; from?: string; to?: string }[];
}

/** A category value that is shown beside a name, as a letter or two in a colour of its own. */
export interface Mark {
  letters: string;
  meaning: string;
}

export interface Member {
  name: string;
  /** Positions in `GroupsView.marks`. */
  marks: number[];
  /** One for each of `GroupsView.scoreNames`. */
  scores: string[];
  /** How many of the people that they asked for are in their group. Absent if they asked for nobody. */
  wishes?: { met: number; of: number };
  /** What they think of their group, such as `2nd` or `maybe`. */
  choice?: string;
  isLocked: boolean;
}

export interface ShownGroup {
  /** Absent for those who sit out. */
  name?: string;
  label: string;
  size: number;
  /** Of a very large table, only the first. */
  members: Member[];
  /** One for each of `GroupsView.scoreNames`. */
  scores: { average: string; total: string }[];
}

export interface GroupsView {
  /** Differs between any two views. */
  id: number;
  /** The last may be of those who sit out. */
  groups: ShownGroup[];
  marks: Mark[];
  scoreNames: string[];
  /** For each numeric column of a small table, the values in each group. */
  dots: Map<string, number[][]>;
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
  /** The report that the command and the downloads give. During a run, these three may still be from before it. */
  report?: Excerpt;
  division?: DivisionView;
  groups?: GroupsView;
  /** For own values with payments: what each person receives or, if negative, pays. */
  payments?: number[];
  /** Present if the split was carried over from an earlier one. */
  changes?: Changes;
  /** The moves that would even it out, or `pending` while they are being counted. */
  offer?: number | "pending";
  run?: RunView;
  solving: boolean;
}

export interface View extends WorkView {
  /** Of its place in storage. */
  key: string;
  /** Changes whenever other work is opened. */
  opened: number;
  /** Present if the last change was a move by hand. It has the c before that move. */
  lastMove?: { c?: number };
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
