import { createInstance } from "@fairdim/model";
import { compile } from "@fairdim/model/internal";
import { allocations, dice, keepsRules, randomCase, tablesOf } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { completeBundles } from "../src/audit/completion.js";
import { Lots } from "../src/state/lots.js";

test("completing bundles meets their targets exactly when exhaustive search can", () => {
  const counts = [0, 0];
  for (let seed = 0; seed < 700; seed++) {
    const drawn = randomCase(seed, {
      dimensions: 1,
      allocations: 800,
      rules: seed % 2 === 1,
      moreRules: seed % 4 === 3,
    });
    const example = { ...drawn, instance: { agents: drawn.instance.agents, values: tablesOf(drawn)[0] } };
    const all = [...allocations(example)];
    if (all.length === 0 || all[0].length === 0) continue;
    const problem = compile(createInstance(example.instance), example.definition);
    const { chores, weights, values } = problem;
    const sumsOf = (owners) =>
      weights.map((_, agent) => values.reduce((sum, value, item) => sum + (owners[item] === agent ? value : 0), 0));
    // The targets are the best level that there is, or one unit beyond it.
    const roll = dice(seed);
    const levels = all.map((owners) =>
      Math[chores ? "max" : "min"](...sumsOf(owners).map((sum, at) => sum / weights[at])),
    );
    const level = Math[chores ? "min" : "max"](...levels);
    const shift = roll(2) * (chores ? -1 : 1);
    const targets = Float64Array.from(weights, (weight) => Math.round(level * weight) + shift);
    const meets = (owners) => sumsOf(owners).every((sum, at) => (chores ? sum <= targets[at] : sum >= targets[at]));
    const steps = completeBundles(Lots.of(problem), targets);
    let step = steps.next();
    while (!step.done) step = steps.next();
    expect(step.value !== undefined, `seed ${seed}`).toBe(all.some(meets));
    if (step.value) expect(meets(step.value) && keepsRules(example, [...step.value]), `seed ${seed}`).toBe(true);
    counts[step.value ? 1 : 0]++;
  }
  expect(Math.min(...counts)).toBeGreaterThan(200);
});
