import { createInstance } from "@fairdim/model";
import { compile } from "@fairdim/model/internal";
import { allocations, compareMerits, dice, isFair, meritOf, ownersFrom } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { Bounds } from "../dist/bounds/bounds.js";
import { solve } from "../dist/index.js";

const patient = { timeLimit: 120 };

test.each(["balance", "nash", "utilitarian", "maximin"])("%s is proven rightly on near ties", async (objective) => {
  let mattered = 0;
  for (let seed = 0; seed < 60; seed++) {
    const roll = dice(seed);
    // Values that differ in their fifteenth digit, with many dimensions or large entitlements.
    const width = seed % 4 === 0 ? 520 : 2;
    const table = () =>
      Array.from({ length: 3 + (seed % 2) }, () =>
        Array.from({ length: width }, () => 1e14 * (1 + (seed % 3)) + roll(4)),
      );
    const rules = seed % 4 === 1 ? { entitlements: [700, 701] } : undefined;
    const example = {
      instance: { agents: 2, values: roll(2) ? table() : [table(), table()] },
      definition: { notion: "weak", criterion: "envy", chores: roll(3) === 0, rules },
    };
    const result = await solve(example.instance, { ...example.definition, ...patient, objective });
    expect(result.objective.proven, `seed ${seed}`).toBe(true);
    const ours = meritOf(example, objective, ownersFrom(result.allocation));
    const fair = [...allocations(example)].filter((owners) => isFair(example, owners, result.c));
    const orders = fair.map((owners) => compareMerits(ours, meritOf(example, objective, owners)));
    expect(orders, `seed ${seed}`).not.toContain(1);
    if (orders.includes(-1)) mattered++;
  }
  expect(mattered).toBeGreaterThan(15);
});

test("a tie that is too long to work out withholds the proof", async () => {
  // Either agent can have the first item, for a product of 4^w₁ or of 2^w₂.
  const values = [
    [[4], [1]],
    [[2], [1]],
  ];
  const proven = async (entitlements) =>
    (await solve({ values }, { ...patient, objective: "nash", c: 2, rules: { entitlements } })).objective.proven;
  expect(await proven([1, 2])).toBe(true);
  expect(await proven([1e12, 2e12 + 1])).toBe(false);
});

const tableTwo = {
  agents: 2,
  values: [
    [1, 1],
    [2, 0],
    [0, 2],
  ],
};

test("a bound that rests on HiGHS alone is marked, and no other is", async () => {
  for (const engine of ["auto", "branch", "sat", "dp", "ilp"]) {
    const least = await solve(tableTwo, { ...patient, engine });
    const asked = await solve(tableTwo, { ...patient, engine, c: 1 });
    expect([least.status, asked.status]).toEqual(["optimal", "infeasible"]);
    for (const { lowerBound, lowerBoundProof } of [least, asked]) {
      expect([lowerBound, lowerBoundProof.exact]).toEqual([2, engine !== "ilp"]);
      expect(lowerBoundProof.reason.includes("floating point")).toBe(engine === "ilp");
    }
  }
});

test("a floating-point no leaves the question open until it is confirmed or disproved", () => {
  const claimed = () => {
    const bounds = new Bounds(compile(createInstance(tableTwo)), undefined, new Set());
    bounds.record({ outcome: { status: "found", c: 2 } }, 3, "search");
    bounds.record({ outcome: { status: "refuted", exact: false } }, 1, "ilp");
    expect([bounds.closed, bounds.lower, bounds.reported]).toEqual([false, 0, { c: 2, by: "ilp" }]);
    return bounds;
  };
  const [confirmed, disproved] = [claimed(), claimed()];
  confirmed.record({ outcome: { status: "refuted" } }, 1, "branch");
  expect([confirmed.closed, confirmed.reported]).toEqual([true, { c: 2, by: "branch" }]);
  disproved.record({ outcome: { status: "found", c: 1 } }, 1, "search");
  expect([disproved.closed, disproved.reported.c]).toEqual([false, 0]);
});
