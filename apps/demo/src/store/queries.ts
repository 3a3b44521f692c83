import type { Cell } from "@fairdim/io";
import type { Definition, Instance } from "@fairdim/model";
import { projectFileOf } from "../work/format.js";
import { packLink, packTurn, unpackTurn } from "../work/link.js";
import type { Turn } from "../work/values.js";
import { type Area, cellsIn } from "../work/work.js";
import type { OpenWork } from "./open-work.js";

const MOST_SUGGESTED = 30;
const MOST_VALUES = 200;

/** What the page can ask about the work without changing it. */
export class Queries {
  private readonly open: OpenWork;

  constructor(open: OpenWork) {
    this.open = open;
  }

  cells(area: Area): Cell[][] {
    return cellsIn(this.open.work.table.sheets[this.open.readTable.sheet].rows, area);
  }

  items(from: number, to: number): string[] {
    return this.open.readTable.items.slice(from, to);
  }

  /** The first few different entries of a column. */
  valuesOf(column: string): string[] {
    const { work, readTable } = this.open;
    const { columns, header } = readTable.table;
    const index = columns.find(({ name }) => name === column)?.index ?? -1;
    const { rows } = work.table.sheets[readTable.sheet];
    const values = new Set([""]);
    for (let row = header + 1; row < rows.length && values.size <= MOST_VALUES; row++)
      values.add(String(rows[row][index] ?? "").trim());
    return [...values].slice(1);
  }

  /** A few item names that contain the query, with an exact match first, and none of those already picked. */
  findItems(query: string, picked: string[]): string[] {
    const { items } = this.open.readTable;
    const found = new Set(items.includes(query) ? [...picked, query] : picked);
    for (let at = 0; at < items.length && found.size < picked.length + MOST_SUGGESTED; at++) {
      if (items[at].toLowerCase().includes(query.toLowerCase())) found.add(items[at]);
    }
    return [...found].slice(picked.length);
  }

  /** A link's fragment. Of a workbook it holds only the sheet in use. */
  link(): Promise<string> {
    const { work, readTable, shown, isSolving } = this.open;
    const table = { ...work.table, sheets: [work.table.sheets[readTable.sheet]] };
    return packLink({ ...work, table, allocation: isSolving ? undefined : shown?.allocation });
  }

  projectFile(): File {
    return projectFileOf(this.open.work);
  }

  turnLink(turn: Turn): Promise<string> {
    return packTurn(turn);
  }

  turnIn(link: string): Promise<Turn> {
    return unpackTurn(link);
  }

  /** The instance and the definition, for Explore. */
  subject(): ({ instance: Instance } & Definition) | undefined {
    const { question } = this.open;
    const { criterion, chores } = this.open.work.setup;
    return question && { instance: question.input as Instance, criterion, chores };
  }
}
