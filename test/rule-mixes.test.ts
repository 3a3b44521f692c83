// Quotas, moves and leftovers, mixed with the other rules, in every engine and against exhaustive search.
import { expect, test } from "vitest";
import { decideByDp } from "../packages/dp/dist/index.js";
import { decideByIlp, decideBySat } from "../packages/encoder/dist/index.js";
import { check, verifyCertificate } from "../packages/model/dist/index.js";
import * as oracle from "../packages/oracle/dist/index.js";
import { decideByBranching, decideByLocalSearch } from "../packages/search/dist/index.js";
import { solve } from "../packages/solve/dist/index.js";

const { allocations, compareMerits, isFair, keepsRules, meritOf, movesOf, tablesOf } = oracle;
const patient = { timeLimit: 120 };
const cases = Array.from({ length: 1500 }, (_, seed) => {
  const example = oracle.randomCase(seed, { rules: seed % 3 > 0, moreRules: true, dimensions: 3, allocations: 260 });
  const ownersOf = ({ allocation }) => oracle.ownersFrom(allocation, tablesOf(example)[0].length);
  return { seed, example, rules: example.definition.rules ?? {}, ownersOf, least: oracle.leastC(example) };
});
const fairOnes = (example, c) => [...allocations(example)].filter((owners) => isFair(example, owners, c));
const fewestMoves = (example, c) => Math.min(...fairOnes(example, c).map((owners) => movesOf(example, owners)));

