import type { InstanceInput } from "@fairdim/model";
import {
  checkSize,
  entriesOf,
  MAX_TOTAL,
  type OptionTable,
  oneOf,
  Random,
  refusal,
  setting,
  wholeNumber,
} from "@fairdim/model/internal";
import { type Family, RECIPES, type Shape } from "./families.js";

/** The families that `generate` knows. The first is the default. */
export const FAMILIES: readonly Family[] = Object.freeze(Object.keys(RECIPES) as Family[]);

export interface GenerateOptions {
  /** By default `identical`. */
  family?: Family;
  /** By default 3, unless the family fixes it. */
  agents?: number;
  /** By default 12; 16 for `hadamard` and 9 for `diagonal`. */
  items?: number;
  /** By default 2, unless the family fixes it. */
  dimensions?: number;
  /** No value is larger, except the two extra items of `partition`. Each family has its own default. */
  maxValue?: number;
  /** By default 0. */
  seed?: number;
}

const GENERATE_OPTIONS: OptionTable<GenerateOptions> = {
  family: "any",
  agents: "any",
  items: "any",
  dimensions: "any",
  maxValue: "any",
  seed: "any",
};

function shapeOf(family: Family, options: GenerateOptions): Shape {
  const recipe = RECIPES[family];
  const items = wholeNumber(options.items ?? recipe.items ?? 12, setting("items"), 1);
  const fixed = recipe.fixed?.(items) ?? {};
  const size = (name: "agents" | "dimensions", usual: number): number => {
    const count = wholeNumber(options[name] ?? fixed[name] ?? usual, setting(name), 1);
    if (count === (fixed[name] ?? count)) return count;
    throw refusal.conflict`${setting(name)}: this ${family} instance must have ${String(fixed[name])}, not ${count}. Leave it out.`;
  };
  const [agents, dimensions] = [size("agents", 3), size("dimensions", 2)];
  wholeNumber(items, setting("items"), recipe.leastItems?.(agents) ?? 1);
  checkSize(agents, items, dimensions, !recipe.ownTables);
  const maxValue = wholeNumber(options.maxValue ?? recipe.maxValue, setting("maxValue"), 1);
  // The extra item of `partition` doubles its dimension's total.
  const safe = Math.floor(MAX_TOTAL / items / (family === "partition" ? 2 : 1));
  if (maxValue <= safe) return { agents, items, dimensions, maxValue };
  const remedy = `Give at most ${safe}.`;
  throw refusal.tooLarge`${setting("maxValue")}: the totals could pass 2^52, the limit of exact arithmetic. ${remedy}`;
}

/**
 * A random instance with whole values and default names. The same options always give the same instance.
 *
 * | family | values | default `maxValue` |
 * |---|---|---|
 * | `identical` | uniform, one table for all agents | 1,000 |
 * | `independent` | uniform, a table for each agent | 1,000 |
 * | `correlated` | one uniform table, with ±10% noise for each agent | 1,100 |
 * | `heavy-tail` | one table, Pareto with index 1.2 from 10 up | 1,000,000 |
 * | `sparse` | one table, 70% zeros | 100 |
 * | `planted` | one table with a hidden, exactly equal split, so the least c is 0 | 125 |
 * | `not-all-equal` | Theorem 12: an item for each variable, a dimension for each random clause | 1 |
 * | `partition` | Theorem 13 on `items` − 2 uniform numbers with an even sum | 2^24 |
 * | `hadamard`, `diagonal` | Theorems 5 and 6 with `items` dimensions, the items shuffled | 1 |
 *
 * @throws InputError if a size does not suit the family, or the instance would be too large.
 */
export function generate(options: GenerateOptions = {}): InstanceInput {
  entriesOf(options, "options", "{ items: 12 }", Object.keys(GENERATE_OPTIONS));
  const family = oneOf(options.family, FAMILIES, setting("family"));
  const shape = shapeOf(family, options);
  // A stream for each shape, so that two shapes with one seed do not start with the same values.
  let stream = FAMILIES.indexOf(family);
  for (const size of [shape.agents, shape.items, shape.dimensions]) stream = (Math.imul(stream, 0x01000193) + size) | 0;
  const random = new Random(wholeNumber(options.seed ?? 0, setting("seed")), stream);
  return { version: 1, agents: shape.agents, values: RECIPES[family].values(shape, random) };
}
