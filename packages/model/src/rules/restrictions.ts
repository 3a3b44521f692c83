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
  | Count
  /** At most this many items that have a home are anywhere else. */
  | { kind: "nearHome"; most: number }
  /** Bundle sizes differ by at most one. Only where items may be left over: elsewhere a count says it. */
  | { kind: "even" }
  /** No agent who values a lot that is left over could add it and keep the other restrictions. */
  | { kind: "maximal" };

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

/** Ends a `switch` over the kinds, so that an engine which has not heard of a new one fails to compile. */
export function unknownRestriction(restriction: never): never {
  throw new TypeError(`Unknown restriction: ${JSON.stringify(restriction)}`);
}
