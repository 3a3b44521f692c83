import { readdirSync, readFileSync } from "node:fs";
import { decideByDp } from "@fairdim/dp";
import { createInstance } from "@fairdim/model";
import { dice, exists, leastC } from "@fairdim/oracle";
import { decideByBranching } from "@fairdim/search";
import { expect, test } from "vitest";

const DOCS = new URL("../../../../docs/", import.meta.url);
const definition = { notion: "strong", criterion: "envy", chores: false };
const upperBound = (dimensions, identical) => (identical ? Math.floor(dimensions / 2) + 1 : dimensions);

/** The rows of the page's table, so that the page cannot claim what was not verified. */
const ROW =
  /^\| (\d+) \| (identical|any) \| \d+ \| \d+ \| (\d+) \| \*\*(\d+)\*\* \| \[[^\]]+\]\(instances\/([^)]+)\)/gm;
const rows = [...readFileSync(new URL("bounds.md", DOCS), "utf8").matchAll(ROW)].map(
  ([, dimensions, agents, bound, c, file]) => ({ dimensions: +dimensions, agents, bound: +bound, c: +c, file }),
);

test("the table has all eight cases, and every published instance", () => {
  expect(new Set(rows.map(({ dimensions, agents }) => dimensions + agents)).size).toBe(8);
  expect(new Set(rows.map(({ file }) => file))).toEqual(new Set(readdirSync(new URL("instances", DOCS))));
});

test.each(rows)("$agents agents, $dimensions dimensions: $file has least c $c", async (row) => {
  const input = JSON.parse(readFileSync(new URL(`instances/${row.file}`, DOCS), "utf8"));
  const { agents, dimensions, identical } = createInstance(input);
  expect([agents.length, dimensions.length]).toEqual([2, row.dimensions]);
  expect(identical || row.agents === "any").toBe(true);
  expect(row.bound).toBe(upperBound(row.dimensions, row.agents === "identical"));
  for (const decide of [decideByBranching, decideByDp]) {
    expect((await decide(input, { c: row.c - 1, timeLimit: Infinity })).status).toBe("refuted");
    expect((await decide(input, { c: row.c, timeLimit: Infinity })).status).toBe("found");
  }
  expect(leastC({ instance: input, definition })).toBe(row.c);
});

test.each([5, 6, 7, 8])("the construction meets the bound for %i dimensions too", (count) => {
  const ones = Array(count).fill(1);
  const values = [ones, ...ones.map((_, item) => ones.map((_, k) => (k === item ? 2 : 0)))];
  expect(leastC({ instance: { agents: 2, values }, definition })).toBe(upperBound(count, true));
});

test("random instances keep the upper bounds, and often need them in full", () => {
  let tight = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const roll = dice(seed);
    const [dimensions, identical] = [2 + roll(3), seed % 2 === 0];
    const bound = upperBound(dimensions, identical);
    const items = 2 * bound + 1 + roll(2);
    const table = () =>
      Array.from({ length: items }, () => Array.from({ length: dimensions }, () => roll(2) << roll(9)));
    const example = { instance: { agents: 2, values: identical ? table() : [table(), table()] }, definition };
    if (exists(example, bound - 1)) continue;
    expect(exists(example, bound), `seed ${seed}`).toBe(true);
    tight++;
  }
  expect(tight).toBeGreaterThan(50);
});
