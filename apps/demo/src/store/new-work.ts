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
import { tooLarge } from "@fairdim/io/internal";
import { EXAMPLES } from "../work/examples.js";
import { tidyRules } from "../work/rules.js";
import { DEFAULT_SETUP, type Setup, type Work } from "../work/work.js";
import { faultOf } from "./faults.js";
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
export function workOn(source: Source, given: Partial<Setup> = {}): Work {
  const setup = { ...DEFAULT_SETUP, ...given };
  if (source.kind === "table") return { table: source, setup };
  const { instance, notes } = readWithAgents(source, {});
  const { source: table, options: read } = instanceToTable(instance, source.name);
  return { table: { ...table, notes }, setup: { ...setup, read, rules: tidyRules(instance.rules ?? {}) } };
}

export async function exampleWork(index: number): Promise<Work> {
  const { text, file, setup } = EXAMPLES[index];
  return workOn(await readSource(text, { name: file }), setup);
}

/** The same work among two agents, if all that its table lacks is who shares it. */
export function withUsualAgents(work: Work, { fault }: ReadTable): Work | undefined {
  const { read } = work.setup;
  if (read.agents !== undefined || fault?.setting?.option !== "agents") return undefined;
  return { ...work, setup: { ...work.setup, read: { ...read, agents: USUAL_AGENTS } } };
}
