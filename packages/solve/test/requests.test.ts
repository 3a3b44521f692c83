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

test("the reason for the lower bound names the dimension and its total", async () => {
  const { lowerBoundProof } = await solve({
    agents: 3,
    dimensions: ["cpu", "memory"],
    values: [
      [1, 0.5],
      [1, 1],
      [1, 1],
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
