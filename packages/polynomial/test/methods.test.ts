import { describe, expect, test } from "vitest";
import { allocate, attempt } from "../src/allocate.js";
import { evenRounding } from "../src/even-rounding.js";
import { exactSolver } from "../src/exact-solver.js";
import { guaranteeOf } from "../src/guarantee.js";
import { highsSolver } from "../src/highs-solver.js";
import { iterativeRelaxation } from "../src/iterative-relaxation.js";
import { iterativeRounding } from "../src/iterative-rounding.js";
import { manyAgents } from "../src/many-agents.js";
import { pairedItems } from "../src/paired-items.js";
import { rankedBlocks } from "../src/ranked-blocks.js";
import { roundRobin } from "../src/round-robin.js";
import { sharedDimension } from "../src/shared-dimension.js";
import { twoAgents, twoIdenticalAgents } from "../src/two-agents.js";
import { hardCase, list, problemOf, proves } from "./cases.js";

const withSolver = (solverFor) => (problem, guarantee) =>
  attempt(problem, guarantee, { solver: solverFor(Infinity), deadline: Infinity });
const exactly = withSolver(exactSolver);
const byHighs = withSolver(highsSolver);
const asShipped = (problem, guarantee) => allocate(problem, guarantee, Infinity);

/** Expects the stated bound on every case, and returns how many of them needed a removal at all. */
async function expectBound({ method, shape, bound }, run, count) {
  let needed = 0;
  for (let seed = 0; seed < count; seed++) {
    const example = hardCase(seed, {
      notion: method.notion ?? "strong",
      criterion: method.criterion ?? "envy",
      ...shape,
    });
    const problem = problemOf(example);
    const guarantee = guaranteeOf(method, problem);
    const c = bound(problem.agentCount, problem.dimensionCount, problem);
    expect(guarantee.c).toBe(c);
    const { status, reason, owners, removals } = await run(problem, guarantee);
    expect(status, `seed ${seed}: ${reason}`).toBe("found");
    expect(proves(example, owners, removals, c), `seed ${seed}`).toBe(true);
    if (!proves(example, owners, [], 0)) needed++;
  }
  expect(needed).toBeGreaterThan(count / 4);
}

const two = { agents: [2, 2], items: [0, 90], dimensions: [1, 5], entitlements: true };
const theorem9 = (n, l, { chores, identical }) => (n - 1) * l + (n - 1) ** (chores && !identical ? 3 : 2) * l ** 2;

describe.each([
  { name: "Theorem 7", method: twoAgents, shape: two, bound: (_, l) => 2 * l - 1, count: 200 },
  { name: "Theorem 8", method: twoIdenticalAgents, shape: { ...two, identical: true }, bound: (_, l) => l, count: 200 },
  {
    name: "Theorem 9 above nc items",
    method: manyAgents,
    shape: { agents: [2, 3], items: [110, 200], dimensions: [1, 2] },
    bound: theorem9,
    count: 80,
  },
  {
    name: "Theorem 9 for few items or many agents",
    method: manyAgents,
    shape: { agents: [1, 5], items: [0, 150], dimensions: [1, 1] },
    bound: theorem9,
    count: 60,
  },
  {
    name: "the edge walk",
    method: evenRounding,
    shape: { ...two, dimensions: [1, 6], entitlements: false },
    bound: (_, l, { identical }) => (identical ? Math.floor(l / 2) + 1 : l),
    count: 100,
  },
  {
    name: "relaxation for goods",
    method: iterativeRelaxation,
    shape: { agents: [2, 5], items: [150, 250], dimensions: [1, 2], chores: false },
    bound: (n, l, { identical }) => 2 * l ** 2 + 2 * (identical ? 1 : n) * l,
    count: 20,
  },
  {
    name: "relaxation for agents who value alike",
    method: iterativeRelaxation,
    shape: { agents: [1, 9], items: [0, 300], dimensions: [1, 3], identical: true },
    bound: (_, l) => 2 * l ** 2 + 2 * l,
    count: 30,
  },
  {
    name: "weak sEF1 by pairing",
    method: pairedItems,
    shape: { agents: [2, 2], items: [0, 24], dimensions: [2, 2] },
    bound: () => 1,
    count: 400,
  },
  {
    name: "strong sPROP(2ℓ)",
    method: iterativeRounding,
    shape: { agents: [1, 6], items: [0, 40], dimensions: [1, 3], entitlements: true },
    bound: (_, l) => 2 * l,
    count: 300,
  },
])("$name, on random, degenerate and badly scaled goods and chores", (subject) => {
  test("holds on exact vertices alone", () => expectBound(subject, exactly, 2 * subject.count));
  test("holds with HiGHS first", () => expectBound(subject, asShipped, subject.count));
});

