import { check, verifyCertificate } from "@fairdim/model";
import { exists, isFair, randomCase } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { decideByPolynomial } from "../src/index.js";
import { allocateWithGuarantee, guaranteeFor } from "../src/internal.js";
import { hardCase, list, problemOf, proves } from "./cases.js";

const NO_LIMITS = { deadline: Infinity, seed: 0 };

function shaped(agents, dimensions, identical, definition, items = 500) {
  const table = (agent) => list(items, (item) => list(dimensions, (k) => (item * (agent + 2) + k) % 11));
  return problemOf({ instance: { agents, values: identical ? table(0) : list(agents, table) }, definition });
}

test.each([
  [2, 4, false, {}, 4, "edge walk"],
  [2, 4, false, { criterion: "proportional", rules: { entitlements: [2, 1] } }, 7, "Theorem 7"],
  [2, 4, true, { chores: true }, 3, "edge walk"],
  [2, 4, true, { rules: { entitlements: [2, 1] } }, 4, "Theorem 8"],
  [3, 2, false, {}, 20, "Theorem 9"],
  [3, 3, false, {}, 36, "relaxation"],
  [7, 3, false, {}, 60, "relaxation"],
  [7, 3, true, { chores: true }, 24, "relaxation"],
  [3, 3, false, { chores: true }, 78, "Theorem 9"],
  [9, 3, false, {}, 56, "an even deal"],
  [1, 3, true, {}, 0, "Theorem 9"],
  [5, 1, false, { criterion: "proportional" }, 1, "round robin"],
  [3, 1, false, { rules: { entitlements: [3, 2, 1] } }, 1, "round robin"],
  [3, 1, false, { criterion: "proportional", rules: { entitlements: [3, 2, 1] } }, 2, "iterative rounding"],
  [2, 2, false, { notion: "weak" }, 1, "pairing"],
  [2, 2, false, {}, 2, "pairing"],
  [6, 2, true, { notion: "weak" }, 1, "colouring"],
  [6, 2, true, { criterion: "proportional" }, 2, "colouring"],
  [6, 3, false, { criterion: "proportional" }, 6, "iterative rounding"],
])("%i agents, %i dimensions, identical %s, %j: c = %i by %s", (n, l, identical, definition, c, source) => {
  expect(guaranteeFor(shaped(n, l, identical, definition))).toEqual({ c, source: expect.stringContaining(source) });
});

test("the best guarantee holds under every definition", async () => {
  const sources = new Set();
  const rare = [
    { identical: false, shared: true, dimensions: [2, 2] },
    { identical: true, agents: [2, 2] },
  ];
  for (let seed = 0; seed < 500; seed++) {
    const { notion, criterion } = randomCase(seed).definition;
    const shape = { agents: [1, 4], items: [0, 120], dimensions: [1, 3], entitlements: seed % 3 === 0 };
    const example = hardCase(seed, { ...shape, notion, criterion, ...rare[seed % 10] });
    const problem = problemOf(example);
    const guarantee = guaranteeFor(problem);
    const outcome = await allocateWithGuarantee(problem, NO_LIMITS);
    if (guarantee.status === "undecided") {
      expect(example.definition).toMatchObject({ criterion: "envy", rules: {} });
      expect(outcome).toEqual(guarantee);
    } else {
      expect(proves(example, outcome.owners, outcome.removals, guarantee.c), `seed ${seed}`).toBe(true);
      sources.add(guarantee.source);
    }
  }
  expect([...sources]).toHaveLength(11);
});

test("finds only what exhaustive search confirms, always at the guarantee, and never refutes", async () => {
  const counts = { found: 0, incomplete: 0, unsupported: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const example = randomCase(seed);
    const c = seed % 3;
    const answer = await decideByPolynomial(example.instance, { ...example.definition, c, timeLimit: Infinity });
    const guarantee = guaranteeFor(problemOf(example));
    counts[answer.why ?? answer.status]++;
    if (answer.status === "found") {
      expect(exists(example, c)).toBe(true);
      expect(verifyCertificate(example.instance, { ...example.definition, ...answer, c }).valid).toBe(true);
    } else expect(answer.why).toBe(guarantee.c > c ? "incomplete" : guarantee.why);
  }
  expect(Object.keys(counts)).toHaveLength(3);
  expect(Math.min(counts.found, counts.incomplete)).toBeGreaterThan(80);
});

test("strong sEF1 does not imply strong sPROP1 among three agents, so no guarantee assumes it", () => {
  const instance = {
    agents: 3,
    values: [
      [1, 0],
      [0, 1],
    ],
  };
  const definition = { notion: "strong", criterion: "envy", chores: false };
  expect(isFair({ instance, definition }, [0, 1], 1)).toBe(true);
  expect(check(instance, { 1: ["g1"], 2: ["g2"] }, { criterion: "proportional" }).c).toBe(2);
  expect(guaranteeFor(problemOf({ instance, definition: { criterion: "proportional" } })).c).toBe(2);
});

test.each([
  [{ pin: { g1: "1" } }, '"pin"'],
  [{ forbid: { g1: ["1"] } }, '"forbid"'],
  [{ together: [["g1", "g2"]], apart: [["g1", "g3"]] }, '"together" and "apart"'],
  [{ size: { min: 1 } }, '"size"'],
  [{ equalSizes: true }, '"equalSizes"'],
  [{ entitlements: [1, 2, 3] }, '"entitlements"'],
])("refuses %j by name", async (rules, named) => {
  const answer = await decideByPolynomial({ agents: 3, values: list(4, (item) => [item, 1]) }, { c: 4, rules });
  expect(answer).toEqual({ status: "undecided", why: "unsupported", reason: expect.stringContaining(named) });
});

test("keeps its deadline, and refuses a linear program that would not fit", async () => {
  const late = await allocateWithGuarantee(shaped(2, 4, false, {}), { deadline: 0, seed: 0 });
  expect(late).toMatchObject({ status: "undecided", why: "time" });
  const huge = shaped(1000, 3, true, { criterion: "proportional" }, 7000);
  expect(await allocateWithGuarantee(huge, NO_LIMITS)).toMatchObject({ status: "undecided", why: "memory" });
});

test("with no time for the best guarantee, an even deal answers a c that it reaches", async () => {
  const instance = { agents: 4, values: list(400, (item) => [item % 7, item % 11, item % 13]) };
  expect(await decideByPolynomial(instance, { c: 100, timeLimit: 0 })).toMatchObject({ status: "found" });
  expect(await decideByPolynomial(instance, { c: 99, timeLimit: 0 })).toMatchObject({ why: "time" });
});

test("a guarantee whose linear program would not fit gives way to the next best", () => {
  expect(guaranteeFor({ ...shaped(60, 3, false, {}, 10), itemCount: 30_000 })).toEqual({
    c: 500,
    source: "an even deal",
  });
});
