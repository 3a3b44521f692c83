import { InputError } from "@fairdim/model";
import { dice } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { solve } from "../dist/index.js";

const twoAgents = (rules, ...dimensions) => ({
  agents: 2,
  rules,
  values: dimensions[0].map((_, item) => dimensions.map((row) => row[item])),
});

async function totalsOf(numbers, rules) {
  const { c, allocation } = await solve(twoAgents(rules, numbers));
  const totals = Object.values(allocation).map((items) =>
    items.reduce((sum, item) => sum + numbers[item.slice(1) - 1], 0),
  );
  return { c, totals: totals.sort((a, b) => a - b) };
}

test("two teams of equal size end one rating step apart", async () => {
  const ratings = Array.from({ length: 10 }, (_, player) => 1100 + 50 * player);
  expect(await totalsOf(ratings, { equalSizes: true })).toEqual({ c: 1, totals: [6600, 6650] });
});

test("repeated values are spread", async () => {
  expect(await totalsOf([27, 18, 33, 33])).toEqual({ c: 1, totals: [51, 60] });
});

test.each([
  ["one dominant item", twoAgents(undefined, [250, 2, 1]), 1],
  ["counts beside bytes", twoAgents(undefined, [1, 1, 1, 1, 1, 1], [8e12, 6e12, 3e12, 1e12, 7, 7]), 0],
  ["a near tie in big numbers", twoAgents(undefined, [4_000_000_000, 3_999_999_998, 1]), 1],
  ["adding to groups that exist", twoAgents({ pin: { g1: "1", g2: "1", g3: "1" } }, [7, 7, 7, 2, 1]), 3],
  ["items that must stay together", twoAgents({ together: [["g1", "g2", "g3"]] }, [4, 4, 4, 4]), 2],
])("%s", async (_, instance, c) => {
  expect(await solve(instance)).toMatchObject({ status: "optimal", c });
});

test("the reason for the lower bound is the item that overshoots most, and not a remainder", async () => {
  const values = [
    [40, 1],
    [30, 90],
    [30, 9],
  ];
  const { lowerBoundProof } = await solve({ agents: 3, items: ["a", "b", "c"], dimensions: ["cpu", "disk"], values });
  expect(lowerBoundProof.reason).toBe(`"b" alone has 90 of the 100 in "disk", which is more than anyone's fair share.`);
});

test("the reason for the lower bound names the dimension and its total", async () => {
  const { lowerBoundProof } = await solve({
    agents: 3,
    dimensions: ["cpu", "memory"],
    values: [
      [1, 0.5],
      [1, 0.5],
      [1, 0.5],
      [3, 0.5],
      [3, 0.5],
    ],
  });
  expect(lowerBoundProof).toEqual({
    by: "divisibility",
    exact: true,
    reason:
      'No split is exactly even: "memory" adds up to 2.5 in steps of 0.5, which cannot be divided into 3 equal parts.',
  });
});

test("rules that clash are picked out from many that do not", async () => {
  const roll = dice(3);
  const values = Array.from({ length: 400 }, () => [roll(100), roll(100)]);
  const pin = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`g${at + 1}`, String(1 + (at % 3))]));
  const rules = {
    pin,
    equalSizes: true,
    together: [
      ["g200", "g201"],
      ["g300", "g7"],
    ],
    apart: [
      ["g1", "g2"],
      ["g300", "g399"],
    ],
    forbid: { g399: ["2", "3"] },
  };
  expect(await solve({ agents: 3, values }, { rules, timeLimit: 120 })).toMatchObject({
    status: "infeasible",
    clash: [
      '"g7" must go to "1".',
      '"g399" must not go to "2".',
      '"g399" must not go to "3".',
      '"g300" and "g7" must stay together.',
      '"g300" and "g399" must go to different agents.',
    ],
  });
});

test("a large instance with entitlements and pins is settled, and the same way twice", async () => {
  const roll = dice(5);
  const values = Array.from({ length: 1000 }, () => [8 << roll(4), 32 << roll(5), roll(2) * (1 << roll(4))]);
  const pin = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`g${at + 1}`, String(1 + roll(5))]));
  const run = () => solve({ agents: 5, values }, { rules: { pin, entitlements: [1, 2, 3, 4, 7] }, timeLimit: 120 });
  const result = await run();
  expect(result).toMatchObject({ status: "optimal", c: 1 });
  expect(result.worstEnvy).toBeLessThan(0.005);
  expect(await run()).toEqual(result);
});

test.each([
  { c: -1 },
  { objective: "nsah" },
  { engine: "cplex" },
  { timeLimit: Number.NaN },
  { threads: 0 },
  { notion: "firm" },
])("the option %j is an input error", async (options) => {
  await expect(solve(twoAgents(undefined, [1, 2]), options)).rejects.toThrow(InputError);
});

const gapsOf = (values, { allocation }) =>
  values[0].map((_, k) => {
    const sums = Object.values(allocation).map((items) =>
      items.reduce((sum, item) => sum + values[item.slice(1) - 1][k], 0),
    );
    return Math.max(...sums) - Math.min(...sums);
  });

test("a category at its unavoidable gap does not stop the balancing of the other dimensions", async () => {
  const roll = dice(11);
  const plain = Array.from({ length: 240 }, () => [roll(1e5), roll(1e5), roll(1e5)]);
  const marked = plain.map((row, item) => [...row, Number(item < 5)]);
  const [without, withCategory] = await Promise.all(
    [plain, marked].map(async (values) => gapsOf(values, await solve({ agents: 4, values }, { timeLimit: 120 }))),
  );
  expect(withCategory.pop()).toBe(1);
  expect(Math.max(...withCategory)).toBeLessThan(2.5 * Math.max(...without));
});

test("a larger c that halves the worst envy is noticed, and c: any takes it", async () => {
  const instance = {
    agents: 2,
    values: [
      [9, 0, 1],
      [7, 1, 1],
      [7, 1, 0],
      [0, 3, 7],
      [7, 2, 5],
    ],
  };
  const least = await solve(instance);
  const free = await solve(instance, { c: "any" });
  expect(free.c).toBeGreaterThan(least.c);
  expect(free.worstEnvy).toBeLessThan(least.worstEnvy / 2);
  expect([least.evener, free.evener]).toEqual([{ c: free.c, worstEnvy: free.worstEnvy }, undefined]);
});

test("an agent joins a large split with few moves, near their bound", async () => {
  const roll = dice(12);
  const values = Array.from({ length: 600 }, () => [roll(1000), roll(1000)]);
  const from = Object.fromEntries(values.map((_, item) => [`g${item + 1}`, String(1 + (item % 5))]));
  const { c, moves, objective } = await solve({ agents: 6, values }, { rules: { from }, timeLimit: 120 });
  expect(c).toBe(1);
  expect(moves).toBeLessThanOrEqual(1.05 * (objective.proven ? moves : objective.bound));
  // A sixth of the items would do it with no thought at all.
  expect(moves).toBeLessThan(70);
});

test("where items may be left over, nobody is given what is worthless to them", async () => {
  const values = [
    [[5], [4], [0], [0]],
    [[5], [0], [0], [0]],
  ];
  const result = await solve({ values }, { rules: { leftover: true, size: { max: 2 } }, objective: "utilitarian" });
  expect(result).toMatchObject({ allocation: { 1: ["g2"], 2: ["g1"] }, leftover: ["g3", "g4"] });
});
