import { readInstance, readSource } from "@fairdim/io";
import { outputOf, readRoster } from "@fairdim/io/internal";
import { group, rebalance, settle, solve } from "@fairdim/solve";
import { expect, test } from "vitest";
import { renderText } from "../src/text-report.js";
import { fairdim } from "./run.js";

function linesOf(reading, result, full = false) {
  return renderText(outputOf(reading, result).report, { colour: false, full }).split("\n");
}

async function report(job, table, readOptions, options = {}, full = false) {
  const reading = readInstance(await readSource(table), readOptions);
  return linesOf(reading, await job(reading.instance, options), full);
}

const ROTA = "shift,kind\na,day\nb,day\nc,day\nd,night\ne,night\nf,night\ng,night";

test("a rota leads with who does how much, and only then with c", async () => {
  const lines = await report(solve, ROTA, { agents: 3, columns: ["kind"] }, { chores: true });
  expect(lines.slice(0, 3)).toEqual([
    "7 chores divided among 3 agents, 2 or 3 each.",
    expect.stringContaining("Each has 1 in kind=day and 1 or 2 in kind=night, which is as even as can be."),
    "Fair up to 1 chore, which is proven to be the fewest possible.",
  ]);
});

test("whoever asks about c is answered about c", async () => {
  expect((await report(solve, ROTA, { agents: 3, columns: ["kind"] }, { c: 1 }))[0]).toMatch(/^Fair up to 1 item/);
});

test("agent by agent is a detail, and scales the other bundle by the entitlements", async () => {
  const asked = [
    solve,
    "item,gold\na,7\nb,4",
    { agents: 2 },
    { rules: { entitlements: [4, 2], pin: { a: "1", b: "2" } } },
  ];
  const short = await report(...asked);
  expect(short[1]).toMatch(/^Agent 1 does worst, with 7 in gold: 63.6% of the total, where a fair share is 66.7%/);
  expect(short).not.toContain("Agent by agent");
  expect((await report(...asked, true)).join("\n")).toContain("envies Agent 2 in gold (7 against 2 × 4)");
});

test("sizes that are far apart get the flag, until a rule sets them", async () => {
  const table = "item,gold\na,5\nb,1\nc,1\nd,1\ne,1\nf,1";
  const advice = "The bundles are far apart in size, from 1 to 5 items. Pass --equal-sizes to even that out too.";
  expect(await report(solve, table, { agents: 2 })).toContain(advice);
  expect(await report(solve, table, { agents: 2 }, { rules: { size: { max: 5 } } })).not.toContain(advice);
});

test.each([solve, settle])("a clash over a capacity gives its unit", async (job) => {
  const lines = await report(job, "item,disk\na,300 GB\nb,1 TB", { agents: 2, capacity: "disk:..500GB" });
  expect(lines).toContain('Amounts of "disk" are in GB.');
});

test("rebalance and settle say in the user's units where everyone ends", async () => {
  const table = "item,disk,on\na,5 GB,x\nb,5 GB,x\nc,1 GB,y";
  const moved = await report(rebalance, table, { agents: ["x", "y"], fromColumn: "on" }, { within: 0.2 });
  expect(moved[1]).toBe("Each has 5 GB or 6 GB in disk, which is as even as can be.");
  const settled = await report(settle, "item,price\na,100\nb,20", { agents: 2 });
  expect(settled[1]).toBe("Counting things and money together, each ends with 60.");
});

test("group says how many got each choice before it lists the groups", async () => {
  const source = await readSource("name,first,second\nAda,art,chess\nBo,art,chess\nCy,chess,drama");
  const reading = readRoster(source, { choiceColumn: ["first", "second"], maxSize: 1 });
  expect(linesOf(reading, await group(reading.roster))[1]).toBe("1 got their 1st choice and 2 their 2nd.");
});

test("the first example fits in 26 lines", async () => {
  const { code, stdout } = await fairdim("solve examples/cluster.csv --agents 4 --time-limit 120");
  expect([code, stdout.trimEnd().split("\n").length <= 26]).toEqual([0, true]);
});
