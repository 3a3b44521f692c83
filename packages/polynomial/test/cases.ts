import { createInstance } from "@fairdim/model";
import { compile } from "@fairdim/model/internal";
import { dice, tablesOf, weightsOf } from "@fairdim/oracle";

export const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const problemOf = ({ instance, definition }) => compile(createInstance(instance), definition);

/** Ways to fill a table: random, degenerate and badly scaled. */
const STYLES = [
  (roll) => () => roll(1000),
  (roll) => () => roll(2),
  (roll) => () => (roll(6) === 0 ? 1 + roll(9) : 0),
  () => () => 1,
  () => (item, k) => (k === 0 ? 0 : item % 3),
  () => (item) => 1 + (item % 7),
  (roll) => () => (roll(5) === 0 ? 1e12 : 1),
  (roll) => () => roll(2) * 1e12 + roll(3),
  (roll) => () => 1e12 - roll(3),
  (roll) => () => roll(10) * 10 ** roll(12),
  (roll) => (item) => (item < 2 ? 2 ** 50 : roll(4)),
];

/** A seeded case. Each of `agents`, `items` and `dimensions` is a range, both ends included. */
export function hardCase(seed, { agents, items, dimensions, identical, entitlements, shared, ...definition }) {
  const roll = dice(seed);
  const [n, m, l] = [agents, items, dimensions].map(([low, high]) => low + roll(high - low + 1));
  const style = () => STYLES[roll(STYLES.length)](roll);
  const common = style();
  const table = () => {
    const value = roll(4) === 0 ? style() : common;
    return list(m, (item) => list(l, (k) => value(item, k)));
  };
  const weight = [() => 1 + roll(5), () => (roll(2) ? 1 : 1e9 + roll(3)), () => 2 ** 48 - roll(3)][roll(3)];
  const values = (identical ?? roll(4) === 0) ? table() : list(n, table);
  if (shared) {
    // Everybody takes the first agent's values in one dimension.
    const k = roll(l);
    for (const rows of values) for (const [item, row] of rows.entries()) row[k] = values[0][item][k];
  }
  return {
    instance: { agents: n, dimensions: list(l, (k) => `d${k + 1}`), values },
    definition: {
      chores: roll(2) === 0,
      ...definition,
      ...(entitlements && roll(2) === 0 && { rules: { entitlements: list(n, weight) } }),
    },
  };
}

/** Tests removal sets against the definitions in big integers, with none of the model's code. */
export function proves(example, owners, removals, c) {
  const { notion, criterion, chores } = example.definition;
  const w = weightsOf(example);
  const all = [...owners.keys()];
  const bundles = w.map((_, agent) => all.filter((item) => owners[item] === agent));
  return tablesOf(example).every((table, i) =>
    (criterion === "envy" ? [...w.keys()] : [-1]).every((j) =>
      [...(table[0] ?? []).keys()].every((k) => {
        const dimension = notion === "weak" ? k : -1;
        const x = removals.find((r) => r.agent === i && r.other === j && r.dimension === dimension)?.items ?? [];
        const inPool = (item) => (chores ? owners[item] === i : j < 0 ? owners[item] !== i : owners[item] === j);
        if (x.length > c || new Set(x).size < x.length || !x.every(inPool)) return false;
        const v = (items) => items.reduce((sum, item) => sum + BigInt(table[item][k]), 0n);
        const [theirs, weight] = j < 0 ? [v(all), w.reduce((a, b) => a + b)] : [v(bundles[j]), w[j]];
        if (chores) return (v(bundles[i]) - v(x)) * weight <= theirs * w[i];
        if (j < 0) return (v(bundles[i]) + v(x)) * weight >= theirs * w[i];
        return v(bundles[i]) * weight >= (theirs - v(x)) * w[i];
      }),
    ),
  );
}

/** One item worth 1 in every dimension, and for each dimension one worth 2 in it alone. */
export const spikes = (l) => [list(l, () => 1), ...list(l, (item) => list(l, (k) => (k === item ? 2 : 0)))];
