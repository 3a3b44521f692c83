import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fairdim, folderWith } from "./run.js";

const cwd = folderWith({
  "club.csv": `name;swing;side;now;friend;family
Ana;-2,5;left;red;Eli;
Ben;4;left;red;;x
Cy;1;right;red;;
Dee;;right;blue;;x
Eli;0,5;left;blue;Ana;
Fay;-3;right;blue;;x
Gus;2;left;;;`,
});
const group = (flags) => fairdim(`group club.csv --time-limit 120 ${flags}`, { cwd });
const json = async (flags) => JSON.parse((await group(`${flags} --json`)).stdout);
const JARGON = /\b(agents?|envy|envies|bundles?|sEF\w*|items?|dimensions?)\b/i;

test("the report has its findings first, then the groups and their figures, and each --out is written", async () => {
  const outs = ["csv", "xlsx", "ods", "html", "json"].map((ending) => `--out g.${ending}`).join(" ");
  const { code, stdout } = await group(`--groups a,b --columns swing,side --wish-column friend ${outs}`);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^2 groups of 3 or 4\.\nAll 2 wishes are met\.\n.*Random groups[\s\S]*Proven.*\n\n {2}a: .*\n {2}b: .*\n\nAverages/,
  );
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const { allocation, wishes } = JSON.parse(read("g.json"));
  expect(wishes).toEqual({ met: 2, of: 2 });
  const home = allocation.a.includes("Ana") ? "a" : "b";
  expect(read("g.csv").split("\n").slice(0, 2)).toEqual([
    "name;swing;side;now;friend;family;group",
    `Ana;-2,5;left;red;Eli;;${home}`,
  ]);
  expect(stdout + read("g.html").replace(/<style>[\s\S]*<\/style>/, "")).not.toMatch(JARGON);
});

test("with no moves allowed, the groups that exist are reported and a new row is placed", async () => {
  const { allocation, moves } = await json("--from-column now --max-moves 0 --columns swing");
  expect({ allocation, moves }).toEqual({
    allocation: { red: ["Ana", "Ben", "Cy"], blue: ["Dee", "Eli", "Fay", "Gus"] },
    moves: 0,
  });
});

test("rows beyond the seats sit out, and a quota holds", async () => {
  const { allocation, leftover } = await json("--groups 2 --group-size 2 --quota family=x:1..1");
  expect(leftover).toHaveLength(3);
  for (const rows of Object.values(allocation)) expect(rows.filter((name) => /Ben|Dee|Fay/.test(name))).toHaveLength(1);
});

test("rules that clash are a proven no, in the words of groups", async () => {
  const { code, stdout } = await group("--groups 2 --apart-column family --together-column side");
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /^No split keeps all the rules\.\n.*\n {2}- "Ben", "Dee" and "Fay" must go to different groups\.\n\n/,
  );
  expect(stdout).not.toMatch(JARGON);
});

test.each([
  ["", /Pass --groups 5, --group-size 4, --max-size 30 or --sizes/],
  ["--groups 8", /^--groups: 7 rows cannot fill 8 groups/],
  ["--sizes 3,3", /^--sizes: they add up to 6, but the table has 7 rows/],
  ["--groups 2 --max-moves 1", /Give --from-column/],
  ["--groups 2 --pin-column side --from-column now", /names 4 groups/],
  ["--groups a,b --pin-column now", /row 2, column "now": There is no group called "red"/],
  ["--groups 2 --wish-column side", /No row is called "left"/],
])("%j gets one clear error", async (flags, message) => {
  const { code, stderr } = await group(flags);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(JARGON);
});

test("solve with equal sizes shows averages, and points to group", async () => {
  const input = "name,score\na,12\nb,7\nc,5";
  const { stdout } = await fairdim("solve - --agents 2 --equal-sizes --time-limit 120", { input });
  expect(stdout).toMatch(/use fairdim group\./);
  expect(stdout).toMatch(/^ {2}\d +1 +12\.000$/m);
  expect(stdout).toMatch(/^ {2}\d +2 +6\.000$/m);
});

test("a draw is described, and a size that is only aimed at points to the limit", async () => {
  const { stdout } = await group("--group-size 3 --columns swing --draw 25% --draws 3 --out drawn.json");
  expect(stdout).toMatch(/the largest has 4 rows\. Pass --max-size 3[\s\S]*most alike 25% [\s\S]*3 more draws/);
  expect(JSON.parse(readFileSync(join(cwd, "drawn.json"), "utf8")).draws).toHaveLength(3);
  expect(Object.keys((await json("--max-size 3")).allocation)).toEqual(["1", "2", "3"]);
});