test("the checker judges the rules as the definitions do, and lists the moves and leftovers", () => {
  const seen = { true: 0, false: 0, wasted: 0 };
  for (const { seed, example, rules } of cases) {
    const roll = oracle.dice(seed);
    const { agents } = example.instance;
    for (let round = 0; round < 3; round++) {
      const owners = tablesOf(example)[0].map(() => roll(rules.leftover ? agents + 1 : agents));
      const result = check(example.instance, oracle.allocationFrom(example, owners), example.definition);
      const kept = keepsRules(example, owners);
      expect([result.brokenRules.length === 0, result.c], `seed ${seed}`).toEqual([
        kept,
        oracle.leastCOf(example, owners),
      ]);
      expect(result.moves).toBe(rules.from && movesOf(example, owners));
      expect(result.leftover?.length).toBe(rules.leftover && owners.filter((owner) => owner === agents).length);
      seen[kept]++;
      if (result.brokenRules.length === 1 && result.brokenRules[0].includes("left over")) seen.wasted++;
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
});

test.each([
  ["depth-first search", decideByBranching, 1500],
  ["local search", decideByLocalSearch, 800],
  ["SAT", decideBySat, 160],
  ["ILP", decideByIlp, 120],
])("%s finds the least c, and then the fewest moves", async (name, decide, count) => {
  const seen = { found: 0, refuted: 0, leftover: 0 };
  for (const { seed, example, rules, least, ownersOf } of cases.slice(0, count)) {
    const expectAt = async (c, more, expected) => {
      seen[expected]++;
      if (name === "local search" && expected === "refuted") return;
      const answer = await decide(example.instance, {
        ...example.definition,
        ...patient,
        c,
        rules: { ...rules, ...more },
      });
      expect(answer.status, `seed ${seed}, c = ${c}`).toBe(expected);
      if (expected === "refuted") return;
      const owners = ownersOf(answer);
      expect(keepsRules(example, owners) && isFair(example, owners, c), `seed ${seed}`).toBe(true);
      if (owners.includes(example.instance.agents)) seen.leftover++;
    };
    if (least > 0) await expectAt(Math.min(100, least - 1), {}, "refuted");
    if (least === Infinity) continue;
    const fewest = rules.from && fewestMoves(example, least);
    await expectAt(least, { maxMoves: fewest }, "found");
    if (fewest > 0) await expectAt(least, { maxMoves: fewest - 1 }, "refuted");
  }
  expect(Math.min(seen.found, seen.refuted)).toBeGreaterThan(count / 3);
  if (name !== "local search") expect(seen.leftover).toBeGreaterThan(count / 10);
});

test("solve gives the least c, then the fewest moves, then the usual objective; or rules that clash", async () => {
  const seen = { clash: 0, moved: 0 };
  for (const { seed, example, rules, least, ownersOf } of cases) {
    const result = await solve(example.instance, { ...example.definition, ...patient });
    if (least === Infinity) {
      expect([result.status, result.clash.length > 0], `seed ${seed}`).toEqual(["infeasible", true]);
      seen.clash++;
      continue;
    }
    expect(result, `seed ${seed}`).toMatchObject({ status: "optimal", c: least, notes: [] });
    expect(keepsRules(example, ownersOf(result)) && verifyCertificate(example.instance, result).valid).toBe(true);
    if (!rules.from) continue;
    const fewest = fewestMoves(example, least);
    expect([result.moves, result.objective], `seed ${seed}`).toEqual([
      fewest,
      { name: "moves", value: fewest, proven: true },
    ]);
    if (fewest > 0) seen.moved++;
    if (rules.leftover || Array.isArray(example.instance.values[0]?.[0])) continue;
    const ours = meritOf(example, "balance", ownersOf(result));
    const ties = fairOnes(example, least).filter((owners) => movesOf(example, owners) === fewest);
    expect(ties.map((owners) => compareMerits(ours, meritOf(example, "balance", owners)))).not.toContain(1);
  }
  expect(Math.min(seen.clash, seen.moved)).toBeGreaterThan(150);
});

test.each(["balance", "nash", "utilitarian", "maximin"])(
  "%s is proven best, with c least or free",
  async (objective) => {
    let mattered = 0;
    for (const { seed, example, rules, least, ownersOf } of cases.slice(0, 300)) {
      if (least === Infinity || (objective === "nash" && rules.entitlements?.[0] > 3)) continue;
      const c = seed % 2 ? "any" : undefined;
      const result = await solve(example.instance, { ...example.definition, ...patient, objective, c });
      expect(result.objective.proven, `seed ${seed}`).toBe(true);
      expect(keepsRules(example, ownersOf(result)) && isFair(example, ownersOf(result), result.c)).toBe(true);
      const ours = meritOf(example, objective, ownersOf(result));
      const orders = fairOnes(example, c ? 100 : least).map((owners) =>
        compareMerits(ours, meritOf(example, objective, owners)),
      );
      expect(orders, `seed ${seed}`).not.toContain(1);
      if (orders.includes(-1)) mattered++;
    }
    expect(mattered).toBeGreaterThan(50);
  },
);

const three = { agents: 2, values: [[3], [2], [1]] };
const from = { g1: "1", g2: "1", g3: "1" };

test.each([
  ["quota", { quota: [{ items: ["g1", "g2"], max: 1 }] }],
  ["maxMoves", { from, maxMoves: 1 }],
  ["leftover", { leftover: true }],
])("the DP and the polynomial engine refuse %s by name", async (name, rules) => {
  expect(await decideByDp(three, { c: 1, rules })).toMatchObject({
    why: "unsupported",
    reason: expect.stringContaining(name),
  });
  const result = await solve(three, { ...patient, engine: "polynomial", rules });
  expect(result).toMatchObject({ status: "unknown", notes: [expect.stringContaining(`"${name}"`)] });
});

test("a split to start from restricts no engine", async () => {
  expect((await decideByDp(three, { c: 0, rules: { from } })).status).toBe("found");
});

test.each([
  [{ rules: { maxMoves: 1 } }, "where the items are now"],
  [{ objective: "moves" }, "where the items are now"],
  [{ rules: { leftover: true }, chores: true }, "chores cannot be left over"],
  [{ rules: { quota: [{ items: ["g1"], min: 2, max: 1 }] } }, "rules.quota[0]: the least, 2, is above the most, 1"],
  [{ rules: { quota: [{ items: ["g1"], mxa: 1 }] } }, 'Did you mean "max"?'],
  [{ rules: { from: { g9: "1" } } }, 'rules.from: there is no item called "g9"'],
])("%j is an input error", async (options, message) => {
  await expect(solve(three, options)).rejects.toThrow(message);
});
