import { compileRoster, groupGoals, Random } from "@fairdim/model/internal";
import { dice, isFair, keepsRules } from "@fairdim/oracle";
import { expect, onTestFinished, test } from "vitest";
import { assemble } from "../assemble.js";
import { FairnessSearch } from "../src/fairness-search.js";
import { measuresAsSums } from "../src/groups/lattice-sums.js";
import { GroupLayout } from "../src/groups/layout.js";
import { SplitState } from "../src/groups/split-state.js";
import { ObjectiveSearch } from "../src/improve/objective-search.js";
import { Basis } from "../src/lattice/basis.js";
import { Beam } from "../src/lattice/beam.js";
import { centresIn } from "../src/lattice/beam-centres.js";
import { BlockReduction } from "../src/lattice/block-reduction.js";
import { DESCEND } from "../src/lattice/descend.js";
import { equalSplit } from "../src/lattice/equal-split.js";
import { findSigns } from "../src/lattice/find-signs.js";
import { Narrowing } from "../src/lattice/narrowing.js";
import { advance } from "../src/math/task.js";
import { balance } from "../src/objectives/balance.js";
import { Lots } from "../src/state/lots.js";
import { TUNING } from "../src/tuning.js";
import { problemOf } from "./problems.js";

const table = (rows, columns, value) => Array.from({ length: rows }, () => Array.from({ length: columns }, value));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const caseOf = (agents, values, rules = {}) => ({
  instance: { agents, values },
  definition: { notion: "strong", criterion: "envy", chores: false, rules },
});

/** Item i belongs to part i mod `parts`, and all parts are worth the same. */
function planted(roll, parts, items, dimensions, most) {
  const values = table(items, dimensions, () => roll(most));
  for (let k = 0; k < dimensions; k++) {
    const members = (part) => values.filter((_, item) => item % parts === part);
    const worth = (part) => sum(members(part).map((row) => row[k]));
    const heaviest = Math.max(...Array.from({ length: parts }, (_, part) => worth(part)));
    for (let part = 0; part < parts; part++) {
      for (const [index, row] of members(part).entries())
        row[k] += Math.floor((heaviest - worth(part)) / (members(part).length - index));
    }
  }
  return values;
}

/** The first allocation that local search finds within this much work. */
function search(example, c, work) {
  const fairness = new FairnessSearch(Lots.of(problemOf(example)), 1, Infinity);
  while (fairness.work < work) {
    const found = fairness.run(c, 1e6);
    if (found) return [...found.owners];
  }
  return undefined;
}

test("reduction keeps the lattice and its Gram–Schmidt form, and an unpruned block finds the shortest vector", () => {
  const { pruningSlack } = TUNING;
  TUNING.pruningSlack = 6;
  onTestFinished(() => Object.assign(TUNING, { pruningSlack }));
  let improved = 0;
  for (let seed = 0; seed < 60; seed++) {
    const roll = dice(seed);
    const basis = new Basis(table(7, 7, () => roll(2001) - 1000).map((row) => Float64Array.from(row)));
    const volume = () => sum([...basis.squares.subarray(0, 6)].map(Math.log));
    basis.orthogonalise();
    const before = volume();
    basis.reduce(0, 6);
    // Reduction alone nearly always finds the shortest of so few, so it is hidden again.
    for (let k = 1; k < 6; k++) basis.swap(k);
    const first = basis.squares[0];
    new BlockReduction(basis).reduce(0, 6);
    const [mu, squares] = [basis.mu.slice(), basis.squares.slice()];
    basis.orthogonalise();
    expect(Math.max(...mu.map((value, at) => Math.abs(value - basis.mu[at])))).toBeLessThan(1e-6);
    expect(Math.max(...squares.map((value, at) => Math.abs(value / basis.squares[at] - 1)))).toBeLessThan(1e-6);
    expect(volume()).toBeCloseTo(before, 6);
    let least = Infinity;
    for (let code = 0; code < 3 ** 6; code++) {
      const times = (row) => (Math.floor(code / 3 ** row) % 3) - 1;
      const vector = basis.rows[0].map((_, k) => sum(basis.rows.slice(0, 6).map((row, at) => times(at) * row[k])));
      least = Math.min(least, sum(vector.map((value) => value * value)) || Infinity);
    }
    expect(0.99 * basis.squares[0]).toBeLessThanOrEqual(least);
    if (basis.squares[0] < first) improved++;
  }
  expect(improved).toBeGreaterThan(40);
});

