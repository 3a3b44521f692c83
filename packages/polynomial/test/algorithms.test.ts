import { InputError, verifyCertificate } from "@fairdim/model";
import { dice, isFair, leastC, ownersFrom } from "@fairdim/oracle";
import { expect, test } from "vitest";
import {
  allocateByColouring,
  allocateByEdgeWalk,
  allocateByPairing,
  allocateByRelaxation,
  allocateManyAgents,
  allocateProportionally,
  allocateRoundRobin,
  allocateTwoAgents,
  allocateTwoIdenticalAgents,
  allocateWithBestGuarantee,
  allocateWithSharedDimension,
  preassignItems,
} from "../src/index.js";
import { hardCase, list, spikes } from "./cases.js";

function uniform(agents, items, dimensions, identical) {
  const roll = dice(items);
  const table = () => list(items, () => list(dimensions, () => roll(1000) / 100));
  return { agents, values: identical ? table() : list(agents, table) };
}

/** Everybody agrees on the price, in a currency of their own. */
const priced = { values: list(9, (agent) => list(500, (item) => [(item * agent) % 17, (agent + 1) * (item % 23)])) };

test.each([
  [allocateByEdgeWalk, uniform(2, 3000, 5), "strong", "envy", 5],
  [allocateByEdgeWalk, uniform(2, 3000, 5, true), "strong", "envy", 3],
  [allocateByRelaxation, uniform(4, 1000, 2), "strong", "envy", 24],
  [allocateWithSharedDimension, priced, "weak", "envy", 1],
  [allocateWithBestGuarantee, priced, "strong", "envy", 2],
  [allocateWithBestGuarantee, uniform(12, 1000, 3, true), "strong", "envy", 24],
  [allocateTwoAgents, uniform(2, 3000, 5), "strong", "envy", 9],
  [allocateTwoIdenticalAgents, uniform(2, 3000, 5, true), "strong", "envy", 5],
  [allocateManyAgents, uniform(4, 1000, 2), "strong", "envy", 42],
  [allocateRoundRobin, uniform(7, 500, 1), "weak", "envy", 1],
  [allocateByPairing, uniform(2, 3001, 2), "weak", "envy", 1],
  [allocateByColouring, uniform(13, 5000, 2, true), "weak", "envy", 1],
  [allocateProportionally, uniform(12, 1000, 3), "strong", "proportional", 6],
])("%o returns its guarantee and a certificate", async (algorithm, instance, notion, criterion, guarantee) => {
  const result = await algorithm(instance);
  expect(result).toMatchObject({ guarantee, notion, criterion, chores: false });
  expect(result.c).toBeLessThanOrEqual(guarantee);
  expect(verifyCertificate(instance, result)).toEqual({ valid: true });
  expect(await algorithm(instance)).toEqual(result);
});

test.each([4, 19, 20, 200])("the three-agent example before Theorem 9, with %i items", async (m) => {
  const instance = { agents: 3, values: list(m, (item) => [item === 0 ? 2 * (m - 1) : 1]) };
  for (const chores of [false, true]) {
    for (const [algorithm, bound] of [
      [allocateManyAgents, 6],
      [allocateRoundRobin, 1],
      [allocateProportionally, 2],
    ]) {
      const result = await algorithm(instance, { chores });
      expect(result.guarantee).toBe(bound);
      expect(verifyCertificate(instance, { ...result, c: bound })).toEqual({ valid: true });
    }
  }
});

test.each([1, 2, 3, 4, 5, 6, 7, 8, 21, 40])("the spikes in %i dimensions meet ⌊ℓ/2⌋ + 1 exactly", async (l) => {
  const instance = { agents: 2, values: spikes(l) };
  const bound = Math.floor(l / 2) + 1;
  for (const chores of [false, true]) {
    const result = await allocateByEdgeWalk(instance, { chores });
    expect(result).toMatchObject({ guarantee: bound, c: bound });
    expect(verifyCertificate(instance, result).valid).toBe(true);
    if (l <= 8) expect(leastC({ instance, definition: { notion: "strong", criterion: "envy", chores } })).toBe(bound);
  }
});

