import { Random } from "@fairdim/model/internal";
import { expect, test } from "vitest";
import { solve } from "../dist/index.js";

const worthOf = ({ values }, { allocation }) =>
  Object.values(allocation).reduce(
    (sum, items, agent) => items.reduce((own, item) => own + values[agent][Number(item.slice(1)) - 1][0], sum),
    0,
  );

/** A small table and its options: for the figure `moves`, `gain` or `worstEnvy`, in turn. */
function seededCase(seed) {
  const random = new Random(seed);
  const [agents, items] = [2 + random.below(2), 5 + random.below(4)];
  const table = (l) => Array.from({ length: items }, () => Array.from({ length: l }, () => 1 + random.below(9) ** 2));
  const rules = seed % 2 ? { apart: [["g1", "g2"]] } : {};
  if (seed % 3 === 2) return [{ agents, values: table(3) }, { rules }];
  if (seed % 3 === 1) {
    const values = Array.from({ length: agents }, (_, agent) => table(1).map(([value]) => [value + 40 * agent]));
    return [
      { agents, values },
      { rules, settle: "d1", chores: seed % 4 === 0 },
    ];
  }
  const from = Object.fromEntries(table(0).map((_, item) => [`g${item + 1}`, String(1 + random.below(agents))]));
  return [{ agents, values: table(2) }, { rules: { ...rules, from } }];
}

test("each alternative's options reproduce it", async () => {
  const seen = { moves: 0, gain: 0, worstEnvy: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const [instance, options] = seededCase(seed);
    const result = await solve(instance, { ...options, timeLimit: 120 });
    for (const { options: more, gain, ...figures } of result.alternatives ?? []) {
      const again = await solve(instance, { ...options, ...more, timeLimit: 120 });
      expect(again, `seed ${seed}`).toMatchObject(figures);
      if (gain) expect(Math.abs(worthOf(instance, again) - worthOf(instance, result)), `seed ${seed}`).toBe(gain);
      else expect(figures.c).toBeGreaterThan(result.c);
      if ("moves" in figures) expect(figures.moves).toBeLessThanOrEqual(result.moves / 2);
      for (const figure in seen) seen[figure] += Number(figure in figures || (figure === "gain" && gain > 0));
    }
  }
  for (const [figure, count] of Object.entries(seen)) expect(count, figure).toBeGreaterThan(2);
}, 120_000);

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
