import { allocations, canBeSettled, compareMerits, isFair, meritOf, ownersFrom, randomCase } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { solve } from "../dist/index.js";

test("at the least c, an allocation that payments can settle comes first, and then the objective", async () => {
  const seen = { mattered: 0, impossible: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const example = randomCase(seed, { rules: seed % 2 === 0, allocations: 100, large: false });
    const { instance, definition } = example;
    // Values in proportion are alike for c, but not in money.
    if (typeof instance.values[0]?.[0] === "number") {
      const times = (factor) => instance.values.map((row) => row.map((value) => value * factor));
      instance.values = Array.from({ length: instance.agents }, (_, agent) => times(1 + (agent % 3)));
    }
    const objective = ["balance", "nash", "utilitarian", "maximin"][(seed >> 1) % 4];
    const result = await solve(instance, { ...definition, objective, settle: "d1", timeLimit: 120 });
    if (result.status === "infeasible") continue;
    const fair = (c) => [...allocations(example)].filter((owners) => isFair(example, owners, c));
    expect(result.c > 0 ? fair(result.c - 1) : [], `seed ${seed}`).toEqual([]);
    const settleable = fair(result.c).filter((owners) => canBeSettled(example, owners, 0));
    expect([result.payments !== undefined, result.objective.proven], `seed ${seed}`).toEqual([
      settleable.length > 0,
      true,
    ]);
    const ours = meritOf(example, objective, ownersFrom(result.allocation));
    const beats = (owners) => compareMerits(ours, meritOf(example, objective, owners)) > 0;
    expect(settleable.some(beats), `seed ${seed}`).toBe(false);
    if (settleable.length === 0) seen.impossible++;
    else if (fair(result.c).some(beats)) seen.mattered++;
  }
  expect(seen.mattered).toBeGreaterThan(5);
  expect(seen.impossible).toBeGreaterThan(5);
});

test("payments come before the fewest moves", async () => {
  const instance = { agents: ["low", "high"], values: [[[20]], [[30]]], rules: { from: { g1: "low" } } };
  expect(await solve(instance)).toMatchObject({ moves: 0 });
  expect(await solve(instance, { settle: "d1" })).toMatchObject({ moves: 1, payments: { low: 10, high: -10 } });
});
