// The min-cost flow and the integer program, against exhaustive search.
import { expect, test } from "vitest";
import { minimiseByIlp } from "../packages/encoder/dist/internal.js";
import { createInstance } from "../packages/model/dist/index.js";
import { compile, paced, Random } from "../packages/model/dist/internal.js";
import * as oracle from "../packages/oracle/dist/index.js";
import { bestFlow, GOALS, Lots } from "../packages/search/dist/internal.js";
import { solve } from "../packages/solve/dist/index.js";

const { allocations, compareMerits, dice, isFair, keepsRules, meritOf } = oracle;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Up to three goals with whole costs, and a plain way to score them. */
function randomGoals({ agentCount, itemCount, leftover }, roll) {
  const goals = times(1 + roll(3), () => {
    const [isCurved, top] = [roll(3) === 0, 2 + 4 * roll(2)];
    const costs = times(agentCount + Number(leftover), (holder) => {
      const [weights, due, rate] = [times(itemCount, () => roll(top)), roll(4), roll(5) - 2];
      const plain = isCurved ? (sum) => (sum - due) ** 2 : (sum) => (top > 2 ? rate : 1) * sum;
      const shape = isCurved ? { curve: (sum) => [BigInt(plain(sum)), 1n] } : top > 2 && { rate: [BigInt(rate), 1n] };
      return { holder, weight: (item) => weights[item], plain, ...shape };
    });
    return { costs, combine: roll(6) === 0 ? "largest" : "sum" };
  });
  const merit = (owners) =>
    goals.map(({ costs, combine }) => {
      const figures = costs.map(({ holder, weight, plain }) =>
        plain(owners.reduce((sum, owner, item) => sum + (owner === holder ? weight(item) : 0), 0)),
      );
      return [BigInt(combine === "sum" ? figures.reduce((a, b) => a + b) : Math.max(...figures)), 1n];
    });
  return { goals, merit };
}

function* cases(count, large) {
  for (let seed = 0; seed < count; seed++) {
    const shape = { rules: seed % 4 > 0, moreRules: seed % 2 > 0, dimensions: 1 + (seed % 2), allocations: 260, large };
    const example = oracle.randomCase(seed, { ...shape, sums: seed % 7 < 3, items: seed % 5 === 0 ? 4 : 7 });
    const problem = compile(createInstance(example.instance), example.definition);
    const name = ["utilitarian", "nash", "other"][seed % 3];
    const { goals, merit } =
      name === "other"
        ? randomGoals(problem, dice(seed))
        : { goals: GOALS[name](problem).linear(), merit: (owners) => meritOf(example, name, owners) };
    const bestOf = (list) => list.map(merit).sort(compareMerits)[0];
    if (goals.length > 0) yield { seed, name, example, problem, goals, merit, bestOf, all: [...allocations(example)] };
  }
}

test("no allocation beats the best flow, which is the optimum whenever it keeps the rules", () => {
  const seen = { utilitarian: 0, nash: 0, other: 0, relaxed: 0 };
  for (const { seed, name, example, problem, goals, merit, bestOf, all } of cases(300, true)) {
    const flow = all.length > 0 && paced(bestFlow(Lots.of(problem), goals, new Random(seed)));
    if (!flow) continue;
    const order = compareMerits(merit([...flow]), bestOf(all));
    const isKept = keepsRules(example, [...flow]);
    expect(isKept ? order : Math.max(0, order), `seed ${seed}`).toBe(0);
    seen[isKept ? name : "relaxed"]++;
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(20);
});

test("the integer program finds the optimum from any start, with c free or held", async () => {
  const seen = { improved: 0, heldBackByC: 0 };
  for (const { seed, example, problem, goals, merit, bestOf, all } of cases(80, false)) {
    const c = seed % 5 === 1 ? problem.itemCount : oracle.leastC(example);
    const fair = all.filter((owners) => isFair(example, owners, c));
    if (fair.length === 0) continue;
    const start = fair[dice(seed)(fair.length)];
    const limits = { deadline: Infinity, seed };
    const { best, optimal } = await minimiseByIlp(problem, c, goals, { owners: Int32Array.from(start) }, limits);
    const owners = [...best.owners];
    expect([optimal, keepsRules(example, owners), isFair(example, owners, c)], `seed ${seed}`).toEqual([
      true,
      true,
      true,
    ]);
    expect(compareMerits(merit(owners), bestOf(fair)), `seed ${seed}`).toBe(0);
    if (compareMerits(merit(owners), merit(start)) < 0) seen.improved++;
    if (compareMerits(bestOf(all), bestOf(fair)) < 0) seen.heldBackByC++;
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(2);
});

test("the integer program claims no optimum where one unit is below its tolerances", async () => {
  const values = times(2, (agent) => times(4, (item) => [2 ** 40 + ((agent + item) % 3)]));
  const problem = compile(createInstance({ values, rules: { equalSizes: true } }));
  const start = { owners: Int32Array.of(0, 0, 1, 1) };
  const goals = GOALS.utilitarian(problem).linear();
  expect((await minimiseByIlp(problem, 4, goals, start, { deadline: Infinity, seed: 0 })).optimal).toBe(false);
});

test("solve proves a large assignment exactly, and says when only HiGHS has proven one", async () => {
  const roll = dice(7);
  // Agent a is best served by items a and a + 30, but most of the others are nearly as good.
  const values = times(30, (agent) => times(60, (item) => [item % 30 === agent ? 1000 : 999 - roll(20)]));
  const asked = { c: "any", objective: "utilitarian", timeLimit: 120 };
  const flow = await solve({ values, rules: { equalSizes: true } }, asked);
  expect(flow.objective).toEqual({ name: "utilitarian", value: expect.any(Number), proven: true });
  expect(Object.values(flow.allocation)).toEqual(times(30, (agent) => [`g${agent + 1}`, `g${agent + 31}`]));

  const together = times(15, (pair) => [`g${2 * pair + 1}`, `g${2 * pair + 2}`]);
  const paired = await solve({ values, rules: { equalSizes: true, together } }, asked);
  expect(paired.objective).toMatchObject({ proven: true, exact: false });
  expect(paired.objective.value).toBeLessThan(flow.objective.value);
});
