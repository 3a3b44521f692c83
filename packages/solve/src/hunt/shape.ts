import type { Definition, InstanceInput } from "@fairdim/model";
import { counted, refusal } from "@fairdim/model/internal";

/** The size of the instances that a hunt tries. */
export interface Shape {
  agents: number;
  items: number;
  dimensions: number;
  /** One table serves all agents. */
  identical: boolean;
}

/** The allocations that a hunt wants none of: those that are fair up to c. */
export interface Fairness extends Required<Omit<Definition, "rules">> {
  c: number;
}

/** An instance as a hunt holds it: `[table][item][dimension]`, with one table if the agents are identical. */
export interface Specimen {
  agents: number;
  tables: number[][][];
}

/** Every step of a climb visits all allocations, so these keep a step to about half a second and the tables in 64 MB. */
const MOST_AGENTS = 16;
const MOST_ITEMS = 16;
const MOST_ALLOCATIONS = 600_000;
const MOST_COMPARISONS = 8_000_000;
const MOST_SUMS = 2 ** 23;

export function shapeOf({ agents, tables }: Specimen): Shape {
  return { agents, items: tables[0].length, dimensions: tables[0][0].length, identical: tables.length === 1 };
}

export function instanceOf({ agents, tables }: Specimen): InstanceInput {
  return { version: 1, agents, values: tables.length === 1 ? tables[0] : tables };
}

/** For identical agents the order of the bundles is ignored, which leaves a sum of Stirling numbers. */
function allocationCount({ agents, items, identical }: Shape): number {
  if (!identical) return agents ** items;
  let byBundles = [1, ...Array<number>(agents).fill(0)];
  for (let item = 0; item < items; item++) {
    byBundles = byBundles.map((ways, bundles, all) => bundles * ways + (all[bundles - 1] ?? 0));
  }
  return byBundles.reduce((sum, ways) => sum + ways);
}

/** @throws InputError if the shape is too large to enumerate, naming the most items that would do. */
export function checkEnumerable(shape: Shape, c: number): void {
  const { agents, items, dimensions, identical } = shape;
  if (agents > MOST_AGENTS) {
    throw refusal.tooLarge`agents: a hunt cannot count the allocations to ${agents}. Give at most ${MOST_AGENTS}.`;
  }
  const fits = (count: number): boolean =>
    allocationCount({ ...shape, items: count }) <= Math.min(MOST_ALLOCATIONS, MOST_COMPARISONS / agents / dimensions) &&
    (identical ? 1 : agents) * dimensions * (Math.min(c, count) + 2) * 2 ** count <= MOST_SUMS;
  let most = MOST_ITEMS;
  while (most > 0 && !fits(most)) most--;
  if (items <= most) return;
  const others = `${counted(agents, identical ? "identical agent" : "agent")} and ${counted(dimensions, "dimension")}`;
  const cause = `a hunt counts all allocations at every step, and ${counted(items, "item")} with ${others}`;
  const fewer = most > 0 ? `at most ${most}, or test larger instances with generate and batch` : "fewer dimensions";
  throw refusal.tooLarge`items: ${cause} is too large for that. Give ${fewer}.`;
}
