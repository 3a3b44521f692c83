import { dice } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { attempt } from "../src/allocate.js";
import { walkToEvenPoint } from "../src/edge-walk.js";
import { evenRounding } from "../src/even-rounding.js";
import { exactSolver } from "../src/exact-solver.js";
import { guaranteeOf } from "../src/guarantee.js";
import { list, problemOf, proves } from "./cases.js";

/**
 * A table with a vertex whose split items all lean one way: each valuation has a spike, which the vertex splits, and
 * the other items, which it gives whole to the other side, are worth a little less together.
 */
function lopsided(seed, valuations) {
  const roll = dice(seed);
  const value = [() => roll(2), () => roll(50), () => roll(2) * 1e12 + roll(3), () => 1][roll(4)];
  const small = list(1 + roll(12), (item) => list(valuations, () => value() + (item === 0 ? 1 : 0)));
  const total = (k) => small.reduce((sum, row) => sum + row[k], 0);
  const spike = (at) => list(valuations, (k) => (k === at ? total(k) + 1 + roll(3 * Math.min(total(k), 1000)) : 0));
  return [...list(valuations, spike), ...small];
}

test("from a lopsided vertex, the walk reaches a point that rounds within the bound", () => {
  let onEdge = 0;
  for (let seed = 0; seed < 600; seed++) {
    const d = 3 + (seed % 7);
    const most = Math.floor(d / 2) + 1;
    const values = lopsided(seed, d);
    const vertex = { signs: Int8Array.from(values, (_, item) => (item < d ? 1 : -1)), split: list(d, (item) => item) };
    // A repeated row makes the slice degenerate, and for even d leaves the bound as it is.
    const rowCount = d % 2 === 0 && seed % 3 === 0 ? d + 1 : d;
    const { signs, split } = walkToEvenPoint(
      { rowCount, entry: (item, row) => values[item][row % d] },
      vertex,
      Infinity,
    );
    expect(split.length).toBeLessThanOrEqual(d + 1);
    if (split.length > d) onEdge++;
    for (const sign of [1, -1]) {
      expect(split.filter((item) => signs[item] === sign).length).toBeLessThanOrEqual(most);
      const worth = (k, wanted) => values.reduce((sum, row, item) => sum + (wanted(item) ? row[k] : 0), 0);
      for (let k = 0; k < d; k++) {
        const whole = worth(k, (item) => signs[item] === sign && !split.includes(item));
        const opposite = worth(k, (item) => signs[item] === -sign);
        expect(whole, `seed ${seed}`).toBeLessThanOrEqual(opposite);
      }
    }
  }
  expect(onEdge).toBeGreaterThan(100);
});

test("the guarantee holds where a vertex is not enough, and is often needed in full", async () => {
  let tight = 0;
  for (let seed = 0; seed < 300; seed++) {
    const [l, identical] = [2 + (seed % 5), seed % 2 === 0];
    const table = lopsided(seed, identical ? l : 2 * l);
    const values = identical ? table : [0, l].map((from) => table.map((row) => row.slice(from, from + l)));
    const definition = { notion: "strong", criterion: "envy", chores: seed % 4 < 2 };
    const example = { instance: { agents: 2, values }, definition };
    const problem = problemOf(example);
    const tools = { solver: exactSolver(Infinity), deadline: Infinity };
    const { owners, removals } = await attempt(problem, guaranteeOf(evenRounding, problem), tools);
    const c = identical ? Math.floor(l / 2) + 1 : l;
    expect(proves(example, owners, removals, c), `seed ${seed}`).toBe(true);
    if (!proves(example, owners, removals, c - 1)) tight++;
  }
  expect(tight).toBeGreaterThan(100);
});

test.each([
  ["dependent split items", [1, 1, 1], [1, 1, -1], [0, 1]],
  ["a split item outside the cube", [1, 2, 3], [1, -1, -1], [0]],
  ["whole items that do not cancel", [1, 2, 4], [1, 1, -1], []],
])("the walk refuses a start with %s", (_, values, signs, split) => {
  const slice = { rowCount: 1, entry: (item) => values[item] };
  expect(() => walkToEvenPoint(slice, { signs: Int8Array.from(signs), split }, Infinity)).toThrow("not a vertex");
});
