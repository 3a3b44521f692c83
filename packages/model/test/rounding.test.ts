import { expect, test } from "vitest";
import { check, createInstance, instanceToJson } from "../src/index.js";
import { Random } from "../src/runtime/random.js";

const column = (...values) => ({ agents: 2, values: values.map((value) => [value]) });
const valuesOf = (instance) => instanceToJson(instance).values.flat();

test("thirds are rounded, and the instance says so", () => {
  const instance = createInstance(column(2 / 3, 1 / 3, 5));
  expect(valuesOf(instance)).toEqual([0.6666666666667, 0.3333333333333, 5]);
  expect(instance.notes).toEqual([expect.stringMatching(/^2 values in "d1" were rounded to 13 decimal places/)]);
  expect(check(instance, { 1: ["g1", "g2"], 2: ["g3"] }).notes).toEqual(instance.notes);
});

test("a dimension that fits is left as it is, beside one that does not", () => {
  const instance = createInstance({
    agents: 2,
    values: [
      [0.1 + 0.2, 0.1234567890123456],
      [1, 0.2],
    ],
  });
  expect(valuesOf(instance).map(Number)).toEqual([0.3, 0.1234567890123456, 1, 0.2]);
  expect(createInstance(column(0.1234567890123456, 0.2))).not.toHaveProperty("notes");
});

test("computed numbers of any size are read to within 10^-13 of their total", () => {
  const random = new Random(1);
  const unit = () => (random.below(2 ** 26) * 2 ** 27 + random.below(2 ** 27)) / 2 ** 53;
  let rounded = 0;
  for (let round = 0; round < 300; round++) {
    const scale = 10 ** (random.below(52) - 40);
    const given = Array.from({ length: 2 + random.below(30) }, () => scale * unit() ** (round % 3 ? 1 : 200));
    const instance = createInstance(column(...given));
    const total = given.reduce((sum, value) => sum + value);
    for (const [at, value] of valuesOf(instance).entries())
      expect(Math.abs(value - given[at])).toBeLessThanOrEqual(total * 1e-13);
    if (instance.notes) rounded++;
  }
  expect(rounded).toBeGreaterThan(280);
});

test("whole numbers are never changed, and the advice for them works", () => {
  const given = [Math.PI * 1e17, 2 ** 53, 7];
  expect(() => createInstance(column(...given))).toThrow(/Divide all these values .* less than 10\^15/);
  expect(valuesOf(createInstance(column(...given.map((value) => value / 1000))))[1]).toBe(9007199254741);
});

test("computed entitlements are rounded too", () => {
  const rules = { entitlements: [1 / 3, 2 / 3] };
  expect(check(column(1, 5), { 1: ["g1"], 2: ["g2"] }, { rules })).toMatchObject({
    c: 1,
    notes: [expect.stringContaining('2 values in "entitlements" were rounded')],
  });
});
