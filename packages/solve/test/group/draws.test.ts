import { keepsGroupRules } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { group } from "../../dist/index.js";

const rowsOf = (values) => values.map((x, at) => ({ name: `g${at + 1}`, x }));
const VALUES = [3, 14, 15, 92, 65, 35, 89, 79];

/** Every split with the right sizes that keeps the rules, as its owners in a text, from the most alike down. */
function rankedSplits({ values, groups, sizes, rules = {} }) {
  const rows = values.length;
  const holders = sizes && sizes.reduce((sum, size) => sum + size) < rows ? groups + 1 : groups;
  const splits = [];
  for (let code = 0; code < holders ** rows; code++) {
    const owners = values.map((_, row) => Math.floor(code / holders ** row) % holders);
    const members = Array.from({ length: groups }, (_, own) => values.filter((_, row) => owners[row] === own));
    if (members.some(({ length }, own) => Math.abs(length - (sizes?.[own] ?? rows / groups)) >= 1)) continue;
    if (!keepsGroupRules({ rows, groups, sizes, numbers: [values], rules }, owners)) continue;
    const averages = members.map((own) => own.reduce((sum, value) => sum + value) / own.length);
    splits.push({ owners: owners.join(""), gap: Math.max(...averages) - Math.min(...averages) });
  }
  return splits.sort((a, b) => a.gap - b.gap);
}

const CASES = {
  "equal arms": { values: VALUES, groups: 2, share: 0.3 },
  "a row over": { values: VALUES.slice(1), groups: 3, share: 0.1, rules: { together: [["g1", "g2"]] } },
  "rows that sit out": { values: VALUES.slice(2), groups: 2, sizes: [2, 2], share: 0.4, plan: { groupSize: 2 } },
  "unequal arms of clusters": {
    values: VALUES,
    groups: 2,
    sizes: [5, 3],
    share: 1,
    rules: {
      together: [
        ["g1", "g2"],
        ["g3", "g4", "g5"],
      ],
    },
  },
  "every kind of rule": {
    values: VALUES,
    groups: 3,
    sizes: [4, 2, 2],
    share: 0.5,
    rules: {
      pin: { g8: "1" },
      forbid: { g7: ["2"] },
      apart: [
        ["g1", "g2"],
        ["g2", "g3"],
      ],
      quota: [{ items: ["g3", "g4", "g5", "g6", "g7"], min: 1 }],
    },
  },
};

test.each(Object.entries(CASES))("draws are uniform over the most alike splits: %s", async (_, example) => {
  const { values, groups, sizes, share, rules, plan = { sizes } } = example;
  const all = rankedSplits(example);
  const limit = all[Math.ceil(share * all.length - 1e-9) - 1].gap;
  const counts = new Map(all.filter(({ gap }) => gap < limit + 1e-9).map(({ owners }) => [owners, 0]));
  const draws = 3000;
  const result = await group(rowsOf(values), { groups, ...plan, rules, draw: share, draws, timeLimit: 120 });
  for (const allocation of result.draws) {
    const lists = [...Object.values(allocation), rowsOf(values).map(({ name }) => name)];
    const owners = values.map((_, row) => lists.findIndex((list) => list.includes(`g${row + 1}`))).join("");
    counts.set(owners, counts.get(owners) + 1);
  }
  // A draw outside the acceptable splits makes this NaN. Otherwise it is Pearson's statistic, held to four deviations.
  const expected = draws / counts.size;
  const chiSquared = [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  expect(counts.size).toBeGreaterThan(4);
  expect(chiSquared).toBeLessThan(counts.size - 1 + 4 * Math.sqrt(2 * (counts.size - 1)));
  expect(result.draw.acceptable).toBeCloseTo(counts.size / all.length, 9);
});

const patients = Array.from({ length: 40 }, (_, at) => ({
  name: `p${at}`,
  age: 30 + ((at * 17) % 41),
  site: "ab"[at % 2],
}));

test("the seed draws another split from the same acceptable ones, and repeats", async () => {
  const options = { groups: 2, draw: "10%", timeLimit: 120 };
  const [first, other] = [await group(patients, { ...options, seed: 1 }), await group(patients, options)];
  expect((await group(patients, { ...options, seed: 1, draws: 2 })).allocation).toEqual(first.allocation);
  expect(Object.values(other.allocation)).not.toContainEqual(first.allocation[1]);
  expect(other.draw).toEqual(first.draw);
  expect(first.draw.pairs).toEqual([]);
  expect(first.averageGap).toBeLessThanOrEqual(first.draw.maxGap);
});

test("pairs that the limit keeps apart are reported, and those that a rule does are not", async () => {
  const rows = patients.map(({ name, age }, at) => ({ name, age: at < 2 ? 2000 : age }));
  const rules = { together: [["p5", "p6"]], apart: [["p7", "p8"]] };
  const { draw } = await group(rows, { groups: 2, draw: 0.1, rules, timeLimit: 120 });
  expect(draw.pairs).toEqual([{ rows: ["p0", "p1"], together: 0 }]);
});

test("sizes that the rules forbid are a no, and a draw that is stopped is undecided", async () => {
  const rules = { together: [["g1", "g2", "g3"]] };
  expect(await group(rowsOf([1, 2, 3, 4]), { groups: 2, draw: 0.5, rules })).toMatchObject({ status: "infeasible" });
  const stopped = await group(patients, { groups: 2, draw: 0.1, signal: AbortSignal.abort() });
  expect(stopped).toMatchObject({ status: "unknown", stopped: "aborted", draw: { share: 0.1 } });
});

test.each([
  [{ draw: 10 }, /such as 10% or 0.1/],
  [{ draw: "0%" }, /above 0/],
  [{ draws: 5 }, /draw: "10%"/],
  [{ draw: 0.1, draws: 1e9 }, /Ask for fewer/],
  [{ draw: 0.1, rules: { wishes: { with: [["p0", "p1"]] } } }, /cannot follow wishes/],
])("%j gets one clear error", (options, message) =>
  expect(group(patients, { groups: 2, ...options })).rejects.toThrow(message),
);
