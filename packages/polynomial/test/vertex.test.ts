import { dice } from "@fairdim/oracle";
import { expect, test } from "vitest";
import { exactSolver } from "../src/exact-solver.js";
import { findVertex } from "../src/vertex.js";
import { list } from "./cases.js";

const total = (parts) => parts.reduce((a, b) => a + b, 0n);

/** A row's value at a fractional allocation, as a numerator and a denominator. */
function valueAt(polytope, row, parcels) {
  let [above, below] = [0n, 1n];
  for (const { items, agents, parts } of parcels) {
    const held = (agent) => parts[agents.indexOf(agent)] ?? 0n;
    const worth = (valuation) => total([...items].map((item) => BigInt(polytope.valueOf(item, valuation))));
    const sum = total(row.map(({ valuation, agent, sign }) => BigInt(sign) * worth(valuation) * held(agent)));
    [above, below] = [above * total(parts) + sum * below, below * total(parts)];
  }
  return [above, below];
}

test("exact pivoting keeps every row to the last digit, never lowers the objective, and splits little", async () => {
  let [full, raised] = [0, 0];
  for (let seed = 0; seed < 400; seed++) {
    const roll = dice(seed);
    const [n, m] = [2 + roll(4), 1 + roll(50)];
    const value = [() => roll(2), () => roll(201) - 100, () => roll(2) * 1e13 - roll(3)][roll(3)];
    const values = list(m, () => list(4, value));
    const row = () => list(1 + roll(3), () => ({ valuation: roll(4), agent: roll(n), sign: roll(2) ? 1 : -1 }));
    const rows = list(roll(9), row);
    const polytope = { valuationCount: 4, valueOf: (item, v) => values[item][v], rows, objective: row() };
    const items = Int32Array.from(values.keys());
    const start = [{ items, agents: list(n, (agent) => agent), parts: list(n, () => BigInt(1 + roll(9))) }];
    const owners = new Int32Array(m).fill(-1);
    const split = await findVertex(polytope, start, owners, exactSolver(Infinity));
    const whole = [...items].filter((item) => owners[item] >= 0);
    const end = [...split, ...whole.map((item) => ({ items: [item], agents: [owners[item]], parts: [1n] }))];
    const rise = (terms) => {
      const [[a, b], [c, d]] = [end, start].map((parcels) => valueAt(polytope, terms, parcels));
      return a * d - c * b;
    };
    expect(end.flatMap((parcel) => [...parcel.items]).sort((a, b) => a - b)).toEqual([...items]);
    expect(split.every(({ parts }) => parts.every((part) => part > 0n))).toBe(true);
    expect(rows.map(rise)).toEqual(rows.map(() => 0n));
    expect(rise(polytope.objective) >= 0n).toBe(true);
    const extra = split.reduce((count, { agents }) => count + agents.length - 1, 0);
    expect(extra).toBeLessThanOrEqual(rows.length);
    if (extra === rows.length && extra > 2) full++;
    if (rise(polytope.objective) > 0n) raised++;
  }
  expect(Math.min(full, raised)).toBeGreaterThan(40);
});
