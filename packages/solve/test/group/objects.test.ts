import { dice } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { group, solve } from "../../dist/index.js";

const patient = { timeLimit: 120 };
const sizesOf = ({ groups }) => groups.map(({ length }) => length).sort((a, b) => a - b);

function people(count, seed = 1) {
  const roll = dice(seed);
  return Array.from({ length: count }, (_, at) => ({
    name: `p${at}`,
    skill: roll(500) / 10 - 20,
    age: 18 + roll(30),
    side: roll(3) === 0 ? "left" : "right",
  }));
}

test("the caller gets its own objects back, even two with one name and computed numbers", async () => {
  const players = [1 / 3, 2 / 3, 1, 4 / 3].map((rating) => ({ name: "Sam", rating }));
  const result = await group(players, { groups: ["red", "blue"], ...patient, match: "averages" });
  expect(result).toMatchObject({ status: "optimal", averageGap: 0, notes: [], sittingOut: [] });
  const first = result.groups.find((members) => members.includes(players[0]));
  expect(first.map((player) => players.indexOf(player))).toEqual([0, 3]);
});

test("the figures are in the columns' own units, and a blank is in no average", async () => {
  const rows = [
    { name: "a", score: -4, kind: "x" },
    { name: "b", score: 0, kind: null },
    { name: "c", score: null, kind: "x" },
    { name: "d", score: 4, kind: "x" },
  ];
  const rules = { pin: { a: "1", b: "1", c: "2", d: "2" } };
  const result = await group(rows, { groups: 2, columns: ["score", "kind"], rules });
  expect(result.figures).toEqual({
    1: { size: 2, averages: { score: -2 }, spreads: { score: 2 }, counts: { kind: { x: 1, "(blank)": 1 } } },
    2: { size: 2, averages: { score: 4 }, spreads: { score: 0 }, counts: { kind: { x: 2, "(blank)": 0 } } },
  });
  expect(result.averageGap).toBeCloseTo(6 / Math.sqrt(32 / 3), 9);
  expect(result.spreadGap).toBeCloseTo(2 / Math.sqrt(32 / 3), 9);
  expect(result.countGap).toBe(1);
});

test("a run repeats, and shifting or rescaling a column changes nothing", async () => {
  const rows = people(21);
  const options = { groups: 7, ...patient };
  const { allocation, stopped } = await group(rows, options);
  const changed = rows.map((row) => ({ ...row, skill: (row.skill * -2) / 3 + 1e4, age: row.age * Math.PI * 1e-9 }));
  expect(stopped).toBeUndefined();
  expect((await group(changed, options)).allocation).toEqual(allocation);
});

test("which group is which is left to the seed, even when the split is proven", async () => {
  const homes = new Set();
  for (let seed = 0; seed < 12; seed++) {
    const result = await group(people(6), { groups: 3, seed, ...patient });
    expect(result.status).toBe("optimal");
    homes.add(result.groups.findIndex((members) => members.some(({ name }) => name === "p0")));
  }
  expect(homes.size).toBe(3);
});

test("rows kept together get the nearest sizes, with every label in every group", async () => {
  const rows = Array.from({ length: 78 }, (_, at) => ({ id: at, label: Math.floor(at / 3) % 2 ? "ill" : "well" }));
  const together = Array.from({ length: 26 }, (_, set) => rows.slice(3 * set, 3 * set + 3));
  const result = await group(rows, { groups: 8, rules: { together }, ...patient });
  expect(sizesOf(result)).toEqual([9, 9, 9, 9, 9, 9, 12, 12]);
  expect(result.otherSizes).toEqual({ proven: true });
  for (const members of result.groups) expect(new Set(members.map(({ label }) => label)).size).toBe(2);
});

test("everyone gets one wish before anyone gets a second", async () => {
  const rows = ["a", "b", "c", "d", "e", "f"].map((name) => ({ name }));
  // The three friends could have six wishes among them, but only by leaving d alone.
  const wishes = { with: ["ab", "ac", "ba", "bc", "ca", "cb", "da", "ef", "fe"].map((pair) => [...pair]) };
  const result = await group(rows, { sizes: [4, 2], rules: { wishes } });
  expect(result.wishes).toEqual({ met: 9, of: 9 });
  const tight = await group(rows, { groups: 3, rules: { wishes } });
  expect(tight.wishes).toEqual({ met: 5, of: 9 });
  expect(tight.allocation[Object.keys(tight.allocation).find((name) => tight.allocation[name].includes("a"))]).toEqual([
    "a",
    "d",
  ]);
  await expect(
    solve({ agents: 2, items: ["a", "b"], values: [[1], [2]], rules: { wishes: { with: [["a", "b"]] } } }),
  ).rejects.toThrow(/Use the function group/);
});

