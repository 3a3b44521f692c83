import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fairdim, folderWith } from "./run.js";

const cwd = folderWith({
  "divorce.csv": 'item,value\nflat,"310,000"\nmortgage,"-190,000"\nsavings,"64,000"\nboat,"41,000"\nloan,"-6,000"',
  "squad.csv": "name,form\nAsh,2\nBay,5\nElm,3\nFir,1\nOak,7",
});
const run = (line) => fairdim(`${line} --time-limit 120`, { cwd });

test("a settlement with debts is saved and checked, and a changed payment fails", async () => {
  const { code, stdout } = await run("settle divorce.csv --agents north,south --cash 1000 --out deal.json");
  expect([code, stdout.match(/^ {2}\w+ .* 110,000$/gm)?.length]).toEqual([0, 2]);
  expect(await run("check divorce.csv deal.json")).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Passed/) });
  const deal = JSON.parse(readFileSync(join(cwd, "deal.json"), "utf8"));
  deal.payments = { north: deal.payments.north + 40, south: deal.payments.south - 40 };
  writeFileSync(join(cwd, "changed.json"), JSON.stringify(deal));
  const changed = await run("check divorce.csv changed.json");
  expect([changed.code, changed.stdout]).toEqual([
    1,
    expect.stringMatching(/^Failed: these payments leave envy of 80\b/),
  ]);
});

test("saved groups are checked with those who sat out", async () => {
  const made = JSON.parse((await run("group squad.csv --groups 2 --group-size 2 --json --out teams.xlsx")).stdout);
  const { code, stdout } = await run("check squad.csv teams.xlsx --json");
  const { allocation, leftover, averageGap } = made;
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { allocation, leftover, averageGap }]);
});

test("saved groups are still checked as a division, unless --as-groups is given", async () => {
  const { averageGap } = JSON.parse((await run("group squad.csv --groups 2 --json --out halves.json")).stdout);
  const checked = async (flag) => JSON.parse((await run(`check squad.csv halves.json --json ${flag}`)).stdout);
  expect(await checked("--as-saved")).toMatchObject({ status: "passed", c: expect.any(Number) });
  expect(await checked("--as-groups")).toMatchObject({ status: "given", averageGap });
});
