import {
  FILE_LIMITS,
  instanceToTable,
  type Reading,
  type ReadOptions,
  readInstance,
  readSource,
  type Source,
  type SourceOptions,
  type TableSource,
} from "@fairdim/io";
import { listed, readRoster, tableIn } from "@fairdim/io/internal";
import { InputError } from "@fairdim/model";
import { refusal } from "@fairdim/model/internal";
import { EXAMPLES } from "../work/examples.js";
import { restoreWork } from "../work/format.js";
import { doubtsOn, tableOfNames } from "../work/name-list.js";
import { tidyRules } from "../work/rules.js";
import { MONEY, withLists } from "../work/values.js";
import { DEFAULT_SETUP, isProjectFile, type Job, type Setup, tableOf, USUAL_AGENTS, type Work } from "../work/work.js";
import { ownValuesIn } from "./division/own-values.js";
import { workInDownload } from "./downloaded-work.js";
import { faultOf } from "./faults.js";
import type { OpenWork } from "./open-work.js";

/** Reads a source, among two agents if it names none, so that a plain table gives a result at once. */
function readWithAgents(source: Source, read: ReadOptions): Reading {
  try {
    return readInstance(source, read);
  } catch (error) {
    if (read.agents !== undefined || faultOf(error).setting?.option !== "agents") throw error;
    return readInstance(source, { ...read, agents: USUAL_AGENTS });
  }
}

/** Two sides for a few people, and tables of about five for a class. */
function usualPlan(table: TableSource): Setup["read"] {
  try {
    const { everyone, options } = readRoster(table, { groups: 1 });
    const people = everyone.length;
    return { groups: people > 16 && people <= 60 ? Math.floor(people / 5) : 2, headerRow: options.headerRow };
  } catch (error) {
    if (error instanceof InputError) return { groups: 2 };
    throw error;
  }
}

/**
 * New work on a source. JSON is laid out as a table, so that it can be edited like one.
 *
 * @throws ReadError if JSON is not an instance. A faulty table is opened all the same, so that it can be mended.
 */
function workOn(job: Job, source: Source, given: Partial<Setup> = {}): Work {
  const setup = { ...DEFAULT_SETUP, ...given };
  if (job === "values") return { job, table: ownValuesIn(source), setup: { ...setup, settle: MONEY } };
  const cells = tableIn(source);
  if (job === "groups") {
    if (!cells)
      throw refusal.wrongFile`Groups are made from a table with a row for each person. Open this file under Resources.`;
    // New work gets a random seed, so that a draw by lot differs each time. An example brings its own settings.
    const usual = { read: usualPlan(cells), seed: Math.floor(Math.random() * 10_000) };
    return { job, table: cells, setup: { ...setup, ...(!given.read && usual) } };
  }
  if (cells) return { job, table: cells, setup };
  const { instance, notes } = readWithAgents(source, {});
  const { source: table, options: read } = instanceToTable(instance, source.name);
  return { job, table: { ...table, notes }, setup: { ...setup, read, rules: tidyRules(instance.rules ?? {}) } };
}

/** `open` is the work in hand, to which a download without the values may belong. */
export async function fileWork(job: Job, file: File, open: OpenWork, options?: SourceOptions): Promise<Work> {
  if (file.size <= FILE_LIMITS.bytes && (await isProjectFile(file)))
    return restoreWork(await file.text(), "The project file");
  const source = await readSource(file, options);
  return workInDownload(job, source, open) ?? workOn(job, source, job === "values" ? { isKindOpen: true } : {});
}

export async function textWork(job: Job, text: string, name: string, setup?: Partial<Setup>): Promise<Work> {
  const rows = job === "groups" ? tableOfNames(text) : undefined;
  if (!rows)
    return workOn(job, await readSource(text, { name }), setup ?? (job === "values" ? { isKindOpen: true } : {}));
  const names = rows.slice(1).map(([first]) => String(first));
  const work = workOn(job, { ...tableOf(listed(names, 2), rows), notes: doubtsOn(rows) });
  // There is nothing to guess: a rating is one, although it may look like a row number.
  const read = {
    ...work.setup.read,
    headerRow: 1,
    id: "name",
    columns: rows[0].length > 1 ? rows[0].slice(1).map(String) : undefined,
  };
  return { ...work, setup: { ...work.setup, read } };
}

export function listsWork(things: string[], people: string[]): Work {
  return {
    job: "values",
    table: tableOf(listed(things, 2), withLists([], things, people)),
    setup: { ...DEFAULT_SETUP, settle: MONEY, isKindOpen: true },
  };
}

export function exampleWork(index: number): Promise<Work> {
  const { job, file, text, setup } = EXAMPLES[index];
  return textWork(job, text, file, setup);
}
