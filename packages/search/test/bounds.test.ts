import { allocations, dice, isFair, leastC, movesOf, randomCase, tablesOf } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { categoryBound } from "../src/bounds/categories.js";
import { levelBands, movesBound } from "../src/bounds/fewest-moves.js";
import { movePrices } from "../src/bounds/move-prices.js";
import { advance } from "../src/math/task.js";
import { Lots } from "../src/state/lots.js";
import { problemOf } from "./problems.js";

test.each([
  ["counting", (lots, c) => movesBound(lots)(c)],
  [
    "prices",
    (lots, c) => advance(movePrices(levelBands(lots, Math.min(c, lots.problem.itemCount)), 1), Infinity).result.fewest,
  ],
])("the bound on moves by %s never exceeds the fewest, and often meets them", (_, boundOf) => {
  let met = 0;
  for (let seed = 0; seed < 700; seed++) {
    const example = randomCase(seed, { dimensions: 2, allocations: 260, rules: seed % 4 === 0 });
    const [roll, { agents }] = [dice(seed), example.instance];
    example.instance.values = tablesOf(example)[0];
    const holder = () => String(1 + (roll(3) === 0 ? roll(agents + 1) : 0));
    const from = Object.fromEntries(example.instance.values.map((_, item) => [`g${item + 1}`, holder()]));
    example.definition = { ...example.definition, criterion: "envy", rules: { ...example.definition.rules, from } };
    const c = seed % 3;
    const fair = [...allocations(example)].filter((owners) => isFair(example, owners, c));
    const fewest = Math.min(...fair.map((owners) => movesOf(example, owners)));
    const bound = boundOf(Lots.of(problemOf(example)), c);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(fewest);
    if (fewest > 0 && fewest < Infinity && bound === fewest) met++;
  }
  expect(met).toBeGreaterThan(90);
});

test.each([
  ["threes cannot make ten", Array(28).fill(3), 9, true],
  ["nor can they with one pair", [...Array(27).fill(3), 2], 9, true],
  ["two pairs can", [...Array(26).fill(3), 2, 2], 9, false],
  ["one set is larger than a bundle", [7, 1, 1, 1], 2, true],
])("equal sizes for sets that stay together: %s", (_, sizes, agents, contradictory) => {
  let items = 0;
  const together = sizes.map((size) => Array.from({ length: size }, () => `g${++items}`));
  const instance = { agents, values: Array.from({ length: items }, () => [1]) };
  const problem = problemOf({ instance, definition: { rules: { together, equalSizes: true } } });
  expect(Lots.of(problem).contradictory).toBe(contradictory);
});

test("the bound from a category never exceeds the least c, and often meets it above 1", () => {
  let met = 0;
  for (let seed = 0; seed < 150; seed++) {
    const roll = dice(seed);
    const [agents, labels] = [2 + roll(2), 2 + roll(5)];
    const values = Array.from({ length: 9 - agents }, () => {
      const label = roll(labels + 1);
      return [...Array.from({ length: labels }, (_, k) => Number(k === label)), roll(2), roll(3)];
    });
    const example = {
      instance: { agents, values },
      definition: { notion: "strong", criterion: "envy", chores: seed % 2 === 0 },
    };
    const [{ c }, least] = [categoryBound(problemOf(example)), leastC(example)];
    expect(c, `seed ${seed}`).toBeLessThanOrEqual(least);
    if (c === least && c > 1) met++;
  }
  expect(met).toBeGreaterThan(15);
});

test.each([
  [7, [12, 13, 10, 11], 2],
  [7, [12, 13, 11], 1],
  [7, [8, 10, 10], 1],
  [4, [1, 1, 3, 3], 2],
])("%d agents and labels with the counts %j need c = %d", (agents, counts, c) => {
  const values = counts.flatMap((count, label) =>
    Array.from({ length: count }, () => counts.map((_, k) => Number(k === label))),
  );
  expect(categoryBound(problemOf({ instance: { agents, values } })).c).toBe(c);
});
