import { claimsOf, Ledger, Random } from "@fairdim/model/internal";
import { dice, isFair, keepsRules, leastC, randomCase, tablesOf } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { discrepancyBound } from "../src/bounds/discrepancy.js";
import { ItemSearch } from "../src/exact/by-item.js";
import { greedyStart } from "../src/local/greedy.js";
import { Leveller } from "../src/local/levelling.js";
import { randomMove } from "../src/local/moves.js";
import { TabuSearch } from "../src/local/tabu.js";
import { ViolationCost } from "../src/local/violation-cost.js";
import { KdTree } from "../src/math/kd-tree.js";
import { balance, enviesOf } from "../src/objectives/balance.js";
import { Lots } from "../src/state/lots.js";
import { Rankings } from "../src/state/rankings.js";
import { Worth } from "../src/state/worth.js";
import { finish, problemOf } from "./problems.js";

const options = { deadline: Infinity };
const table = (rows, columns, value) => Array.from({ length: rows }, () => Array.from({ length: columns }, value));

test("meeting in the middle agrees with plain branching", () => {
  const seen = { found: 0, refuted: 0 };
  for (let seed = 0; seed < 500; seed++) {
    const roll = dice(seed);
    const c = roll(2);
    const dimensions = c === 0 ? 1 + roll(3) : 10 + roll(8);
    const scale = seed % 5 === 0 ? 2 ** 36 : 1;
    const shared = table(
      16,
      dimensions,
      () => roll(c === 0 ? 3000 ** (1 / dimensions) : 50) * scale + (c > 0 ? roll(2) : 0),
    );
    const values = roll(3)
      ? shared
      : [shared, shared.map((row, item) => row.map((value) => value + (item === 0 ? 1 : 0)))];
    const { definition } = randomCase(seed, { agents: 2, items: 8, rules: seed % 4 === 0 });
    if (definition.rules?.entitlements?.length === 1 || definition.rules?.size) continue;
    const lots = Lots.of(problemOf({ instance: { agents: 2, values }, definition }));
    // A cutoff turns the tail tables off.
    const expected = finish(new ItemSearch(lots, c, { ...options, cutoff: { isPromising: () => true } }));
    const branching = new ItemSearch(lots, c, options);
    expect(finish(branching), `seed ${seed}`).toBe(expected);
    if (branching.tails.length > 0) seen[expected]++;
  }
  expect(Math.min(seen.found, seen.refuted)).toBeGreaterThan(25);
});

test("the discrepancy bound never exceeds the least c, and proves Theorem 5", () => {
  let raised = 0;
  for (let seed = 0; seed < 600; seed++) {
    const roll = dice(seed);
    const items = 2 + roll(6);
    const values = table(items, items + roll(20), () => roll(2) * (seed % 3 ? 1 : 1 + roll(3)));
    const example = {
      instance: { agents: 2, values },
      definition: { notion: "weak", criterion: "envy", chores: seed % 2 === 0 },
    };
    const bound = discrepancyBound(problemOf(example), 0);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(leastC(example));
    if (bound > 1) raised++;
  }
  expect(raised).toBeGreaterThan(50);
  const parity = (bits) => (bits === 0 ? 0 : (bits & 1) ^ parity(bits >> 1));
  const hadamard = Array.from({ length: 64 }, (_, item) => Array.from({ length: 64 }, (_, k) => 1 - parity(item & k)));
  expect(discrepancyBound(problemOf({ instance: { agents: 2, values: hadamard } }), 0)).toBeGreaterThan(3);
});

