import type { Cell, ReadOptions, TableSource } from "@fairdim/io";
import type { RosterOptions } from "@fairdim/io/internal";
import type { Allocation, Definition, GroupResult, Result } from "@fairdim/model";
import type { Match } from "@fairdim/model/internal";
import type { SolveOptions } from "@fairdim/solve";

/** What a piece of work is for. It sets the words, the defaults and the layout. */
export const JOBS = ["groups", "resources", "values"] as const;
export type Job = (typeof JOBS)[number];

/** Everything that the user chooses, apart from the cells. */
export interface Setup extends Required<Definition>, Required<Pick<SolveOptions, "objective" | "timeLimit" | "seed">> {
  read: ReadOptions & Omit<RosterOptions, "rules">;
  /** Only ask whether a division exists that is fair up to this many items. With `any`, the goal comes first. */
  c?: SolveOptions["c"];
  /** The dimension that is money, if there are to be payments, and the cash that is shared with them. */
  settle?: string;
  cash?: string;
  /** For groups. */
  match?: Match;
}

/** What is saved, shared and undone. It is never changed in place, so that earlier states cost little to keep. */
export interface Work {
  job: Job;
  table: TableSource;
  setup: Setup;
  /** What the solver answered. */
  result?: Result | GroupResult;
  /** A division that is checked instead: one that was changed by hand, or came in a link. */
  allocation?: Allocation;
  /** It has just been restored from that version, whose reader of tables guessed otherwise. */
  isVersion1?: true;
}

/** Rows `top` up to `bottom` and columns `left` up to `right`, the ends excluded. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export const DEFAULT_SETUP: Setup = {
  read: {},
  notion: "strong",
  criterion: "envy",
  chores: false,
  objective: "auto",
  timeLimit: 10,
  seed: 0,
  rules: {},
};

/** How many share a table that names nobody. */
export const USUAL_AGENTS = 2;

export const LONGEST_TIME_LIMIT = 86_400;

export function cellsIn<Value>(rows: readonly Value[][], { top, bottom, left, right }: Area): Value[][] {
  return rows.slice(top, bottom).map((row) => row.slice(left, right));
}

export function tableOf(name: string, rows: Cell[][]): TableSource {
  return { kind: "table", name, sheets: [{ name: "", rows }] };
}

export function widthOf(rows: readonly Cell[][]): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

/** Whether an address's fragment is meant to hold shared work. */
export function isLink(fragment: string): boolean {
  return fragment.startsWith("#share=");
}
