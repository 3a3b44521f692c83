import {
  deviationIn,
  dice,
  keepsRules,
  ownersFrom,
  randomCase,
  rankedRebalancings,
  sum,
  tablesOf,
} from "@fairdim/oracle";
import { SEARCH_TUNING } from "@fairdim/search/internal";
import { expect, test } from "vitest";
import { rebalance } from "../dist/index.js";

const RUNS = Number(process.env.REBALANCE_RUNS ?? 120);
const quotient = ([top, bottom]) => Number(top) / Number(bottom);
const fromOf = (holders) => Object.fromEntries(holders.map((holder, item) => [`g${item + 1}`, String(holder)]));

/** One holder more than there are agents is leaving, and holder 0 stands for a new item. */
function caseOf(seed) {
  const shape = {
    rules: seed % 4 > 0,
    moreRules: seed % 3 === 0,
    sums: seed % 5 === 0,
    dimensions: 2,
    allocations: 300,
  };
  const example = randomCase(seed, shape);
  const [roll, { instance }] = [dice(seed + 1), example];
  instance.values = tablesOf(example)[0];
  const homes = instance.values.map(() => (roll(2) === 0 ? 1 : roll(instance.agents + 2)));
  const { maxMoves: _, ...rules } = example.definition.rules ?? {};
  example.definition = { rules: { ...rules, from: fromOf(homes) } };
  const costs = roll(3) === 0 ? homes.map(() => roll(5)) : undefined;
  const percent = [0, 5, 20, 50, 100, 1000][roll(6)];
  const options = {
    rules: example.definition.rules,
    within: `${percent}%`,
    maxMoves: roll(4) === 0 ? roll(4) / (costs ? 2 : 1) : undefined,
    moveCost: costs && { name: "hours", values: costs.map((halves) => halves / 2) },
    timeLimit: 120,
  };
  const isMove = (home, item, owners) => home >= 1 && home <= instance.agents && owners[item] !== home - 1;
  const movesIn = (owners) =>
    sum(homes.map((home, item) => (isMove(home, item, owners) ? (costs?.[item] ?? 2) / 2 : 0)));
  const ranked = rankedRebalancings(example, [BigInt(percent), 100n], movesIn, options.maxMoves);
  return { example, options, percent, movesIn, best: ranked[0] };
}

test("the nearest split, the fewest moves and the evenest among those agree with exhaustive search", async () => {
  const seen = { clash: 0, reached: 0, outOfReach: 0, costs: 0, leftovers: 0, alternatives: 0 };
  for (let seed = 0; seed < RUNS; seed++) {
    const { example, options, percent, movesIn, best } = caseOf(seed);
    const label = `seed ${seed}`;
    const result = await rebalance(example.instance, { ...options, alternatives: seed % 3 === 1 });
    expect(result.status, label).toBe(best ? "optimal" : "infeasible");
    if (!best) seen.clash++;
    if (!best) continue;
    const owners = ownersFrom(result.allocation, example.instance.values.length);
    const reached = best.deviation[0] * 100n <= BigInt(percent) * best.deviation[1];
    expect(keepsRules(example, owners), label).toBe(true);
    expect([movesIn(owners), result.cost ?? result.moves, result.lowerBound], label).toEqual(Array(3).fill(best.moves));
    expect([result.reached, result.outOfReach, result.exact], label).toEqual([
      reached,
      !reached || undefined,
      undefined,
    ]);
    const [top, bottom] = deviationIn(example, owners);
    expect(top * best.deviation[1], label).toBe(best.deviation[0] * bottom);
    expect(result.deviation, label).toBeCloseTo(quotient(best.deviation), 9);
    for (const { options: others, ...figures } of result.alternatives) {
      const again = await rebalance(example.instance, { ...options, ...others, alternatives: false });
      expect(again, label).toMatchObject(figures);
      seen.alternatives++;
    }
    if (best.moves > 0) seen[reached ? "reached" : "outOfReach"]++;
    seen.costs += Number(result.cost > 0);
    seen.leftovers += Number(result.leftover?.length > 0);
  }
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(2);
}, 600_000);

test("without exhaustive search, the bounds and the integer program still agree with it", async ({
  onTestFinished,
}) => {
  const { maxProofLots } = SEARCH_TUNING;
  SEARCH_TUNING.maxProofLots = -1;
  onTestFinished(() => Object.assign(SEARCH_TUNING, { maxProofLots }));
  let proven = 0;
  for (let seed = 1000; seed < 1000 + RUNS / 10; seed++) {
    const { example, options, best } = caseOf(seed);
    if (!best) continue;
    const result = await rebalance(example.instance, { ...options, alternatives: false });
    // HiGHS proves nothing about values near 2^40, so some cases keep a gap.
    expect(result.cost ?? result.moves, `seed ${seed}`).toBe(best.moves);
    expect(result.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best.moves);
    proven += Number(best.moves > 0 && result.status === "optimal");
  }
  expect(proven).toBeGreaterThan(3);
}, 600_000);

test("a large cluster that grows by a tenth is rebalanced within 3% of the bound, the same each time", async () => {
  const roll = dice(3);
  const values = Array.from({ length: 4000 }, () => [1 + roll(1000), 1 + roll(40) * roll(40)]);
  const options = {
    rules: { from: fromOf(values.map((_, item) => 1 + (item % 10))) },
    alternatives: false,
    timeLimit: 120,
  };
  const { moves, lowerBound, deviation, allocation } = await rebalance({ agents: 11, values }, options);
  expect(deviation).toBeLessThanOrEqual(0.05);
  expect(lowerBound).toBeGreaterThan(100);
  expect(moves).toBeLessThanOrEqual(1.03 * lowerBound);
  expect((await rebalance({ agents: 11, values }, options)).allocation).toEqual(allocation);
}, 600_000);

test("objects come back in their bundles, and a field may say what moving each costs", async () => {
  const jobs = [
    { name: "big", cpu: 6, hours: 9, node: "old" },
    { name: "mid", cpu: 4, hours: 1.5, node: "old" },
    { name: "small", cpu: 2, hours: 0.25, node: "old" },
  ];
  const options = { agents: ["old", "new"], fromColumn: "node", columns: ["cpu"] };
  expect((await rebalance(jobs, options)).bundles.new).toEqual([jobs[0]]);
  const cheapest = await rebalance(jobs, { ...options, moveCost: "hours" });
  expect(cheapest).toMatchObject({ moves: 2, cost: 1.75, lowerBound: 1.75, bundles: { old: [jobs[0]] } });
});

test("a total exactly on the edge of the band is within it", async () => {
  const instance = { agents: 2, values: [[100], [5], [95]] };
  const moves = async (within) => (await rebalance(instance, { rules: { from: fromOf([1, 1, 2]) }, within })).moves;
  expect([await moves(0.05), await moves("4.9999999%")]).toEqual([0, 1]);
});

test.each([
  [{ rules: undefined }, /nothing says where the items are now/],
  [{ within: "five" }, /within/],
  [{ within: -0.1 }, /within/],
  [{ maxMoves: -1 }, /maxMoves/],
  [{ moveCost: "disk" }, /moveCost.*"disk"/],
  [{ moveCost: { name: "disk", values: [1] } }, /a value for each of the 2 items/],
])("the options %j are refused", async (options, message) => {
  const call = rebalance({ agents: 2, values: [[1], [2]] }, { rules: { from: fromOf([1, 1]) }, ...options });
  await expect(call).rejects.toThrow(message);
});
