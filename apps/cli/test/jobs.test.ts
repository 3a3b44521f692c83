// Whole jobs, from the user's table and flags to the result.
import { expect, test } from "vitest";
import { fairdim, folderWith } from "./run.js";

const upTo = (count) => [...Array(count).keys()];
const csv = (header, rows) => [header, ...rows].join("\n");
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

const CASES = [
  [9, 1],
  [1, 1],
  [1, 2],
  [2, 1],
  [1, 1],
  [2, 0],
  [0, 5],
  [1, 2],
];
const TIMETABLE = {
  valuations: {
    p: { art: 9, law: 8, maths: 3, music: 2 },
    q: { art: 7, law: 1, maths: 6, music: 5 },
    r: { art: 4, law: 4, maths: 0, music: 9 },
  },
  agent_capacities: { p: 2, q: 3, r: 2 },
  item_capacities: { art: 30, law: 30, maths: 30, music: 1 },
  agent_conflicts: { r: ["art"] },
  item_conflicts: { art: ["law"] },
};
const cwd = folderWith({
  "replicas.csv": csv(
    "replica,topic,size,first,node",
    upTo(36).map((at) => `t${Math.floor(at / 3)}c${at % 3},${Math.floor(at / 3)},1,${Number(at % 3 === 0)},n${at % 4}`),
  ),
  "estate.csv": csv("thing,Worth", ["farm,400000", "tractor,21000.50", "horses,9000", "clock,700"]),
  "bids.csv": csv(
    "agent,item,interest,reviews",
    upTo(16).map((at) => `r${at >> 2},paper ${at % 4},${at % 4 === at >> 2 ? 9 : 1 + (at % 2)},2`),
  ),
  "lumps.csv": csv("item,x,y,z", ["a,9,0,1", "b,7,1,1", "c,7,1,0", "d,0,3,7", "e,7,2,5"]),
  "loads.json": '{"size": {"max": 2}}',
  "course.json": JSON.stringify(TIMETABLE),
  "scans.csv": csv(
    "scan,case,benign,malign",
    CASES.flatMap(([benign, malign], at) =>
      upTo(benign + malign).map((row) => `s${at}-${row},c${at},${Number(row < benign)},${Number(row >= benign)}`),
    ),
  ),
  "visits.csv": csv(
    "visit,person,outcome",
    upTo(68).map((at) => `v${at},p${at >> 2},${at % 3 ? "well" : "ill"}`),
  ),
});

async function result(line, code = 0) {
  const outcome = await fairdim(`${line} --time-limit 120 --json`, { cwd });
  expect(outcome.code, outcome.stderr).toBe(code);
  return JSON.parse(outcome.stdout);
}

test("nodes that join get just the replicas that they need, and a saved workbook checks the same way", async () => {
  const flags = "--agents n0,n1,n2,n3,n4,n5 --chores --apart-column topic --from-column node --out moved.xlsx";
  const solved = await result(`solve replicas.csv ${flags}`);
  expect(solved).toMatchObject({
    c: 0,
    moves: 12,
    objective: { proven: true },
    input: { dimensions: ["size", "first"] },
  });
  for (const bundle of Object.values(solved.allocation))
    expect(new Set(bundle.map((name) => name.split("c")[0])).size).toBe(6);
  const checked = await result("check replicas.csv moved.xlsx --as-saved --max-moves 11", 1);
  expect(checked).toMatchObject({ c: 0, moved: solved.moved, brokenRules: ["At most 11 items may change hands."] });
});

test.each([
  ["--cash 1,000,000", 1_000_000],
  ["", 0],
])("heirs end with the same, to a cent, under --settle %s", async (flag, cash) => {
  const { allocation, payments } = await result(
    `solve estate.csv --agents 3 --settle worth ${flag} --out estate${cash}.json`,
  );
  const prices = { farm: 400_000, tractor: 21_000.5, horses: 9000, clock: 700 };
  const ends = Object.entries(allocation).map(([heir, things]) =>
    Math.round(100 * (payments[heir] + sum(things.map((thing) => prices[thing])))),
  );
  expect(sum(ends)).toBe(43_070_050 + 100 * cash);
  expect(Math.max(...ends) - Math.min(...ends)).toBeLessThanOrEqual(1);
  expect((await result(`check estate.csv estate${cash}.json --as-saved`)).payments).toEqual(payments);
});

test("each paper gets different reviewers", async () => {
  const { quantities } = await result(
    "solve bids.csv --copies reviews --rules loads.json --one-each --c any --objective utilitarian",
  );
  for (const at of upTo(4))
    expect(Object.entries(quantities[`r${at}`])).toEqual([
      [expect.anything(), 1],
      [expect.anything(), 1],
    ]);
  for (const at of upTo(4)) expect(quantities[`r${at}`]).toHaveProperty([`paper ${at}`]);
});

test("each student gets its best timetable, and the one seat goes where it adds the most", async () => {
  const { quantities, leftover } = await result("solve course.json --c any --objective utilitarian");
  expect(quantities).toEqual({ p: { art: 1, maths: 1 }, q: { art: 1, maths: 1 }, r: { law: 1, music: 1 } });
  expect(leftover).toHaveLength(4);
});

test.each(["", "--each-item-once"])("an export of a course file %s is known by its map alone", async (flag) => {
  await fairdim(`export course.json --c 1 --to dimacs --map map${flag}.json ${flag}`, { cwd });
  const { code, stdout } = await fairdim(`import course.json - --map map${flag}.json`, {
    cwd,
    input: "s UNSATISFIABLE\n",
  });
  expect([code, stdout.split("\n")[0]]).toEqual([3, "Undecided."]);
});

test("with c left free, folds of whole cases are as even as any", async () => {
  const totals = [0, 1].map((label) => sum(CASES.map((counts) => counts[label])));
  const gapOf = (code) => {
    const held = (fold, label) =>
      sum(CASES.map((counts, at) => (Math.floor(code / 3 ** at) % 3 === fold ? counts[label] : 0)));
    const ranges = totals.map((_, label) => upTo(3).map((fold) => held(fold, label)));
    return Math.max(...ranges.map((range, label) => (Math.max(...range) - Math.min(...range)) / totals[label]));
  };
  const line = "solve scans.csv --agents 3 --together-column case --c any --objective balance";
  expect((await result(line)).worstEnvy).toBeCloseTo(Math.min(...upTo(3 ** CASES.length).map(gapOf)), 12);
});

test("sizes that whole persons cannot make are refuted by arithmetic, in a few lines", async () => {
  const line = "solve visits.csv --agents 8 --together-column person --columns outcome --equal-sizes --time-limit 120";
  const { code, stdout } = await fairdim(line, { cwd });
  expect(code).toBe(1);
  expect(stdout).toMatch(/more rules.*8 to 9 items, .* at most 8 of that\. So 8 shares hold 64, but there are 68\./s);
});

test("the report points to --c any where that halves the worst envy, and then claims no least c", async () => {
  const report = async (flags) =>
    (await fairdim(`solve lumps.csv --agents 2 --time-limit 120 ${flags}`, { cwd })).stdout;
  const [, promised] = /lower the largest envy to (\S+%)\. Pass --c any/.exec(await report(""));
  const free = await report("--c any");
  expect(free).toContain(`The largest envy is ${promised}`);
  expect(free).toMatch(/\nFair up to \d items\.\n.*\nThe objective came first/);
});
