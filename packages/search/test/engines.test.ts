import { isFair, keepsRules, leastC, ownersFrom, randomCase } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { arithmeticBound } from "../src/bounds/arithmetic.js";
import { decideByBranching, decideByLocalSearch } from "../src/index.js";
import { problemOf } from "./problems.js";

const cases = Array.from({ length: 3000 }, (_, seed) => {
  const example = randomCase(seed, { rules: seed % 2 === 1, allocations: 300 });
  return { seed, example, least: leastC(example) };
});

test("depth-first search finds an allocation at the least c, and refutes the one below", async () => {
  let [clashes, refuted] = [0, 0];
  for (const { seed, example, least } of cases) {
    const decide = (c) => decideByBranching(example.instance, { ...example.definition, c });
    if (least === Infinity) {
      expect(await decide(100), `seed ${seed}`).toMatchObject({ status: "refuted" });
      clashes++;
      continue;
    }
    const answer = await decide(least);
    expect(answer.status, `seed ${seed}`).toBe("found");
    const owners = ownersFrom(answer.allocation);
    expect(isFair(example, owners, least) && keepsRules(example, owners)).toBe(true);
    if (least === 0) continue;
    expect(await decide(least - 1), `seed ${seed}`).toMatchObject({ status: "refuted" });
    refuted++;
  }
  expect(clashes).toBeGreaterThan(100);
  expect(refuted).toBeGreaterThan(1000);
});

test("local search reaches the least c", async () => {
  for (const { seed, example, least } of cases.filter(({ least }) => least < Infinity)) {
    const answer = await decideByLocalSearch(example.instance, { ...example.definition, c: least, timeLimit: 5 });
    expect(answer, `seed ${seed}`).toMatchObject({ status: "found", c: least });
  }
});

test("no arithmetic bound exceeds the least c", () => {
  const used = { trivial: 0, divisibility: 0, "large-item": 0, "dominant-items": 0, discrepancy: 0, "bundle-sizes": 0 };
  for (const { seed, example, least } of cases) {
    const bound = arithmeticBound(problemOf(example));
    expect(bound.c, `seed ${seed}`).toBeLessThanOrEqual(least);
    used[bound.by]++;
  }
  for (const by of ["divisibility", "large-item", "dominant-items", "bundle-sizes"])
    expect(used[by]).toBeGreaterThan(10);
});

test("with one item each, an item that is nobody's favourite rules out c = 0", () => {
  let used = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const example = randomCase(seed, { allocations: 300 });
    example.definition.rules = { size: { max: 1 }, leftover: seed % 2 === 0 && !example.definition.chores };
    const bound = arithmeticBound(problemOf(example));
    expect(bound.c, `seed ${seed}`).toBeLessThanOrEqual(leastC(example));
    if (bound.by === "no-favourite") used++;
  }
  expect(used).toBeGreaterThan(10);
});
