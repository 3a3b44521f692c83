/**
 * All that an engine sees of a rule: plain data, by position, so that it reaches workers. Which agents and items are
 * interchangeable is derived from these alone.
 */
export type Restriction =
  /** The agent gets the item. */
  | { kind: "fixed"; item: number; agent: number }
  /** The agent does not get the item. */
  | { kind: "barred"; item: number; agent: number }
  /** One agent gets all the items. */
  | { kind: "joined"; items: readonly number[] }
  | Count;

/** Each of the agents gets from `min` to `max` of the items or, with `orNone`, none of them. */
export interface Count {
  kind: "count";
  /** Distinct. By default all the items. */
  items?: readonly number[];
  /** By default all the agents. */
  agents?: readonly number[];
  min: number;
  /** May be `Infinity`. */
  max: number;
  orNone?: true;
}

/** Whether a count only limits the sizes of bundles, so that `sizeLimits` covers it. */
export function limitsSizes({ items, orNone }: Count): boolean {
  return !items && !orNone;
}

/** Each agent's least and largest bundle size. The least may exceed the largest. */
export function sizeLimits(problem: { agentCount: number; itemCount: number; restrictions: readonly Restriction[] }): {
  min: Int32Array;
  max: Int32Array;
} {
  const { agentCount, itemCount, restrictions } = problem;
  const min = new Int32Array(agentCount);
  const max = new Int32Array(agentCount).fill(itemCount);
  for (const count of restrictions) {
    if (count.kind !== "count" || !limitsSizes(count)) continue;
    for (const agent of count.agents ?? min.keys()) {
      min[agent] = Math.max(min[agent], Math.min(count.min, itemCount + 1));
      max[agent] = Math.min(max[agent], count.max);
    }
  }
  return { min, max };
}

/** Ends a `switch` over the kinds, so that an engine which has not heard of a new one fails to compile. */
export function unknownRestriction(restriction: never): never {
  throw new TypeError(`Unknown restriction: ${JSON.stringify(restriction)}`);
}
