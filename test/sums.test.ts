// Capacities, and quotas for some agents alone or jointly, mixed with the other rules and against exhaustive search.
import { expect, test } from "vitest";
import { decideByDp } from "../packages/dp/dist/index.js";
import { decideByIlp, decideBySat } from "../packages/encoder/dist/index.js";
import { check, createInstance } from "../packages/model/dist/index.js";
import { agentClasses, compile, sumsOf } from "../packages/model/dist/internal.js";
import * as oracle from "../packages/oracle/dist/index.js";
import { decideByBranching, decideByLocalSearch } from "../packages/search/dist/index.js";
import { group, solve } from "../packages/solve/dist/index.js";

const { allocations, compareMerits, isFair, keepsRules, meritOf, tablesOf } = oracle;
const patient = { timeLimit: 120 };

/** The same case in hundredths, with limits that fall between two possible totals. */
function inDecimals({ instance, definition }) {
  const shrunk = (values) => (Array.isArray(values) ? values.map(shrunk) : `${values}e-2`);
  const capacity = definition.rules.capacity.map(({ min, max, ...rest }) => ({
    ...rest,
    min: min && `${10 * min - 9}e-3`,
    max: max === undefined ? max : `${10 * max + 9}e-3`,
  }));
  const rules = { ...definition.rules, capacity };
  return { instance: { ...instance, values: shrunk(instance.values) }, definition: { ...definition, rules } };
}

const cases = Array.from({ length: 240 }, (_, seed) => {
  const shape = { rules: seed % 3 === 0, moreRules: seed % 4 < 2, sums: true, dimensions: 2, allocations: 130 };
  const example = oracle.randomCase(seed, shape);
  const ownersOf = ({ allocation }) => oracle.ownersFrom(allocation, tablesOf(example)[0].length);
  return { seed, example, ownersOf, least: oracle.leastC(example), ...(seed % 2 ? inDecimals(example) : example) };
});

