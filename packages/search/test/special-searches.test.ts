import { dice, exists, isFair } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { RemovedPairSearch } from "../src/exact/by-removed-pair.js";
import { SignsInBox } from "../src/exact/signs-in-box.js";
import { FairnessSearch } from "../src/fairness-search.js";
import { Lots } from "../src/state/lots.js";
import { problemOf } from "./problems.js";

const table = (rows, columns, value) => Array.from({ length: rows }, () => Array.from({ length: columns }, value));

/** Runs a search whole and in three parts, in short stretches, and holds both against exhaustive search. */
function verdictOn(start, example, c, seed) {
  const verdictOf = (part) => {
    const search = start(Lots.of(problemOf(example)), { deadline: Infinity, part });
    let outcome = search.run(2000);
    while (!outcome) outcome = search.run(2000);
    if (outcome.status === "found") expect(isFair(example, [...outcome.owners], c), `seed ${seed}`).toBe(true);
    return outcome.status;
  };
  const expected = exists(example, c) ? "found" : "refuted";
  const parts = [0, 1, 2].map((index) => verdictOf({ index, count: 3 }));
  const joint = parts.every((status) => status === "refuted")
    ? "refuted"
    : parts.find((status) => status !== "refuted");
  expect([verdictOf(), joint], `seed ${seed}`).toEqual([expected, expected]);
  return expected;
}

const strong = { notion: "strong", criterion: "envy", chores: false };

test("a box loses no signs, even those on its very edge", () => {
  let inside = 0;
  for (let seed = 0; seed < 300; seed++) {
    const roll = dice(seed);
    const [count, width, unit] = [1 + roll(8), 1 + roll(6), [1, 1, 2 ** 20, 2 ** 42][roll(4)]];
    const vectors = table(count, width, () => roll(4) * unit + roll(2)).map((row) => Float64Array.from(row));
    const signsOf = (code) => vectors.map((_, at) => ((code >> at) & 1) * 2 - 1);
    const sumOf = (signs) => vectors[0].map((_, k) => signs.reduce((sum, sign, at) => sum + sign * vectors[at][k], 0));
    const corner = sumOf(signsOf(roll(2 ** count)));
    const [low, high] = [-1, 1].map((side) => corner.map((value) => value + side * roll(2) * roll(6) * unit));
    const box = new SignsInBox(vectors, low, high);
    const listed = new Set();
    while (!box.finished) listed.add(box.next(100)?.join());
    for (let code = 0; code < 2 ** count; code++) {
      if (!sumOf(signsOf(code)).every((value, k) => value >= low[k] && value <= high[k])) continue;
      expect(listed.has(signsOf(code).join()), `seed ${seed}`).toBe(true);
      inside++;
    }
  }
  expect(inside).toBeGreaterThan(600);
});

test("the search by pairs of removed items agrees with exhaustive search", () => {
  const seen = { found: 0, refuted: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const roll = dice(seed);
    const [items, most] = [3 + roll(6), [2, 4, 1000][roll(3)]];
    const instance = { agents: 2, values: table(items, 1 + roll(3 * items), () => roll(most)) };
    const example = { instance, definition: { ...strong, chores: seed % 4 === 0 } };
    seen[verdictOn((lots, options) => new RemovedPairSearch(lots, 1, options), example, 1, seed)]++;
  }
  expect(Math.min(seen.found, seen.refuted)).toBeGreaterThan(40);
});

test.each([false, true])(
  "multipliers find an allocation without envy for many agents with few items each, chores: %s",
  (chores) => {
    const roll = dice(3);
    const values = Array.from({ length: 30 }, () => table(90, 2, () => roll(1000)));
    const example = { instance: { agents: 30, values }, definition: { ...strong, chores } };
    const search = new FairnessSearch(Lots.of(problemOf(example)), 0, Infinity);
    let found = search.run(0, 1e6);
    while (!found && search.work < 5e8) found = search.run(0, 1e6);
    expect(isFair(example, [...found.owners], 0)).toBe(true);
  },
);
