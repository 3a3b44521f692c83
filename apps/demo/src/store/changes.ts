import { type Cell, readRules } from "@fairdim/io";
import type { Allocation } from "@fairdim/model";
import { mergeRules, quote, refusal } from "@fairdim/model/internal";
import { applyEdit, type Edit, followEdit } from "../work/edits.js";
import { tidyRules, withPin } from "../work/rules.js";
import type { Work } from "../work/work.js";
import type { OpenWork } from "./open-work.js";
import { surveyOf } from "./reader.js";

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

/** Writes cells that were copied from a spreadsheet. */
export async function withPasted(open: OpenWork, row: number, column: number, text: string): Promise<Work> {
  const { readSource } = await import("./parsers.js");
  const source = await readSource(text, { name: "clipboard", delimiter: "\t" });
  const cells: Cell[][] = source.kind === "table" ? source.sheets[0].rows : [[text]];
  while (cells.length > 1 && cells.at(-1)?.join("") === "") cells.pop();
  return withEdit(open, { kind: "write", row, column, cells });
}

export async function withRulesFile(
  { work: { job, table, setup }, readTable: { ask } }: OpenWork,
  file: File,
): Promise<Work> {
  if (!ask) throw refusal.missingSetting`Rules name items and agents, so the table must be readable. Mend it first.`;
  const { readSource } = await import("./parsers.js");
  const added = readRules(await readSource(file));
  // Rules are merged only once they are known to be well formed.
  ask({ ...setup, rules: added });
  return { job, table, setup: { ...setup, rules: tidyRules(mergeRules(setup.rules, added) ?? {}) } };
}

/** Gives an item to an agent, who may have it already. The sentence says what was done. */
export function withPlaced(
  { job, table, setup }: Work,
  before: Allocation,
  { item, agent, pinned }: { item: string; agent: string; pinned: boolean },
): { work: Work; sentence: string } {
  const bundles = Object.entries(before);
  const stays = bundles.some(([holder, items]) => holder === agent && items.includes(item));
  const allocation = Object.fromEntries(
    bundles.map(([holder, items]) => [
      holder,
      items.filter((held) => held !== item).concat(holder === agent ? item : []),
    ]),
  );
  const rules = withPin(setup.rules, item, pinned ? agent : undefined);
  let sentence = `${stays ? "Pinned" : pinned ? "Moved and pinned" : "Moved"} ${quote(item)} to ${quote(agent)}.`;
  if (stays && !pinned) sentence = `Unpinned ${quote(item)}.`;
  return { work: { job, table, setup: { ...setup, rules }, allocation }, sentence };
}

/** Either of the two may be sitting out, and so in no list. */
export function withSwapped({ job, table, setup }: Work, before: Allocation, one: string, other: string): Work {
  const swapped = (name: string): string => (name === one ? other : name === other ? one : name);
  const allocation = Object.fromEntries(Object.entries(before).map(([group, names]) => [group, names.map(swapped)]));
  return { job, table, setup, allocation };
}
