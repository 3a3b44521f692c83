import { type Cell, readRules } from "@fairdim/io";
import type { Allocation } from "@fairdim/model";
import { mergeRules, quote, refusal } from "@fairdim/model/internal";
import { applyEdit, type Edit, followEdit } from "../work/edits.js";
import type { NewRule } from "../work/rule-form.js";
import { tidyRules, withPin } from "../work/rules.js";
import { listsOf, type Turn, withValues } from "../work/values.js";
import type { Work } from "../work/work.js";
import { type Before, startFrom } from "./carry-over.js";
import type { OpenWork } from "./open-work.js";
import { surveyOf } from "./reader.js";
import type { Move } from "./view.js";

// Each function here returns the work that results from a change, and leaves the open work as it is.

export function withEdit({ work, readTable }: OpenWork, edit: Edit): Work {
  const sheet = work.table.sheets[readTable.sheet];
  const sheets = work.table.sheets.with(readTable.sheet, { ...sheet, rows: applyEdit(sheet.rows, edit) });
  const table = { ...work.table, sheets };
  // Otherwise a half-finished edit could make another sheet look like the better table.
  const pinned = { ...work.setup.read, ...(sheets.length > 1 && { sheet: sheet.name }) };
  const read = followEdit(pinned, edit, readTable.table.columns, (moved) => surveyOf(table, moved)?.columns ?? []);
  return { job: work.job, table, setup: { ...work.setup, read } };
}

/** For a table that the app itself has laid out. */
export function withRows({ job, table, setup }: Work, change: (rows: Cell[][]) => Cell[][]): Work {
  const [sheet] = table.sheets;
  return { job, table: { ...table, sheets: [{ ...sheet, rows: change(sheet.rows) }] }, setup };
}

/** Cells that were copied from a spreadsheet. */
export async function pastedCells(text: string): Promise<Cell[][]> {
  const { readSource } = await import("./parsers.js");
  const source = await readSource(text, { name: "clipboard", delimiter: "\t" });
  const cells: Cell[][] = source.kind === "table" ? source.sheets[0].rows : [[text]];
  while (cells.length > 1 && cells.at(-1)?.join("") === "") cells.pop();
  return cells;
}

export function withRule({ job, table, setup }: Work, { rules, read }: NewRule): Work {
  return {
    job,
    table,
    setup: { ...setup, rules: tidyRules(mergeRules(setup.rules, rules) ?? {}), read: { ...setup.read, ...read } },
  };
}

/** The file holds rules as JSON, or a table with a row for each agent. */
export async function withRulesFile({ work, readTable: { ask } }: OpenWork, file: File): Promise<Work> {
  const { job, table, setup } = work;
  const { readSource } = await import("./parsers.js");
  const source = await readSource(file);
  if (source.kind === "table" && job !== "values") {
    const named =
      job === "groups"
        ? { groupsFrom: source, groups: undefined, groupSize: undefined, sizes: undefined }
        : { agentsFrom: source, agents: undefined };
    return withRule(work, { read: named });
  }
  if (!ask) throw refusal.conflict`Rules are checked against the table, so it must be complete and readable first.`;
  const added = readRules(source);
  // Rules are merged only once they are known to be well formed.
  ask({ job, table, setup: { ...setup, rules: added } });
  return withRule(work, { rules: added });
}

/** @throws InputError if the reply was not asked for by this work as it is now. */
export function withReply(work: Work, { name, person, things, chores, inMoney, values = [] }: Turn): Work {
  const lists = listsOf(work.table.sheets[0].rows);
  const at = work.table.name === name ? lists.people.findIndex((other) => other.name === person) : -1;
  if (at < 0)
    throw refusal.unknownName`They are those of ${quote(person)} for ${quote(name)}, which is not saved in this browser. Send the link back to whoever asked for them.`;
  if (chores !== work.setup.chores || inMoney !== (work.setup.settle !== undefined))
    throw refusal.conflict`The question has changed since ${quote(person)} was asked. Send a new link.`;
  const inOrder = lists.things.map((thing) => values[things.indexOf(thing)] ?? "");
  return withRows(work, (rows) => withValues(rows, at, inOrder));
}

/** The split after a change by hand. Either item of a swap may be sitting out, and so in no list. */
export function afterMove(split: Allocation, move: Move): Allocation {
  const { item } = move;
  const changed = (holder: string, items: string[]): string[] =>
    "other" in move
      ? items.map((name) => (name === item ? move.other : name === move.other ? item : name))
      : items.filter((name) => name !== item).concat(holder === move.to ? item : []);
  return Object.fromEntries(Object.entries(split).map(([holder, items]) => [holder, changed(holder, items)]));
}

export function withMove(before: Before, split: Allocation, move: Move): Work {
  const { job, table, setup, byHand = [] } = before.work;
  const rules = "pinned" in move ? withPin(setup.rules, move.item, move.pinned ? move.to : undefined) : setup.rules;
  const placed = new Set([...byHand, move.item, ...("other" in move ? [move.other] : [])]);
  const allocation = afterMove(split, move);
  return { job, table, setup: { ...setup, rules }, allocation, start: startFrom(before), byHand: [...placed] };
}
