import { spawnSync } from "node:child_process";
import { generate } from "@fairdim/gadgets";
import { check } from "@fairdim/model";
import { allocationFrom, allocations, leastC, randomCase } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { clasp } from "../src/peers/clasp.js";
import { asContestant } from "../src/peers/contestant.js";
import { loadHighs } from "../src/peers/highs.js";
import { judge } from "../src/trial.js";

const highs = asContestant(await loadHighs());

async function outcomeOf(task, contestant = highs) {
  const messages = [];
  await contestant({ ...task, timeLimit: 60 }, (finding) => messages.push({ ...finding, seconds: 0 }));
  return judge(task, messages);
}

test("the textbook model has the oracle's least c", async () => {
  const seen = [0, 0, 0];
  for (let seed = 0; seed < 80; seed++) {
    const { instance, definition } = randomCase(seed, {
      large: false,
      entitlements: false,
      dimensions: 6,
      allocations: 256,
    });
    // With no items there is no program to solve.
    if (instance.values.flat(2).length === 0) continue;
    const least = leastC({ instance, definition: { notion: definition.notion, criterion: "envy", chores: false } });
    const outcome = await outcomeOf({ goal: "least-c", instance, notion: definition.notion });
    expect([seed, outcome.lowerBound, outcome.c]).toEqual([seed, least, least]);
    seen[Math.min(2, least)]++;
  }
  expect(Math.min(...seen)).toBeGreaterThanOrEqual(4);
});

const lacksClasp = spawnSync("clasp", ["--version"]).error && !process.env.FAIRDIM_REQUIRE_TOOLS;

test.skipIf(lacksClasp)("clasp has the oracle's least c", async () => {
  const seen = new Set();
  for (let seed = 0; seed < 6; seed++) {
    const instance = generate({
      family: seed % 2 ? "sparse" : "independent",
      agents: 2,
      items: 7,
      dimensions: 2 + seed,
      seed,
    });
    const least = leastC({ instance, definition: { notion: "strong", criterion: "envy", chores: false } });
    const outcome = await outcomeOf({ goal: "least-c", instance, notion: "strong" }, clasp);
    expect([seed, outcome.lowerBound, outcome.c]).toEqual([seed, least, least]);
    seen.add(least);
  }
  expect(seen.size).toBeGreaterThan(1);
});

test("the min-max model has the least worst envy", async () => {
  for (let seed = 0; seed < 4; seed++) {
    const instance = generate({ agents: 2 + (seed % 2), items: 6, dimensions: 3, seed });
    const example = { instance, definition: {} };
    const envies = [...allocations(example)].map(
      (owners) => check(instance, allocationFrom(example, owners)).worstEnvy,
    );
    expect((await outcomeOf({ goal: "balance", instance, notion: "strong" })).worstEnvy).toBeCloseTo(
      Math.min(...envies),
      4,
    );
  }
});

test("rules are refused, not ignored", async () => {
  const instance = { agents: 2, values: [[1], [1]], rules: { entitlements: [2, 1] } };
  await expect(outcomeOf({ goal: "least-c", instance, notion: "strong" })).rejects.toThrow(/no rules/);
});
