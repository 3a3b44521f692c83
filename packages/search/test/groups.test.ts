import { categoryOf, compileRoster, groupGoals, Random, withSizes } from "@fairdim/model/internal";
import { expect, test } from "vitest";
import { firstStage } from "../src/goals.js";
import { deal } from "../src/groups/deal.js";
import { compareGaps } from "../src/groups/exact-gaps.js";
import { GapCost } from "../src/groups/gap-cost.js";
import { FAULT } from "../src/groups/key-order.js";
import { GroupLayout } from "../src/groups/layout.js";
import { SplitState } from "../src/groups/split-state.js";
import { ObjectiveSearch } from "../src/improve/objective-search.js";
import { Lots, NONE } from "../src/state/lots.js";
import { TUNING } from "../src/tuning.js";

const gap = (upper, lower) => ({ upper: [BigInt(upper), 7n], lower: [BigInt(lower) * 3n, 21n] });

test("differences of roots are ordered exactly", () => {
  const pairs = Array.from({ length: 19 }, (_, upper) =>
    Array.from({ length: upper + 1 }, (_, lower) => [upper, lower]),
  ).flat();
  const wrong = pairs.flatMap(([p, q]) =>
    pairs.filter(([r, s]) => {
      const difference = Math.sqrt(p) - Math.sqrt(q) - Math.sqrt(r) + Math.sqrt(s);
      return compareGaps(gap(p, q), gap(r, s)) !== (Math.abs(difference) < 1e-12 ? 0 : Math.sign(difference));
    }),
  );
  expect(wrong).toEqual([]);
  // Far beyond doubles: the root is concave, so the same step counts for less higher up.
  const big = 10n ** 30n;
  expect(compareGaps(gap(big + 2n, big + 1n), gap(big + 1n, big))).toBe(-1);
});

test("a move is priced at what it changes, and a state that follows moves equals a fresh one", () => {
  const random = new Random(1);
  const rows = Array.from({ length: 14 }, (_, row) => `r${row}`);
  const numbers = (name) => ({
    kind: "number",
    name,
    values: Float64Array.from(rows, () => random.below(9) || Number.NaN),
  });
  const category = (name) =>
    categoryOf(
      name,
      rows.map(() => "abc"[random.below(3)]),
    );
  const source = compileRoster({
    rows,
    groups: ["a", "b", "c"],
    sizes: [3, 4, 4],
    columns: [numbers("x"), numbers("y"), category("p"), category("q")],
    rules: {
      together: [
        ["r0", "r1", "r2"],
        ["r3", "r4"],
      ],
      wishes: {
        with: [
          ["r0", "r5", "r6"],
          ["r5", "r0"],
          ["r3", "r4"],
        ],
        without: [["r1", "r2", "r7", "r8"]],
      },
    },
  });
  const lots = Lots.of(source);
  const layout = new GroupLayout(source, groupGoals(source, "spreads"));
  const split = new SplitState(layout).follow(Int32Array.from(rows, () => random.below(4)));
  const cost = new GapCost(split, { units: new Float64Array(4).fill(1), limits: new Float64Array(4).fill(Infinity) });
  const total = () => cost.costs.reduce((sum, each) => sum + each);
  for (let step = 0; step < 500; step++) {
    const [lot, other] = [0, 1].map(() => lots.all[random.below(lots.all.length)]);
    const back = step % 2 ? other : NONE;
    const move = { lot, back, from: split.holders[lot], to: back === NONE ? random.below(4) : split.holders[back] };
    if (move.from === move.to) continue;
    const [before, costBefore] = [split.faults.slice(), total()];
    const priced = [
      split.countChange(move, Float64Array.of(1, 0)),
      split.countChange(move, Float64Array.of(0, 1)),
      ...Object.values(split.wishChange(move)),
    ];
    const price = cost.price(move, 1, Infinity);
    split.move(lot, move.to);
    if (back !== NONE) split.move(back, move.from);
    for (const group of [move.from, move.to]) cost.update(group);
    const faults = [FAULT.sizes, FAULT.counts, FAULT.firstWishes, FAULT.wishes, FAULT.mixing];
    expect(priced).toEqual(faults.map((fault) => split.faults[fault] - before[fault]));
    expect(price).toBeCloseTo(total() - costBefore, 6);
    expect(split.keys()).toEqual(new SplitState(layout).follow(split.holders).keys());
  }
});

function pupils(count, groups) {
  const random = new Random(count);
  const rows = Array.from({ length: count }, (_, row) => `r${row}`);
  const number = (name) => ({ kind: "number", name, values: Float64Array.from(rows, () => random.below(100)) });
  const category = (name) =>
    categoryOf(
      name,
      rows.map(() => "abc"[random.below(3)]),
    );
  const columns = [number("x"), number("y"), number("z"), category("p"), category("q")];
  return withSizes(compileRoster({ rows, groups: [..."abcdefgh".slice(0, groups)], columns }));
}

function searched(problem) {
  const { objective } = firstStage(problem, groupGoals(problem, "auto"), problem.itemCount);
  const { owners } = deal(problem, new Random(1));
  const search = new ObjectiveSearch(Lots.of(problem), objective, { owners }, problem.itemCount, 1, Infinity);
  while (!search.incumbent.finished && !search.stalled) search.step();
  return search.incumbent;
}

test("the bits of the traits tell which swaps spoil right counts", () => {
  const problem = pupils(30, 3);
  const split = new SplitState(new GroupLayout(problem, groupGoals(problem, "auto")));
  const random = new Random(2);
  const owners = deal(problem, random).owners.slice();
  const seen = [0, 0];
  for (let step = 0; step < 3000; step++) {
    const [lot, back] = [random.below(30), random.below(30)];
    const move = { lot, back, from: owners[lot], to: owners[back] };
    if (move.from === move.to) continue;
    const change = split.follow(owners).countChange(move, Float64Array.of(1, 1));
    if (split.areCountsRight(move.from, move.to)) {
      expect(split.spoilsCounts(lot, back)).toBe(change > 0);
      seen[Number(change > 0)]++;
    }
    if (change <= 0) [owners[lot], owners[back]] = [move.to, move.from];
  }
  expect(Math.min(...seen)).toBeGreaterThan(100);
});

test("a lobby of ten is proven before annealing has had a turn", () => {
  const { proven, work } = searched(pupils(10, 2));
  expect(proven).toBe(true);
  expect(work).toBeLessThan(TUNING.firstTurnWork);
});

test("where lattices narrow every gap, annealing leaves most of its work undone", () => {
  const { score, work } = searched(pupils(120, 4));
  expect(Math.max(...score.keys)).toBeLessThan(0.03);
  expect(work).toBeLessThan(0.75 * TUNING.groupWork);
});