test("a violation cost that is updated move by move says what the definitions say", () => {
  const seen = { true: 0, false: 0 };
  for (let seed = 0; seed < 600; seed++) {
    const example = randomCase(seed, { dimensions: seed % 4 ? 4 : 20, rules: seed % 2 === 0, allocations: Infinity });
    const thin = (rows) => rows.map((row, item) => row.map((value, k) => ((k + item) % 6 ? 0 : value)));
    if (seed % 4 === 0) example.instance.values = tablesOf(example).map(thin);
    const lots = Lots.of(problemOf(example));
    if (lots.contradictory || lots.problem.agentCount === 1 || lots.all.length === 0) continue;
    const c = seed % 3;
    const violations = new ViolationCost(lots, greedyStart(lots).owners, c, new Rankings(lots.problem));
    const [random, move] = [new Random(seed), {}];
    for (let step = 0; step < 25; step++) {
      if (randomMove(move, violations.bundles, random)) violations.attempt(move, 2 * random.next(), 1);
      const owners = [...violations.bundles.owners];
      const fair = isFair(example, owners, c) && keepsRules(example, owners);
      // Removal sets of two or more items are chosen by a heuristic, which may miss one.
      if (violations.fair || c < 2 || example.definition.notion === "weak")
        expect(violations.fair, `seed ${seed}`).toBe(fair);
      seen[fair]++;
    }
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(2000);
});

test("levelling and tabu search keep the rules and their sums", () => {
  let tried = 0;
  for (let seed = 0; seed < 300; seed++) {
    const example = randomCase(seed, { items: 14, rules: true, allocations: Infinity });
    const lots = Lots.of(problemOf(example));
    const { owners, rules } = greedyStart(lots);
    if (
      !lots.problem.identical ||
      lots.problem.agentCount === 1 ||
      lots.all.length === 0 ||
      lots.contradictory ||
      rules.breaches > 0
    )
      continue;
    const [leveller, tabu] = [Leveller, TabuSearch].map((Search) => new Search(lots, owners, new Random(seed)));
    for (let step = 0; step < 40; step++) {
      for (const search of [leveller, tabu]) {
        search.step();
        expect(keepsRules(example, [...search.bundles.owners]), `seed ${seed}`).toBe(true);
      }
    }
    for (const { worth, bundles } of [leveller, tabu]) expect(worth.sums).toEqual(new Worth(lots, bundles.owners).sums);
    const ledger = new Ledger(lots.problem, tabu.bundles.owners);
    const envies = [...claimsOf(lots.problem)].flatMap((claim) =>
      [...Array(lots.problem.dimensionCount).keys()].map((k) =>
        ledger.need(claim, k) > 1 ? ledger.envy(claim, k) : 0,
      ),
    );
    expect(tabu.worstEnvy(), `seed ${seed}`).toBeCloseTo(Math.max(...envies), 9);
    tried++;
  }
  expect(tried).toBeGreaterThan(80);
});

test("the point tree finds what a scan finds", () => {
  for (let seed = 0; seed < 200; seed++) {
    const roll = dice(seed);
    const width = 1 + roll(4);
    const points = table(1 + roll(300), width, () => roll(seed % 2 ? 4 : 100));
    const tree = new KdTree(new Float64Array(width).fill(1));
    tree.fill(new Float64Array(150 * width), 150).fill(Float64Array.from(points.flat()), points.length);
    const centre = points[roll(points.length)].map((value) => value + roll(3));
    const inside = [];
    tree.within(
      Float64Array.from(centre.flatMap((value) => [value - 2, value + 30])),
      (point) => inside.push(point) < 0,
    );
    const expected = [...points.keys()].filter((at) =>
      points[at].every((value, k) => value >= centre[k] - 2 && value <= centre[k] + 30),
    );
    expect(inside.sort((a, b) => a - b)).toEqual(expected);
    const distances = points.map((point) => point.reduce((sum, value, k) => sum + (value - centre[k]) ** 2, 0));
    const nearest = tree.nearest(Float64Array.from(centre), Infinity, (point) => point % 2 === 0);
    expect(distances[nearest]).toBe(Math.min(...distances.filter((_, point) => point % 2 === 0)));
  }
});

test("balance prices a move at the change in the envies' fourth powers", () => {
  const seen = { identical: 0, others: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const problem = problemOf(randomCase(seed, { large: false, entitlements: seed % 4 === 0 }));
    const lots = Lots.of(problem);
    const bundles = greedyStart(lots);
    const worth = new Worth(lots, bundles.owners);
    const move = {};
    if (problem.agentCount < 2 || problem.itemCount === 0 || !randomMove(move, bundles, new Random(seed))) continue;
    const total = () => enviesOf(problem, worth.sums).reduce((sum, envy) => sum + envy ** 4, 0);
    const expected = total() + balance(problem).pricer({ bundles, worth }).change(move);
    worth.move(move.lot, move.from, move.to);
    worth.move(move.back, move.to, move.from);
    expect(total(), `seed ${seed}`).toBeCloseTo(expected, 9);
    seen[problem.identical && problem.criterion === "envy" ? "identical" : "others"]++;
  }
  expect(Math.min(seen.identical, seen.others)).toBeGreaterThan(30);
});
