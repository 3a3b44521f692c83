import { expect, test } from "vitest";
import { group } from "../../dist/index.js";

const guests = (count) => Array.from({ length: count }, (_, at) => ({ name: `g${at}` }));
const sizesOf = ({ groups }) => groups.map(({ length }) => length);
const parties = (...sizes) =>
  sizes.map((size, party) => {
    const first = sizes.slice(0, party).reduce((sum, each) => sum + each, 0);
    return Array.from({ length: size }, (_, at) => `g${first + at}`);
  });

test("a largest size makes as few groups as it can, of even sizes", async () => {
  expect(sizesOf(await group(guests(50), { maxSize: 24 })).sort()).toEqual([16, 17, 17]);
  expect(sizesOf(await group(guests(48), { maxSize: 24 }))).toEqual([24, 24]);
  expect(sizesOf(await group(guests(9), { groupSize: 4, maxSize: 4 }))).toEqual([3, 3, 3]);
});

test("groups are added if the rules need them, but not if their number is given", async () => {
  const rules = { together: parties(3, 3, 3, 3) };
  const result = await group(guests(12), { maxSize: 5, rules });
  expect(sizesOf(result)).toEqual([3, 3, 3, 3]);
  expect(result.notes).toContain("The rules cannot hold in fewer than 4 groups.");
  expect(await group(guests(12), { groups: 3, maxSize: 5, rules })).toMatchObject({ status: "infeasible" });
  const stopped = await group(guests(12), { maxSize: 5, rules, signal: AbortSignal.abort() });
  expect(stopped.status).toBe("unknown");
  const tooLarge = await group(guests(12), { maxSize: 5, rules: { together: parties(6) } });
  expect(tooLarge.clash.join(" ")).toMatch(/stay together.*at most 5 rows/);
});

test("a number of groups with their size means exactly that, or a proven no", async () => {
  const rules = { together: parties(3, 3, 2) };
  const result = await group(guests(8), { groups: 2, groupSize: 4, rules });
  expect(result.status).toBe("infeasible");
  expect(result.clash.at(-1)).toMatch(/exactly 4 rows/);
  expect(await group(guests(8), { groups: 2, rules })).toMatchObject({ otherSizes: { proven: true } });
});

test("sizes may be a ratio", async () => {
  expect(sizesOf(await group(guests(20), { sizes: "3:1:1" }))).toEqual([12, 4, 4]);
  expect(sizesOf(await group(guests(11), { groups: ["a", "b"], sizes: ["1.5 : 1"] }))).toEqual([7, 4]);
});

test.each([
  [{ sizes: "2:0" }, /"0" cannot be used/],
  [{ sizes: "30:1" }, /group 2 would get less than one/],
  [{ sizes: [2, 1] }, /write a ratio: 2:1/],
  [{ sizes: "4:1", maxSize: 6 }, /is to have 8 rows/],
  [{ groups: 2, maxSize: 4 }, /Ask for 3 groups/],
  [{ maxSize: 0 }, /maxSize/],
])("%j gets one clear error", (options, message) => expect(group(guests(10), options)).rejects.toThrow(message));

test.each([
  ["whole numbers", [7e15, 7e15, 7e15 + 1, 7e15 + 1]],
  ["small differences among large ones", [0, 0, 1, 1, 90, 90].map((value) => 2e15 + value)],
  ["decimals", [1e11 + 0.001, 1e11 + 0.001, 1e11 + 0.002, 1e11 + 0.002]],
])("long %s are told apart exactly", async (_, values) => {
  for (let seed = 0; seed < 6; seed++) {
    const rows = values.map((x) => ({ x }));
    expect(await group(rows, { groups: 2, columns: ["x"], seed })).toMatchObject({ averageGap: 0, notes: [] });
  }
});

test("values that the search must round are reported", async () => {
  const rows = [0, 1e15, 1e15 + 1, 2e15].map((x) => ({ x }));
  expect((await group(rows, { groups: 2, columns: ["x"] })).notes).toEqual([
    'The proof is for values rounded to 1 part in 10,000,000 of their range, in "x".',
  ]);
});