test("round robin is EF1, with entitlements too", () => {
  const shape = { agents: [1, 6], items: [0, 30], dimensions: [1, 1], entitlements: true };
  return expectBound({ method: roundRobin, shape, bound: () => 1 }, asShipped, 1000);
});

test("colouring is weak sEF1 for identical agents", () => {
  const shape = { agents: [1, 9], items: [0, 70], dimensions: [2, 2], identical: true };
  return expectBound({ method: rankedBlocks, shape, bound: () => 1 }, asShipped, 400);
});

test.each([
  ["goods", { identical: false, shared: true, chores: false }],
  ["goods and chores that all value alike", { identical: true }],
])("a shared dimension gives weak sEF1 for %s", (_, kind) => {
  const shape = { agents: [1, 8], items: [0, 60], dimensions: [2, 2], ...kind };
  return expectBound({ method: sharedDimension, shape, bound: () => 1 }, asShipped, 400);
});

test("HiGHS alone is usually enough, and exact pivoting takes over where it is not", async () => {
  const counts = { enough: 0, misled: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const example = hardCase(seed, { ...two, identical: true, notion: "strong", criterion: "envy" });
    const problem = problemOf(example);
    const guarantee = guaranteeOf(twoIdenticalAgents, problem);
    const { status, why } = await byHighs(problem, guarantee);
    counts[status === "found" ? "enough" : "misled"]++;
    if (status === "found") continue;
    expect(why).toBe("precision");
    const { owners, removals } = await asShipped(problem, guarantee);
    expect(proves(example, owners, removals, guarantee.c)).toBe(true);
  }
  expect(counts.enough).toBeGreaterThan(140);
  expect(counts.misled).toBeGreaterThan(2);
});

test("a point that is no vertex, or not in the polytope, never becomes an answer", async () => {
  const problem = problemOf({ instance: { agents: 2, values: list(30, (item) => [1 + (item % 5)]) }, definition: {} });
  const staying = (_, parcels) => parcels;
  const grabbing = (_, parcels) => parcels.map(({ items }) => ({ items, agents: [0], parts: [1n] }));
  for (const vertex of [staying, grabbing]) {
    const lying = withSolver(() => ({ parcelsFor: () => 8, vertex }));
    for (const method of [twoAgents, evenRounding, iterativeRelaxation]) {
      expect(await lying(problem, guaranteeOf(method, problem))).toMatchObject({ why: "precision" });
    }
  }
});

test.each([
  ["90 00 25 02 09 50", "50 05 70 00 08 42"],
  ["05 01 60 00 03 50", "09 90 28 00 40 09"],
])("pairing swaps the whole pairs where no rounding of the vertex will do: %s and %s", async (...tables) => {
  const values = tables.map((table) => table.split(" ").map((row) => [...row].map(Number)));
  const example = { instance: { agents: 2, values }, definition: { notion: "weak", criterion: "envy", chores: false } };
  const problem = problemOf(example);
  const { owners, removals } = await exactly(problem, guaranteeOf(pairedItems, problem));
  expect(proves(example, owners, removals, 1)).toBe(true);
});
