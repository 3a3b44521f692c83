import type { AgentReport, Column, Explanation, Role, Setting } from "@fairdim/io";
import type { Progress } from "@fairdim/solve";
import type { Setup } from "../work/work.js";

/** Why the table, as it is set up, makes no instance. */
export interface Fault {
  /** In words: `Row 14, column "gpu"`. */
  place?: string;
  problem: string;
  remedy?: string;
  /** Positions in the sheet, from 0. */
  row?: number;
  column?: number;
  setting?: Setting;
  inRules: boolean;
}

export interface TableView {
  name: string;
  sheets: string[];
  rowCount: number;
  columnCount: number;
  /** The header's position in the rows, or −1. */
  header: number;
  /** Roles are known only if the table could be read. */
  columns: (Column & { role?: Role })[];
}

/** An explanation without its long lists, which the page fetches as they scroll into sight. */
export interface Report extends Omit<Explanation, "agents" | "envies" | "matrix"> {
  /** Differs between any two reports. */
  id: number;
  agents: Omit<AgentReport, "items">[];
  chores: boolean;
  c?: number;
  /** Whether this is the check of a given division, and not the solver's answer. */
  checked: boolean;
  /** The matrix cell with the worst envy. */
  worst?: { row: number; column: number };
  worstEnvy: number;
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
  title: string;
  message: string;
  /** The last file could be opened with another encoding or separator. */
  offerReopen?: boolean;
}

/** `held` means that saving would overwrite something, and waits for the user's word. */
export type Saving = { state: "idle" | "saving" | "saved" | "unavailable" } | { state: "held"; reason: string };

/** All that the page shows of the store. It stays small however large the table is. */
export interface View {
  /** Changes whenever the cells may have. */
  revision: number;
  setup: Setup;
  table: TableView;
  /** Empty while the table cannot be read. */
  agents: readonly string[];
  fault?: Fault;
  /** While a run is under way, this may still be the report from before it. */
  report?: Report;
  run?: RunView;
  /** The latest change by hand, and the c before it. */
  change?: { sentence: string; before?: number };
  notice?: Notice;
  canUndo: boolean;
  canReopen: boolean;
  saving: Saving;
  /** The work came in a link, and is kept apart from the user's own. */
  guest: boolean;
}

export interface BundleItem {
  name: string;
  /** Its first few values, in its holder's eyes. */
  values: string[];
  /** `fixed`: by the table's pin column, or by a rule on all its copies, so that it cannot be unpinned alone. */
  pin?: "own" | "fixed";
}

/** An item row shows this many values. */
export const VALUES_SHOWN = 3;

export interface MatrixCell {
  before: number;
  after: number;
  removed: number;
}

export type Format = "csv" | "xlsx" | "html" | "json";
