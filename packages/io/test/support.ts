import { instanceToJson } from "@fairdim/model";
import { expect } from "vitest";
import { ReadError, readInstance, readSource } from "../src/index.js";
import { readRoster } from "../src/internal.js";

export async function read(data, options = {}) {
  return readInstance(await readSource(data, { name: "t.csv", ...options }), { agents: 2, ...options });
}

export async function json(data, options = {}) {
  return instanceToJson((await read(data, options)).instance);
}

/** The ReadError that reading ends in. Anything else fails the test. */
export async function refusal(data, options = {}) {
  const error = await read(data, options).then(
    () => new Error("The file was accepted."),
    (thrown) => thrown,
  );
  if (error instanceof ReadError) return error;
  throw error;
}

/** Deals the items out in turn. */
export function dealt({ agents, items }) {
  return Object.fromEntries(agents.map((agent, at) => [agent, items.filter((_, item) => item % agents.length === at)]));
}

export async function roster(data, options = {}) {
  return readRoster(await readSource(data, { name: "t.csv" }), { groups: 2, ...options });
}

/** The rows, the columns of amounts and the warnings, which `solve` and `group` must agree on. */
export async function readAlike(data, options = {}) {
  const [{ instance, doubts = [], notes }, grouped] = [await read(data, options), await roster(data, options)];
  const amounts = grouped.roster.columns.filter(({ kind }) => kind === "number").map(({ name }) => name);
  expect([grouped.roster.rows, amounts, grouped.doubts?.length ?? 0]).toEqual([
    instance.items,
    instance.dimensions,
    doubts.length,
  ]);
  return {
    rows: instance.items,
    columns: amounts,
    doubts: doubts.join("\n"),
    notes: notes.filter((note) => !note.startsWith("The option")).join("\n"),
  };
}