test("strong sPROP(2ℓ) meets the definition word for word, and the result carries its entitlements", async () => {
  let weighted = 0;
  for (let seed = 0; seed < 150; seed++) {
    const shape = { agents: [3, 5], items: [6, 14], dimensions: [1, 2], entitlements: true };
    const example = hardCase(seed, { ...shape, notion: "strong", criterion: "proportional" });
    const result = await allocateProportionally(example.instance, example.definition);
    expect(result.c).toBeLessThanOrEqual(2 * example.instance.dimensions.length);
    expect(isFair(example, ownersFrom(result.allocation), result.c)).toBe(true);
    expect(verifyCertificate(example.instance, result).valid).toBe(true);
    if (result.rules) weighted++;
  }
  expect(weighted).toBeGreaterThan(40);
});

test("Algorithm 1 reserves each agent's best items in turn, until none is left", () => {
  const values = [
    [
      [5, 0],
      [4, 9],
      [3, 1],
      [2, 8],
      [1, 7],
      [0, 0],
      [0, 0],
      [0, 0],
      [0, 0],
    ],
    [
      [9, 9],
      [9, 9],
      [0, 1],
      [9, 9],
      [9, 9],
      [1, 5],
      [2, 0],
      [3, 0],
      [0, 5],
    ],
  ];
  expect(preassignItems({ values })).toEqual({
    reserved: { 1: { d1: ["g1", "g2"], d2: ["g4", "g5"] }, 2: { d1: ["g8", "g7"], d2: ["g6", "g9"] } },
    remaining: ["g3"],
  });
  expect(preassignItems({ values: values.map((table) => table.slice(0, 3)) })).toEqual({
    reserved: { 1: { d1: ["g1", "g2"], d2: ["g3"] }, 2: { d1: [], d2: [] } },
    remaining: [],
  });
});

test.each([
  [allocateTwoAgents, uniform(3, 4, 2), {}, "needs two agents, but the instance has 3 agents"],
  [allocateTwoIdenticalAgents, uniform(2, 4, 2), {}, "2 agents who value differently"],
  [allocateRoundRobin, uniform(2, 4, 2), {}, "needs one dimension"],
  [allocateByPairing, uniform(2, 4, 2), { rules: { entitlements: [1, 2] } }, '"entitlements"'],
  [allocateByColouring, uniform(2, 4, 3, true), {}, "3 dimensions"],
  [allocateManyAgents, { ...uniform(3, 4, 2), rules: { pin: { g1: "1" } } }, {}, '"pin"'],
  [allocateProportionally, uniform(3, 4, 2), { criterion: "envy" }, '"envy"'],
  [allocateProportionally, uniform(1000, 7000, 3, true), {}, "coefficients"],
  [allocateByEdgeWalk, uniform(3, 4, 2), {}, "needs two agents"],
  [allocateByEdgeWalk, uniform(2, 4, 2), { rules: { entitlements: [1, 2] } }, '"entitlements"'],
  [allocateByRelaxation, uniform(3, 4, 2), { chores: true }, '"chores"'],
  [allocateByRelaxation, uniform(80, 4, 3), {}, "coefficients"],
  [allocateWithSharedDimension, priced, { chores: true }, '"chores"'],
  [allocateWithSharedDimension, uniform(3, 4, 2), {}, "one of which all agents value alike"],
  [allocateWithBestGuarantee, uniform(3, 4, 2), { rules: { apart: [["g1", "g2"]] } }, '"apart"'],
  [allocateTwoAgents, uniform(2, 4, 2), { notion: "firm" }, "notion"],
])("%o refuses what it has no guarantee for", async (algorithm, instance, definition, cause) => {
  const refused = algorithm(instance, definition);
  await expect(refused).rejects.toThrow(InputError);
  await expect(refused).rejects.toThrow(cause);
});
