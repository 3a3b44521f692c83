import { dice, keepsRules, leastCOf, randomCase } from "@fairdim/oracle";
import { expect, onTestFinished, test } from "vitest";
import { check, createInstance, verifyCertificate } from "../src/index.js";
import {
  assess,
  certify,
  compile,
  isCrowd,
  listingOf,
  mergeKeepingGetters,
  nameAllocation,
  provesFair,
} from "../src/internal.js";
import { TUNING } from "../src/tuning.js";

test("shared removal sets give the verdicts of the definitions, and a whole certificate", () => {
  const { crowd } = TUNING;
  TUNING.crowd = 2;
  onTestFinished(() => Object.assign(TUNING, { crowd }));
  const seen = { cases: 0, several: 0, spared: 0 };
  for (let seed = 0; seed < 2000; seed++) {
    const example = randomCase(seed, { agents: 5, allocations: 1e7, rules: false });
    const instance = createInstance(example.instance);
    const problem = compile(instance, example.definition);
    if (!isCrowd(problem)) continue;
    const roll = dice(seed);
    const owners = new Int32Array(problem.itemCount).map(() => roll(problem.agentCount));
    const least = leastCOf(example, [...owners]);
    const [plain, spare] = [false, true].map((shareSets) => assess(problem, owners, { shareSets }));
    expect([spare.c, spare.atLeast], `seed ${seed}`).toEqual([least, least]);
    expect(spare.worstEnvy).toBeCloseTo(plain.worstEnvy, 14);
    for (const target of [0, 1, 2]) {
      const { c, atLeast, removals } = assess(problem, owners, { shareSets: true, target });
      expect([c <= target, atLeast > target]).toEqual([least <= target, least > target]);
      expect(provesFair(problem, owners, removals, c)).toBe(true);
    }
    expect(provesFair(problem, owners, spare.removals, least - 1)).toBe(least === 0);
    const proof = { ...example.definition, c: least, allocation: nameAllocation(instance, owners) };
    const { certificate } = certify(instance, problem, { owners, removals: spare.removals });
    if (keepsRules(example, [...owners]))
      expect(verifyCertificate(instance, { ...proof, certificate }), `seed ${seed}`).toEqual({ valid: true });
    expect(certificate.length).toBe(plain.removals.length);
    seen.cases++;
    if (least > 1) seen.several++;
    if (spare.removals.length < plain.removals.length) seen.spared++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});

test("a crowd's certificate is listed only on demand, and acts as plain data", () => {
  const roll = dice(1);
  const instance = createInstance({ agents: 100, values: Array.from({ length: 300 }, () => [roll(50), roll(50)]) });
  const owners = new Int32Array(300).map((_, item) => item % 100);
  const fresh = () => check(instance, nameAllocation(instance, owners));
  const { certificate } = fresh();
  expect(verifyCertificate(instance, fresh())).toEqual({ valid: true });
  const text = JSON.stringify(certificate);
  for (const copy of [
    { ...fresh() },
    structuredClone(fresh()),
    JSON.parse(JSON.stringify(fresh())),
    Object.freeze(fresh()),
  ])
    expect(JSON.stringify(copy.certificate)).toBe(text);
  const [read, replaced] = [fresh(), fresh()];
  expect(listingOf(mergeKeepingGetters(read, { more: 1 }), instance)).toBeDefined();
  expect(listingOf(read, { ...instance })).toBeUndefined();
  read.certificate.pop();
  replaced.certificate = [];
  expect([read.certificate.length, replaced.certificate]).toEqual([certificate.length - 1, []]);
  expect([listingOf(read, instance), listingOf(replaced, instance)]).toEqual([undefined, undefined]);
});