test("the WebAssembly is its source's, and gives a beam the very nodes that the plain loop does", async () => {
  expect(DESCEND).toBe(await assemble());
  const { minSimdBytes } = TUNING;
  onTestFinished(() => Object.assign(TUNING, { minSimdBytes }));
  for (let rank = 1; rank < 24; rank++) {
    const roll = dice(rank);
    const basis = new Basis(table(rank + 1, rank, () => roll(201) - 100).map((row) => Float64Array.from(row)));
    basis.orthogonalise();
    basis.reduce(0, rank);
    const [simd, plain] = [0, Infinity].map((least) => {
      TUNING.minSimdBytes = least;
      const beam = new Beam(basis, 1e4 * rank, 50);
      while (!beam.finished) beam.descend();
      return Array.from({ length: beam.count }, (_, leaf) => beam.coefficientsOf(leaf).join());
    });
    expect(simd).toEqual(plain);
    expect(new Set(plain).size).toBe(Math.min(50, 2 ** rank));
  }
  TUNING.minSimdBytes = 0;
  // WebAssembly's memory comes in whole pages, so this shows that it was not refused.
  expect(centresIn(4).buffer.byteLength).toBe(65_536);
});

test("signs are never wrong, and are found almost whenever exhaustive search finds some", () => {
  const seen = { none: 0, found: 0, missed: 0 };
  for (let seed = 0; seed < 600; seed++) {
    const roll = dice(seed);
    const [count, width] = [1 + roll(12), 1 + roll(3)];
    const most = [2, 6, 30][roll(3)];
    const vectors = table(count, width, () => roll(most) - (seed % 2)).map((row) => Float64Array.from(row));
    const tolerances = new Float64Array(width).map(() => [0, 0, 4][roll(3)]);
    const within = (sign, share) =>
      tolerances.every((limit, k) => Math.abs(sum(vectors.map((vector, at) => sign(at) * vector[k]))) <= share * limit);
    const task = findSigns(vectors, tolerances, new Random(seed));
    const { ended, result } = advance(task, 1e9);
    expect(ended).toBe(true);
    if (result) {
      expect([result[0], result.every((sign) => Math.abs(sign) === 1)]).toEqual([1, true]);
      expect(
        within((at) => result[at], 1),
        `seed ${seed}`,
      ).toBe(true);
      seen.found++;
    } else {
      // The lattice searches a ball, which takes in half of each tolerance for certain.
      const exists = Array.from({ length: 2 ** count }).some((_, code) =>
        within((at) => ((code >> at) & 1) * 2 - 1, 0.5),
      );
      seen[exists ? "missed" : "none"]++;
    }
  }
  expect(Math.min(seen.found, seen.none)).toBeGreaterThan(150);
  expect(seen.missed).toBeLessThan(10);
});

test.each([
  ["a market split", 2, 50, 6, 100],
  ["more dimensions than could be met by luck", 2, 60, 25, 1000],
  ["bundle after bundle", 4, 160, 4, 1000],
  ["far more items than a lattice holds", 2, 3000, 5, 100_000],
])("finds exactly equal shares: %s", (_, agents, items, dimensions, most) => {
  const example = caseOf(agents, planted(dice(items), agents, items, dimensions, most));
  expect(isFair(example, search(example, 0, 5e8), 0)).toBe(true);
});

test("solves Theorem 13's instances on numbers of 40 bits", () => {
  const roll = dice(13);
  const numbers = planted(() => roll(2 ** 20) * 2 ** 20 + roll(2 ** 20), 2, 56, 1).flat();
  const anchor = sum(numbers) + 1;
  const example = caseOf(2, [...numbers.map((number) => [number, number]), [anchor, 0], [0, anchor]]);
  expect(isFair(example, search(example, 1, 2e8), 1)).toBe(true);
});

