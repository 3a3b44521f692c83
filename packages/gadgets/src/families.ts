import { type Random, refusal, setting } from "@fairdim/model/internal";
import { anchoredTable, diagonalTable, hadamardTable, incidenceTable, sum, type Table, tableOf } from "./tables.js";

export interface Shape {
  agents: number;
  items: number;
  dimensions: number;
  maxValue: number;
}

export interface Recipe {
  /** The default of `maxValue`. */
  maxValue: number;
  /** Whether each agent has a table of its own. */
  ownTables?: boolean;
  /** The sizes that the construction dictates. */
  fixed?(items: number): Partial<Shape>;
  /** The default of `items`, where the usual one does not suit. */
  items?: number;
  leastItems?(agents: number): number;
  values(shape: Shape, random: Random): Table | Table[];
}

const NOISE = 0.1;
const PARETO_LEAST = 10;
const PARETO_INDEX = 1.2;
const SPARSE_ZEROS = 0.7;
/** Planted values are drawn from this part of the range, which leaves room to raise the lighter bundles. */
const PLANTED_RANGE = 0.8;

function uniform({ items, dimensions, maxValue }: Shape, random: Random): Table {
  return tableOf(items, dimensions, () => random.between(0, maxValue));
}

function correlated(shape: Shape, random: Random): Table[] {
  const { agents, items, dimensions, maxValue } = shape;
  const common = uniform({ ...shape, maxValue: Math.round(maxValue / (1 + NOISE)) }, random);
  const noisy = (item: number, dimension: number): number =>
    Math.min(maxValue, Math.round(common[item][dimension] * (1 + NOISE * (2 * random.next() - 1))));
  return Array.from({ length: agents }, () => tableOf(items, dimensions, noisy));
}

function heavyTail({ items, dimensions, maxValue }: Shape, random: Random): Table {
  // A small cap would flatten every value, so the scale shrinks with it.
  const least = Math.min(PARETO_LEAST, Math.ceil(maxValue / 100));
  const pareto = (): number => least / (1 - random.next()) ** (1 / PARETO_INDEX);
  return tableOf(items, dimensions, () => Math.min(maxValue, Math.round(pareto())));
}

function sparse({ items, dimensions, maxValue }: Shape, random: Random): Table {
  return tableOf(items, dimensions, () => (random.next() < SPARSE_ZEROS ? 0 : random.between(1, maxValue)));
}

/** Changes one column of a bundle as evenly as the range allows, until it adds up to the target. */
function level(bundle: Table, dimension: number, target: number, maxValue: number): void {
  let gap = target - sum(bundle.map((row) => row[dimension]));
  while (gap !== 0) {
    for (const [index, row] of bundle.entries()) {
      const step = Math.trunc(gap / (bundle.length - index));
      const value = Math.max(0, Math.min(maxValue, row[dimension] + (step || Math.sign(gap))));
      gap -= value - row[dimension];
      row[dimension] = value;
    }
  }
}

function planted(shape: Shape, random: Random): Table {
  const { agents, items, dimensions, maxValue } = shape;
  const table = uniform({ ...shape, maxValue: Math.round(maxValue * PLANTED_RANGE) }, random);
  const bundles = Array.from({ length: agents }, (): Table => []);
  for (const [item, row] of table.entries()) bundles[item % agents].push(row);
  for (let dimension = 0; dimension < dimensions; dimension++) {
    const heaviest = Math.max(...bundles.map((bundle) => sum(bundle.map((row) => row[dimension]))));
    const target = Math.min(heaviest, Math.floor(items / agents) * maxValue);
    for (const bundle of bundles) level(bundle, dimension, target, maxValue);
  }
  return random.shuffle(table);
}

function notAllEqual({ items, dimensions }: Shape, random: Random): Table {
  const clause = (): number[] => {
    const variables = new Set<number>();
    while (variables.size < 3) variables.add(random.below(items));
    return [...variables];
  };
  return incidenceTable(items, Array.from({ length: dimensions }, clause));
}

function partition({ items, maxValue }: Shape, random: Random): Table {
  const numbers = Array.from({ length: items - 2 }, () => random.between(1, maxValue));
  // An odd sum would give the answer away.
  if (sum(numbers) % 2 === 1) numbers[0] += numbers[0] === 1 && maxValue > 1 ? 1 : -1;
  return anchoredTable(numbers, 2);
}

function hadamard({ items }: Shape, random: Random): Table {
  if (Number.isInteger(Math.log2(items))) return random.shuffle(hadamardTable(items));
  const nearest = 2 ** Math.round(Math.log2(items));
  throw refusal.invalidValue`${setting("items")}: the hadamard family needs a power of two, not ${items}. Try ${nearest}.`;
}

const square = (items: number): Partial<Shape> => ({ agents: 2, dimensions: items });

/** The name of a family of random instances. `generate` describes each. */
export type Family =
  | "identical"
  | "independent"
  | "correlated"
  | "heavy-tail"
  | "sparse"
  | "planted"
  | "not-all-equal"
  | "partition"
  | "hadamard"
  | "diagonal";

export const RECIPES: Record<Family, Recipe> = {
  identical: { maxValue: 1000, values: uniform },
  independent: {
    maxValue: 1000,
    ownTables: true,
    values: (shape, random) => Array.from({ length: shape.agents }, () => uniform(shape, random)),
  },
  correlated: { maxValue: 1100, ownTables: true, values: correlated },
  "heavy-tail": { maxValue: 1_000_000, values: heavyTail },
  sparse: { maxValue: 100, values: sparse },
  planted: { maxValue: 125, leastItems: (agents) => agents, values: planted },
  "not-all-equal": { maxValue: 1, fixed: () => ({ agents: 2 }), leastItems: () => 3, values: notAllEqual },
  partition: { maxValue: 2 ** 24, fixed: () => ({ agents: 2, dimensions: 2 }), leastItems: () => 3, values: partition },
  hadamard: { maxValue: 1, items: 16, fixed: square, values: hadamard },
  diagonal: {
    maxValue: 1,
    items: 9,
    fixed: square,
    values: ({ items }, random) => random.shuffle(diagonalTable(items)),
  },
};
