import {
  FILE_LIMITS,
  instanceToTable,
  type Reading,
  type ReadOptions,
  readInstance,
  readSource,
  type Source,
  type SourceOptions,
} from "@fairdim/io";
import { listed, tooLarge } from "@fairdim/io/internal";
import { EXAMPLES } from "../work/examples.js";
import { tidyRules } from "../work/rules.js";
import { withLists } from "../work/values.js";
import { DEFAULT_SETUP, type Job, type Setup, type Work } from "../work/work.js";
import { faultOf } from "./faults.js";
import { ownValuesIn, valuesTable } from "./own-values.js";
import type { ReadTable } from "./read-table.js";

const USUAL_AGENTS = 2;

export async function sourceOf(file: File, options: SourceOptions = {}): Promise<Source> {
  if (file.size > FILE_LIMITS.bytes) throw tooLarge(file.name, FILE_LIMITS.bytes, "MB");
  return readSource(new Uint8Array(await file.arrayBuffer()), { ...options, name: file.name });
}

/** Reads a source, among two agents if it names none, so that a plain table gives a result at once. */
function readWithAgents(source: Source, read: ReadOptions): Reading {
  try {
    return readInstance(source, read);
  } catch (error) {
    if (read.agents !== undefined || faultOf(error).setting?.option !== "agents") throw error;
    return readInstance(source, { ...read, agents: USUAL_AGENTS });
  }
}

/**
 * New work on a source. JSON is laid out as a table, so that it can be edited like one.
 *
 * @throws ReadError if JSON is not an instance. A faulty table is opened all the same, so that it can be mended.
 */
function workOn(job: Job, source: Source, given: Partial<Setup> = {}): Work {
  const setup = { ...DEFAULT_SETUP, ...given };
  if (job === "values") return { job, table: ownValuesIn(source), setup };
  if (source.kind === "table") return { job, table: source, setup };
  const { instance, notes } = readWithAgents(source, {});
  const { source: table, options: read } = instanceToTable(instance, source.name);
  return { job, table: { ...table, notes }, setup: { ...setup, read, rules: tidyRules(instance.rules ?? {}) } };
}

export async function fileWork(job: Job, file: File, options?: SourceOptions): Promise<Work> {
  return workOn(job, await sourceOf(file, options));
}

export async function textWork(job: Job, text: string, name: string, setup?: Partial<Setup>): Promise<Work> {
  return workOn(job, await readSource(text, { name }), setup);
}

export function listsWork(things: string[], people: string[]): Work {
  return { job: "values", table: valuesTable(listed(things, 2), withLists([], things, people)), setup: DEFAULT_SETUP };
}

export function exampleWork(index: number): Promise<Work> {
  const { job, file, text, setup } = EXAMPLES[index];
  return textWork(job, text, file, setup);
}

/** The same work among two agents, if all that its table lacks is who shares it. */
export function withUsualAgents(work: Work, { fault }: ReadTable): Work | undefined {
  const { read } = work.setup;
  if (read.agents !== undefined || fault?.setting?.option !== "agents") return undefined;
  return { ...work, setup: { ...work.setup, read: { ...read, agents: USUAL_AGENTS } } };
}