test("the checker judges them as the definitions do", () => {
  const seen = { true: 0, false: 0 };
  for (const { seed, example, instance, definition } of cases) {
    const roll = oracle.dice(seed);
    for (let round = 0; round < 3; round++) {
      const owners = tablesOf(example)[0].map(() => roll(instance.agents + Number(!!definition.rules.leftover)));
      const kept = keepsRules(example, owners);
      const { brokenRules } = check(instance, oracle.allocationFrom(example, owners), definition);
      expect(brokenRules.length === 0, `seed ${seed}`).toBe(kept);
      seen[kept]++;
    }
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(80);
});

test.each([
  ["depth-first search", decideByBranching, 240],
  ["local search", decideByLocalSearch, 120],
  ["SAT", decideBySat, 24],
  ["ILP", decideByIlp, 16],
])("%s finds the least c", async (name, decide, count) => {
  const seen = { found: 0, refuted: 0 };
  for (const { seed, example, instance, definition, least, ownersOf } of cases.slice(0, count)) {
    for (const c of [least - 1, least].filter((each) => each >= 0).slice(0, least === Infinity ? 1 : 2)) {
      const expected = c < least || least === Infinity ? "refuted" : "found";
      seen[expected]++;
      if (name === "local search" && expected === "refuted") continue;
      const answer = await decide(instance, { ...definition, ...patient, c: Math.min(100, c) });
      // Floating point may give no verdict on values near 2^40.
      if (name === "ILP" && answer.why === "precision") continue;
      expect(answer.status, `seed ${seed}, c = ${c}`).toBe(expected);
      if (expected === "found")
        expect(keepsRules(example, ownersOf(answer)) && isFair(example, ownersOf(answer), c)).toBe(true);
    }
  }
  expect(Math.min(seen.found, seen.refuted)).toBeGreaterThan(count / 3);
});

test("solve gives the least c and the best objective, or rules that clash", async () => {
  const seen = { capacities: 0, clash: 0, mattered: 0 };
  for (const { seed, example, instance, definition, least, ownersOf } of cases.slice(0, 160)) {
    const objective = ["balance", "utilitarian", "maximin"][seed % 3];
    const result = await solve(instance, { ...definition, ...patient, objective });
    if (least === Infinity) {
      expect([result.status, result.clash.length > 0], `seed ${seed}`).toEqual(["infeasible", true]);
      seen[result.lowerBoundProof.by === "capacities" ? "capacities" : "clash"]++;
      continue;
    }
    expect(result, `seed ${seed}`).toMatchObject({ status: "optimal", c: least, objective: { proven: true } });
    const ours = meritOf(example, objective, ownersOf(result));
    const fair = [...allocations(example)].filter((owners) => isFair(example, owners, least));
    const orders = fair.map((owners) => compareMerits(ours, meritOf(example, objective, owners)));
    expect(orders, `seed ${seed}`).not.toContain(1);
    if (orders.includes(-1)) seen.mattered++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});

test("group finds the best split under them, or a true no", async () => {
  const seen = { optimal: 0, infeasible: 0 };
  for (let seed = 0; seed < 24; seed++) {
    const plain = oracle.randomGroupCase(seed);
    const numbers = plain.numbers.map((column) => column.map((value) => (value === null ? null : value + 2)));
    const table = numbers[0].map((_, row) => numbers.map((column) => column[row] ?? 0));
    const rules = { ...plain.rules, ...oracle.randomSums(oracle.dice(seed), Array(plain.groups).fill(table)) };
    const example = { ...plain, numbers, categories: [], rules };
    const roster = {
      rows: table.map((_, row) => `g${row + 1}`),
      groups: Array.from({ length: plain.groups }, (_, at) => String(at + 1)),
      sizes: plain.sizes,
      columns: numbers.map((column, k) => ({
        kind: "number",
        name: `d${k + 1}`,
        values: Float64Array.from(column, (value) => (value === null ? Number.NaN : value / 10)),
      })),
      rules: {
        ...rules,
        wishes: plain.wishes,
        capacity: rules.capacity.map(({ min, max, ...rest }) => ({
          ...rest,
          min: min && min / 10,
          max: max && max / 10,
        })),
      },
    };
    const best = oracle.bestGroupMerit(example);
    const result = await group(roster, { ...patient, match: plain.match, seed });
    expect(result.status, `seed ${seed}`).toBe(best ? "optimal" : "infeasible");
    seen[result.status]++;
    if (!best) continue;
    const owners = oracle.ownersFrom(result.allocation, plain.rows);
    expect(oracle.keepsGroupRules(example, owners), `seed ${seed}`).toBe(true);
    expect(oracle.compareGroupMerits(oracle.groupMerit(example, owners), best), `seed ${seed}`).toBe(0);
  }
  expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(2);
});

const disks = { agents: 3, items: ["a", "b", "c", "d"], dimensions: ["disk"], values: [[0.1], [0.2], [0.3], [0.4]] };
const onDisk = (...limits) => ({ capacity: limits.map((each) => ({ dimension: "disk", ...each })) });
const ownDisks = {
  dimensions: ["disk"],
  values: [
    [[3], [5]],
    [[4.5], [4]],
  ],
};

test.each([
  [
    disks,
    { max: 0.3 },
    'The items add up to 1 in "disk", but 3 agents can hold only 3 × 0.3 = 0.9. That is 0.1 too much.',
  ],
  [
    disks,
    { min: 0.4 },
    'The items add up to 1 in "disk", but 3 agents must get 3 × 0.4 = 1.2. That is 0.2 too little.',
  ],
  [{ ...disks, agents: 4 }, { max: 0.3 }, '"d" alone has 0.4 in "disk", and no agent can hold more than 0.3.'],
  [
    ownDisks,
    { max: 3 },
    'The items add up to at least 7 in "disk", but 2 agents can hold only 2 × 3 = 6. That is 1 too much.',
  ],
])(
  "capacities that cannot hold the items are refuted with the arithmetic, and no time: %#",
  async (instance, limits, reason) => {
    const result = await solve(instance, { timeLimit: 0, rules: onDisk(limits) });
    expect(result).toMatchObject({ status: "infeasible", lowerBoundProof: { by: "capacities", reason } });
  },
);

test("group gives the arithmetic in its own words", async () => {
  const rows = [1, 2, 3, 4].map((disk) => ({ disk }));
  expect((await group(rows, { groups: 2, rules: onDisk({ max: 4 }) })).clash).toEqual([
    'All 2 groups must each get a total of at most 4 in "disk".',
    'The rows add up to 10 in "disk", but 2 groups can hold only 2 × 4 = 8. That is 2 too much.',
  ]);
  await expect(group([...rows, { disk: -1 }], { groups: 2, rules: onDisk({ max: 9 }) })).rejects.toThrow(
    "-1 is negative",
  );
});

test("0.1 and 0.2 fit in 0.3, and a broken rule says who has how much", () => {
  const quota = [{ agents: ["1", "2"], jointly: true, max: 2 }];
  const { brokenRules } = check(
    disks,
    { 1: ["a", "b"], 2: ["c"], 3: ["d"] },
    { rules: { ...onDisk({ max: 0.3 }), quota } },
  );
  expect(brokenRules).toEqual([
    '"1" and "2" must together get at most 2 of the 4 items.',
    '"3" must get a total of at most 0.3 in "disk", but has 0.4.',
  ]);
});

test("limits that are stated agent by agent or rack by rack make one sum, and keep agents interchangeable", () => {
  const racks = [
    ["1", "2"],
    ["3", "4"],
  ];
  const quota = racks.map((agents) => ({ items: ["a", "b"], agents, jointly: true, max: 1 }));
  const rules = { quota, ...onDisk(...[0.5, 0.5, 0.5, 0.6].map((max, at) => ({ max, agents: [String(at + 1)] }))) };
  const problem = compile(createInstance({ ...disks, agents: 4 }), { rules });
  expect([sumsOf(problem).length, [...agentClasses(problem)]]).toEqual([2, [0, 0, 2, 3]]);
});

test("the DP and the polynomial engine refuse a capacity by name", async () => {
  const rules = onDisk({ max: 0.5 });
  expect(await decideByDp(disks, { c: 1, rules })).toMatchObject({
    why: "unsupported",
    reason: expect.stringContaining('"capacity"'),
  });
  expect(await solve(disks, { ...patient, engine: "polynomial", rules })).toMatchObject({
    status: "unknown",
    notes: [expect.stringContaining('"capacity"')],
  });
});

test.each([
  [
    onDisk({ dimension: "disc", max: 1 }),
    'rules.capacity[0].dimension: there is no dimension called "disc". Did you mean "disk"?',
  ],
  [onDisk({}), 'it needs "dimension", and "min" or "max"'],
  [onDisk({ max: "1 GB" }), 'rules.capacity[0].max: "1 GB" cannot be used'],
  [onDisk({ min: -1 }), "rules.capacity[0].min: -1 cannot be used"],
  [onDisk({ min: 2, max: "1.5" }), "the least, 2, is above the most, 1.5"],
  [onDisk({ max: 1, agents: ["4"] }), 'there is no agent called "4"'],
  [{ quota: [{ agents: [], max: 1 }] }, "rules.quota[0].agents: the list is empty"],
])("%j is an input error", async (rules, message) => {
  await expect(solve(disks, { rules })).rejects.toThrow(message);
});
