import { dice, isFair, keepsRules, leastC, randomCase } from "@fairdim/oracle";
import { expect, test, vi } from "vitest";
import { Levels } from "../src/exact/bundles/levels.js";
import { BundleSearch } from "../src/exact/by-bundle.js";
import { ItemSearch } from "../src/exact/by-item.js";
import { ChosenSearch } from "../src/exact/choose-search.js";
import { Lots } from "../src/state/lots.js";
import { finish, problemOf, tuned } from "./problems.js";

const table = (rows, columns, value) => Array.from({ length: rows }, () => Array.from({ length: columns }, value));

/** The verdict of the search, which must be the same whole and in three parts. Any allocation must pass the oracle. */
function verdictOn(example, c, seed, Search = BundleSearch) {
  const lots = Lots.of(problemOf(example));
  const [whole, ...parts] = [undefined, 0, 1, 2].map((index) => {
    const search = new Search(lots, c, { deadline: Infinity, part: index >= 0 ? { index, count: 3 } : undefined });
    let outcome = search.run(2000);
    while (!outcome) outcome = search.run(2000);
    const owners = outcome.owners && [...outcome.owners];
    if (owners) expect(isFair(example, owners, c) && keepsRules(example, owners), `seed ${seed}`).toBe(true);
    return outcome.status;
  });
  expect(parts.find((status) => status !== "refuted") ?? "refuted", `seed ${seed}`).toBe(whole);
  return whole;
}

/** Too large for the oracle: a few agents who nearly agree, some of them exactly, under any definition and some rules. */
function similarAgents(seed) {
  const roll = dice(seed);
  const [agents, items, noise] = [3 + roll(3), 9 + roll(3), [1, 4, 14, 60][roll(4)]];
  const common = table(items, 1 + roll(seed % 2 ? 2 : 7), () => roll(3) * 9 + roll(3));
  const values = Array.from({ length: agents }, () =>
    roll(4) === 0 ? common : common.map((row) => row.map((value) => value + roll(noise))),
  );
  const rules = [
    {},
    {},
    { equalSizes: true },
    { pin: { g2: "1" } },
    { together: [["g1", "g9"]], apart: [["g3", "g4"]] },
  ][roll(5)];
  if (roll(4) === 0) rules.entitlements = values.map(() => 1 + roll(2));
  const [notion, criterion] = [roll(2) ? "weak" : "strong", roll(4) ? "envy" : "proportional"];
  return { instance: { agents, values }, definition: { notion, criterion, chores: roll(2) === 0, rules } };
}

test.for([
  ["size", -Infinity],
  ["value", Infinity],
])(
  "with prices by %s, it agrees with exhaustive search under every definition and rule",
  ([, maxSparePrice], context) => {
    tuned(context.onTestFinished, { maxSparePrice });
    const seen = new Map();
    for (let seed = 0; seed < 600; seed++) {
      const mix = { rules: seed % 4 > 1, moreRules: seed % 4 === 3, sums: seed % 3 === 0 };
      const example = randomCase(seed, { agents: 5, allocations: 260, ...mix });
      const { agentCount, itemCount, leftover } = problemOf(example);
      if (leftover || agentCount === 1) continue;
      const least = leastC(example);
      const { criterion, chores, rules = {} } = example.definition;
      for (const c of least === Infinity ? [itemCount] : least > 0 ? [least - 1, least] : [0]) {
        const expected = c < least ? "refuted" : "found";
        expect(verdictOn(example, c, seed), `seed ${seed}`).toBe(expected);
        for (const kind of [`${criterion} ${chores}`, ...Object.keys(rules)])
          seen.set(`${kind} ${expected}`, (seen.get(`${kind} ${expected}`) ?? 0) + 1);
      }
    }
    const definitions = ["envy true", "envy false", "proportional true", "proportional false"];
    const rules = "entitlements pin forbid together apart size equalSizes quota capacity maxMoves".split(" ");
    for (const kind of [...definitions, ...rules])
      for (const verdict of ["found", "refuted"]) expect(seen.get(`${kind} ${verdict}`), kind).toBeGreaterThan(2);
  },
);

test("it agrees with the search by item on larger instances", () => {
  const seen = { found: 0, refuted: 0 };
  for (let seed = 0; seed < 120; seed++) {
    const [example, c] = [similarAgents(seed), 1 - (seed % 2)];
    const expected = finish(new ItemSearch(Lots.of(problemOf(example)), c, { deadline: Infinity }));
    expect(verdictOn(example, c, seed), `seed ${seed}`).toBe(expected);
    seen[expected]++;
  }
  expect(Math.min(seen.found, seen.refuted)).toBeGreaterThan(25);
});

test("lists have one order, whatever ranges of prices they were listed in", () => {
  for (let seed = 0; seed < 20; seed++) {
    const lots = Lots.of(problemOf(similarAgents(seed)));
    const [inOneRange, oneByOne] = [[4], [1, 2, 3, 4]].map((steps) => {
      const levels = new Levels(lots, 1);
      const [list] = levels.root.lists;
      for (const step of steps) Array.from(levels.extend(levels.root, 0, list.least + step * levels.prices.step));
      return list.bundles;
    });
    expect(oneByOne, `seed ${seed}`).toEqual(inOneRange);
  }
  expect(verdictOn(similarAgents(364), 1, 364)).toBe("found");
});

test("items past the thirtieth count like any others", () => {
  const seen = { found: 0, refuted: 0 };
  for (let seed = 0; seed < 30; seed++) {
    const example = similarAgents(2 * seed + 1);
    const { instance, definition } = example;
    definition.rules = {};
    const expected = verdictOn(example, 0, seed);
    // Worthless items that are pinned change no verdict, and push the others across the two masks.
    const padding = table(25, instance.values[0][0].length, () => 0);
    instance.values = instance.values.map((rows) => [...padding, ...rows]);
    definition.rules = { pin: Object.fromEntries(padding.map((_, item) => [`g${item + 1}`, String(1 + (item % 3))])) };
    expect(verdictOn(example, 0, seed), `seed ${seed}`).toBe(expected);
    seen[expected]++;
  }
  expect(Math.min(seen.found, seen.refuted)).toBeGreaterThan(5);
});

test("the search by item takes over if the lists grow too long, or if the search by bundle is switched off", (context) => {
  const example = similarAgents(1);
  const methodsUsed = () => {
    const search = new ChosenSearch(Lots.of(problemOf(example)), 0, { deadline: Infinity });
    expect(finish(search)).toBe(verdictOn(example, 0, 1, ItemSearch));
    return Object.keys(search.statistics);
  };
  tuned(context.onTestFinished, { itemTrialWork: 0, maxHalfNumbers: 1e6 });
  expect(methodsUsed()).toEqual(["nodes", "by-bundle"]);
  vi.stubEnv("FAIRDIM_WITHOUT", "lattices,by-bundle");
  expect(methodsUsed()).toEqual(["nodes", "by-item"]);
  vi.unstubAllEnvs();
  tuned(context.onTestFinished, { maxHalfNumbers: 0 });
  expect(methodsUsed()).toEqual(["nodes", "by-bundle", "by-item"]);
});
