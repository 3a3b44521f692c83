import { type ReadOptions, type Survey, surveyTable, type TableSource, type TableUse } from "@fairdim/io";
import { type Excerpt, excerptOf, type Report, type Room } from "@fairdim/io/internal";
import { type Allocation, InputError } from "@fairdim/model";
import { MOST_PEOPLE } from "../work/values.js";
import { type Work, widthOf } from "../work/work.js";
import type { Fault, Format, TableView, WorkView } from "./view.js";

// Each job gives the store a `Reader`. It reads the table, the table and the setup make a `Question`, and an answer to
// that becomes a `Shown`.

export type Reader = (work: Work) => ReadTable;

/** What a table comes to under its reading options. It may be slow to make, so it serves until either changes. */
export interface ReadTable {
  /** The position of the sheet in use. */
  sheet: number;
  table: TableView;
  agents: readonly string[];
  /** With those that are absent. */
  items: readonly string[];
  /** The sizes of the groups, if they are stated. */
  sizes?: readonly number[];
  fault?: Fault;
  /**
   * Absent if there is nothing to solve yet.
   *
   * @throws InputError if a rule does not fit the table.
   */
  ask?(work: Work): Question;
}

export interface Question {
  /** Starts a worker that exposes a `Solver`, which is then given `input` and `options`. */
  startSolver(): Worker;
  input: unknown;
  options: { timeLimit: number };
  /** How many values the solver must load and check. */
  size: number;
  /** Whether a split can be evened out with a few moves. */
  canEvenOut: boolean;
  /** Each throws if its argument does not fit the question, as may happen with what comes from storage. */
  show(result: NonNullable<Work["result"]>): Shown;
  check(allocation: Allocation): Shown;
}

export interface Shown {
  allocation: Allocation | undefined;
  /** Whether the allocation breaks no rule, so that it can stay as it is. */
  keepsRules: boolean;
  view: Pick<WorkView, "report" | "division" | "groups" | "payments">;
  /** Everyone with all that they get, for the clipboard. */
  text(): string;
  file(format: Format): Promise<File>;
}

/** How much of a report the page gets. A download has the rest. */
const ROOM: Room = { hasPlots: true, sentences: 200, rows: 1500, columns: 40, lists: MOST_PEOPLE };

/** A report for the page, without the parts that it draws in its own, interactive way. */
export function excerptWithout(report: Report, ...ids: string[]): Excerpt {
  return excerptOf({ ...report, parts: report.parts.filter(({ id }) => !ids.includes(id)) }, ROOM);
}

export function surveyOf(table: TableSource, read: ReadOptions): Survey | undefined {
  try {
    return surveyTable(table, read);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `use` says how the table was read, if it could be. */
export function outlineOf(
  { table: source, setup: { read } }: Work,
  use?: TableUse,
): Pick<ReadTable, "sheet" | "table"> {
  const { sheet = 0, header = -1, columns = [], body = [] } = use ?? surveyOf(source, read) ?? {};
  const { rows } = source.sheets[sheet];
  const sheets = source.sheets.map(({ name }) => name);
  return {
    sheet,
    table: {
      name: source.name,
      sheets,
      rowCount: rows.length,
      columnCount: widthOf(rows),
      header,
      end: 1 + Math.max(header, body.at(-1) ?? 0, use?.skipped?.at(-1) ?? 0),
      columns,
      layout: use?.layout,
    },
  };
}
