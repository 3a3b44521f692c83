import type { Cell, ReadOptions, TableSource } from "@fairdim/io";
import type { RosterOptions } from "@fairdim/io/internal";
import type { Allocation, Definition, GroupResult, RebalanceResult, Result, SettleResult } from "@fairdim/model";
import type { Match, WishOrder } from "@fairdim/model/internal";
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
  wishes?: WishOrder;
  /** For a trial: the share of the most alike splits from which one is drawn. */
  draw?: number;
  /** Heads the printout. By default the table's name. */
  title?: string;
  /** For own values: nobody has said yet whether the things are wanted or burdens. */
  isKindOpen?: true;
}

/** What is saved, shared and undone. It is never changed in place, so that earlier states cost little to keep. */
export interface Work {
  job: Job;
  table: TableSource;
  setup: Setup;
  /** What the solver answered. */
  result?: Result | GroupResult | SettleResult | RebalanceResult;
  /** A split that is checked instead: one that was kept through a change, changed by hand, or came in a link. */
  allocation?: Allocation;
  /** The split that was on screen before the last change. It also remembers the groups of those who are absent. */
  start?: Allocation;
  /** The items that were placed by hand. They move only if a rule forces them to. */
  byHand?: string[];
  /** How far to even `start` out. Without it, only the moves that the rules force are made. */
  evenOut?: { within?: number; maxMoves?: number };
  /** How many moves would even the split out, once that is known. It is 0 if there is little to gain. */
  offer?: number;
  /** Own values of version 2, whose payments were the least that end the envy. They stay so until something changes. */
  hasEarlierPayments?: true;
  /** It has just been restored from this version, whose reader of tables guessed otherwise. */
  earlierVersion?: 1 | 2;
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

/** The split that the work holds, by hand or in its result. */
export function splitIn({ allocation, result }: Work): Allocation | undefined {
  const found = result && ("closest" in result ? result.closest : result);
  return allocation ?? (found && "allocation" in found ? found.allocation : undefined);
}

export function cellsIn<Value>(rows: readonly Value[][], { top, bottom, left, right }: Area): Value[][] {
  return rows.slice(top, bottom).map((row) => row.slice(left, right));
}

export function tableOf(name: string, rows: Cell[][]): TableSource {
  return { kind: "table", name, sheets: [{ name: "", rows }] };
}

export function widthOf(rows: readonly Cell[][]): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

/** A link holds shared work, asks one person for their values, or brings those values back. */
const LINK_KINDS = ["share", "ask", "reply"] as const;
export type LinkKind = (typeof LINK_KINDS)[number];

export function linkKindOf(fragment: string): LinkKind | undefined {
  return LINK_KINDS.find((kind) => fragment.startsWith(`#${kind}=`));
}

/** A project file is stored work with this as its first field. */
export async function isProjectFile(file: File): Promise<boolean> {
  return /^\s*\{\s*"fairdim"\s*:\s*"project"/.test(await file.slice(0, 100).text());
}

/** A table's name without the extension of its file. */
export function stemOf(name: string): string {
  return name.replace(/\.[a-z]{2,5}$/i, "");
}
