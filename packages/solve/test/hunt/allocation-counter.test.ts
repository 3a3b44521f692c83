import { allocations, dice, isFair, randomCase } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { AllocationCounter } from "../../src/hunt/allocation-counter.js";
import { instanceOf, shapeOf } from "../../src/hunt/shape.js";

/** The plain twin: every allocation through the definition. One table makes the order of the bundles irrelevant. */
function plainCount(specimen, { c, ...definition }) {
  const example = { instance: instanceOf(specimen), definition };
  const fair = [...allocations(example)].filter((owners) => isFair(example, owners, c));
  if (specimen.tables.length > 1) return fair.length;
  return new Set(fair.map((owners) => owners.map((owner) => owners.indexOf(owner)).join())).size;
}

function* cases(count) {
  for (let seed = 0; seed < count; seed++) {
    const { instance, definition } = randomCase(seed, { entitlements: false, allocations: 260 });
    const { agents, values } = instance;
    if (agents < 2 || !(values[0]?.length > 0)) continue;
    const tables = typeof values[0][0] === "number" ? [values] : values;
    yield { seed, specimen: { agents, tables }, fairness: { ...definition, c: [0, 1, 1, 2, 3][seed % 5] } };
  }
}

test("the count equals the plain one for every definition, and stops at the cut-off", () => {
  const seen = new Map();
  for (const { seed, specimen, fairness } of cases(900)) {
    const counter = new AllocationCounter(shapeOf(specimen), fairness).load(specimen);
    const expected = plainCount(specimen, fairness);
    expect(counter.count(), `seed ${seed}`).toBe(expected);
    for (const most of [0, 3, expected]) expect(counter.count(most)).toBe(Math.min(expected, most + 1));
    const kind = [fairness.notion, fairness.criterion, fairness.chores, expected > 0].join();
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
  }
  expect(seen.size).toBe(16);
});

test("refreshing one column after a change is as good as starting again", () => {
  let changed = 0;
  for (const { seed, specimen, fairness } of cases(250)) {
    const roll = dice(seed);
    const counter = new AllocationCounter(shapeOf(specimen), fairness).load(specimen);
    const before = counter.count();
    for (let step = 0; step < 4; step++) {
      const at = roll(counter.values.length);
      counter.values[at] = roll(30);
      counter.refresh(Math.floor(at / counter.shape.items));
    }
    expect(counter.count(), `seed ${seed}`).toBe(plainCount(counter.specimen(), fairness));
    if (counter.count() !== before) changed++;
  }
  expect(changed).toBeGreaterThan(60);
});

test("a count that the deadline cuts short is never taken for a number", () => {
  const shape = { agents: 3, items: 12, dimensions: 2, identical: false };
  const fairness = { c: 1, notion: "strong", criterion: "envy", chores: false };
  expect(new AllocationCounter(shape, fairness).count()).toBe(3 ** 12);
  expect(new AllocationCounter(shape, fairness, 0).count()).toBe(Infinity);
});
