import { Random } from "@fairdim/model/internal";
import { expect, test } from "vitest";
import { solve } from "../dist/index.js";

const worthOf = ({ values }, { allocation }) =>
  Object.values(allocation).reduce(
    (sum, items, agent) => items.reduce((own, item) => own + values[agent][Number(item.slice(1)) - 1][0], sum),
    0,
  );

const tableOf = (random, items, dimensions, skew) =>
  Array.from({ length: items }, () => Array.from({ length: dimensions }, () => skew(random.below(10) ** 2)));

/** For each figure: how many seeds to try, and a small table with its options. */
const CASES = {
  moves: [
    20,
    (random, agents) => {
      const values = tableOf(random, 8, 2, (value) => value + 1);
      const from = Object.fromEntries(values.map((_, item) => [`g${item + 1}`, String(1 + random.below(agents))]));
      return [{ agents, values }, { rules: { from, apart: [["g1", "g2"]] } }];
    },
  ],
  gain: [
    30,
    (random, agents) => {
      const values = Array.from({ length: agents }, (_, agent) => tableOf(random, 6, 1, (value) => value + 40 * agent));
      const rules = random.below(2) ? { apart: [["g1", "g2"]] } : {};
      return [
        { agents, values },
        { rules, settle: "d1", chores: random.below(3) === 0 },
      ];
    },
  ],
  worstEnvy: [
    20,
    (random) => {
      const lopsided = [
        [90, 0, 10],
        [70, 10, 10],
        [70, 10, 0],
        [0, 30, 70],
        [70, 20, 50],
      ];
      return [{ agents: 2, values: lopsided.map((row) => row.map((value) => value + random.below(6))) }, {}];
    },
  ],
};

test.each(Object.entries(CASES))("the options of an alternative reproduce its %s", async (figure, [seeds, caseOf]) => {
  let seen = 0;
  for (let seed = 0; seed < seeds; seed++) {
    const [instance, options] = caseOf(new Random(seed), 2 + (seed % 2));
    const result = await solve(instance, { ...options, timeLimit: 120 });
    for (const alternative of result.alternatives ?? []) {
      const { options: more, gain, ...figures } = alternative;
      const again = await solve(instance, { ...options, ...more, timeLimit: 120 });
      expect(again, `seed ${seed}`).toMatchObject(figures);
      if (gain) expect(Math.abs(worthOf(instance, again) - worthOf(instance, result)), `seed ${seed}`).toBe(gain);
      else expect(alternative[figure], `seed ${seed}`).toBeLessThanOrEqual(result[figure] / 2);
      seen += Number(figure in alternative);
    }
  }
  expect(seen).toBeGreaterThan(2);
});

test("an heirloom that goes to the wrong heir is pointed out", async () => {
  const heirs = {
    agents: 2,
    values: [
      [[5000], [300.5]],
      [[4000], [20]],
    ],
  };
  const result = await solve(heirs, { settle: "d1" });
  expect(result.alternatives).toEqual([{ c: 2, gain: 280.5, options: { c: "any", objective: "welfare" } }]);
  const richer = await solve(heirs, { settle: "d1", ...result.alternatives[0].options });
  expect(richer.objective).toEqual({ name: "welfare", value: 5300.5, proven: true });
  expect(richer.alternatives).toBeUndefined();
  await expect(solve(heirs, { objective: "welfare" })).rejects.toThrow(/which dimension is money/);
});