test("a second round has nobody meet again", async () => {
  const rows = people(25).map(({ name }) => ({ name }));
  const without = [(at) => at % 5, (at) => Math.floor(at / 5)].flatMap((earlier) =>
    [0, 1, 2, 3, 4].map((team) => rows.filter((_, at) => earlier(at) === team)),
  );
  const result = await group(rows, { groupSize: 5, rules: { wishes: { without } }, ...patient });
  expect(result).toMatchObject({ status: "optimal", wishes: { met: 100, of: 100 } });
});

test("there may be more groups than a division has agents", async () => {
  const rows = Array.from({ length: 5000 }, (_, at) => ({ side: at % 2 ? "left" : "right" }));
  const result = await group(rows, { groupSize: 2, ...patient });
  expect(result).toMatchObject({ status: "optimal", countGap: 0 });
  expect(new Set(sizesOf(result))).toEqual(new Set([2]));
});

test("an outlier in one column does not keep the others apart", async () => {
  const rows = people(90).map(({ name, skill, age }, at) => ({
    name,
    skill,
    age,
    pay: at === 0 ? 9000 : 40 + ((at * 37) % 23),
  }));
  const { figures, overall } = await group(rows, { groups: 3, match: "averages", ...patient });
  for (const column of ["skill", "age"]) {
    const averages = Object.values(figures).map((own) => own.averages[column]);
    expect((Math.max(...averages) - Math.min(...averages)) / overall.spreads[column]).toBeLessThan(0.03);
  }
});

test("values too large to square are refused", async () => {
  await expect(group([{ mass: 1e200 }, { mass: 1 }], { groups: 2 })).rejects.toThrow(/"mass": 1e\+200 is out of range/);
});

test("an aborted run still gives groups, and says that it was stopped", async () => {
  const result = await group(people(200), { groups: 2, groupSize: 90, signal: AbortSignal.abort() });
  expect(result).toMatchObject({ status: "feasible", stopped: "aborted" });
  expect([...sizesOf(result), result.sittingOut.length]).toEqual([90, 90, 20]);
});

test.each([
  [{ groups: 7 }, /6 rows cannot fill 7 groups/],
  [{ groups: 2, groupSize: 4 }, /cannot fill 2 groups of 4/],
  [{ sizes: [2, 3] }, /add up to 5, but the table has 6 rows/],
  [{ sizes: ["50%", "40%"] }, /add up to 90%/],
  [{ sizes: ["99%", "1%"] }, /of 6 rows, group 2 would get less than one/],
  [{ sizes: [3, "50%"] }, /"50%" cannot be used/],
  [{ groups: 3, sizes: [3, 3] }, /2 given for 3 groups/],
  [{ groups: ["a", "a"] }, /appears twice/],
  [{}, /how many/],
  [{ groups: 2, columns: ["skil"] }, /Did you mean "skill"/],
  [{ groups: 2, cross: ["side"] }, /two or more/],
  [{ groups: 2, match: "means" }, /not a known choice/],
  [{ groups: 2, rules: { pin: { p0: "3" } } }, /there is no group called "3"/],
  [{ groups: 2, rules: { wishes: { with: [["p0", "P1"]] } } }, /there is no row called "P1". Did you mean "p1"/],
  [{ groups: 5, rules: { together: [["p0", "p1", "p2"]] } }, /only 4 sets/],
])("%j gets one clear error", async (options, message) => {
  await expect(group(people(6), options)).rejects.toThrow(message);
});

test("further wishes wait for like averages, unless all wishes are to come first", async () => {
  const pupils = [10, 11, 12, 13, 20, 21, 22, 23].map((score, at) => ({ name: `p${at}`, score }));
  // Each would like to be with the three others whose scores are near.
  const friendsOf = (pupil) => pupils.filter((other) => other !== pupil && Math.abs(other.score - pupil.score) < 5);
  const rules = { wishes: { with: pupils.map((pupil) => [pupil, ...friendsOf(pupil)]) } };
  expect(await group(pupils, { groups: 2, rules })).toMatchObject({ averageGap: 0, wishes: { met: 8, of: 24 } });
  expect(await group(pupils, { groups: 2, rules, wishes: "all" })).toMatchObject({ wishes: { met: 24, of: 24 } });
});