test.each([
  { equalSizes: true },
  { size: { min: 1 } },
  { entitlements: [2, 1, 1] },
  { pin: { g1: "1", g2: "2" }, forbid: { g3: ["1", "2"] }, together: [["g4", "g7"]] },
  {
    apart: [
      ["g1", "g2", "g3"],
      ["g4", "g5"],
    ],
    equalSizes: true,
  },
])("equal shares keep the rules %j", (rules) => {
  const parts = sum(rules.entitlements ?? [3]);
  const example = caseOf(3, planted(dice(7), parts, 120, 3, 1000), rules);
  const split = equalSplit(Lots.of(problemOf(example)), new Random(1));
  const start = Int32Array.from(search(example, 120, 1e8));
  const owners = [...advance(split.attempt(start), 5e8).result];
  expect([keepsRules(example, owners), isFair(example, owners, 0)]).toEqual([true, true]);
});

test("no lattice is tried where a total cannot be shared exactly, or agents differ", () => {
  const values = planted(dice(1), 2, 40, 3, 100);
  const tried = (example) => equalSplit(Lots.of(problemOf(example)), new Random(1)) !== undefined;
  expect(tried(caseOf(2, values))).toBe(true);
  expect(tried(caseOf(2, [...values, [0, 1, 0]]))).toBe(false);
  expect(tried(caseOf(2, [values, values.toReversed()]))).toBe(false);
});

test("lattices balance far more finely than exchanges do in the same work", () => {
  const roll = dice(5);
  const example = caseOf(
    3,
    table(150, 5, () => roll(100_000)),
    { equalSizes: true },
  );
  const problem = problemOf(example);
  const start = { owners: Int32Array.from(search(example, 1, 1e8)) };
  const [plain, persistent] = [0, 1].map(
    () => new ObjectiveSearch(Lots.of(problem), balance(problem), start, 1, 0, Infinity),
  );
  for (const each of [plain, persistent.persist(0)]) while (each.incumbent.wants(2e8)) each.step();
  const owners = [...persistent.incumbent.best.owners];
  expect([keepsRules(example, owners), isFair(example, owners, 1)]).toEqual([true, true]);
  expect(persistent.worstEnvy).toBeLessThan(plain.worstEnvy / 3);
});

test("lattices narrow the averages and spreads of groups of unequal sizes, and keep every count", () => {
  const roll = dice(2);
  const rows = Array.from({ length: 120 }, (_, row) => `r${row}`);
  const number = (name) => ({ kind: "number", name, values: Float64Array.from(rows, () => roll(10_000) - 3000) });
  const codes = Int32Array.from(rows, () => roll(3));
  const columns = [number("x"), number("y"), { kind: "category", name: "z", labels: ["a", "b", "c"], codes }];
  const source = compileRoster({ rows, groups: ["1", "2"], sizes: [80, 40], columns });
  const layout = new GroupLayout(source, groupGoals(source, "spreads"));
  const start = Int32Array.from(rows, (_, row) => Number(row % 3 === 0));
  const narrowing = new Narrowing(
    layout.lots,
    measuresAsSums(new SplitState(layout).follow(start), start),
    new Random(1),
  );
  const widest = (owners) => Math.max(...new SplitState(layout).follow(owners).gaps());
  let best = start;
  while (widest(best) > 0.002 && narrowing.work < 2e8 && !narrowing.exhausted) {
    const owners = narrowing.run(best, 1e6);
    if (!owners || widest(owners) >= widest(best)) continue;
    best = owners;
    narrowing.reward();
  }
  const counts = (owners) => [0, 1, 2].map((code) => sum(owners.filter((_, row) => codes[row] === code)));
  expect(widest(start)).toBeGreaterThan(0.05);
  expect(widest(best)).toBeLessThanOrEqual(0.002);
  expect(counts(best)).toEqual(counts(start));
});
