import type { Cell } from "@fairdim/io";
import type { Definition, Instance } from "@fairdim/model";
import { packLink } from "../work/link.js";
import { type Area, cellsIn } from "../work/work.js";
import type { OpenWork } from "./open-work.js";

const MOST_SUGGESTED = 30;

/** What the page can ask about the work without changing it. */
export class Queries {
  private readonly open: OpenWork;

  constructor(open: OpenWork) {
    this.open = open;
  }

  cells(area: Area): Cell[][] {
    return cellsIn(this.open.work.table.sheets[this.open.readTable.sheet].rows, area);
  }

  /** A few item names that contain the query, with an exact match first, and none of those already picked. */
  findItems(query: string, picked: string[]): string[] {
    const items = this.open.readTable.plain?.instance.items ?? [];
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
    return packLink({ job: work.job, table, setup: work.setup, allocation: isSolving ? undefined : shown?.allocation });
  }

  /** The instance and the definition, for Explore. */
  subject(): ({ instance: Instance } & Definition) | undefined {
    const { reading } = this.open.readTable;
    const { criterion, chores } = this.open.work.setup;
    return reading && { instance: reading.instance, criterion, chores };
  }
}
