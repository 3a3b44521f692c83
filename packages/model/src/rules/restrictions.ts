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
  /** At most this many items that have a home are anywhere else. With `moveCosts`, each counts for its cost. */
  | { kind: "nearHome"; most: number }
  /** Bundle sizes differ by at most one. Only where items may be left over: elsewhere a count says it. */
  | { kind: "even" }
  /** No agent who values a lot that is left over could add it and keep the other restrictions. */
  | { kind: "maximal" };

/**
 * What each of the agents gets of the items adds up to between `min` and `max` or, with `orNone`, to nothing. This one
 * kind states sizes, quotas, capacities and bands around a due.
 */
export interface Count {
  kind: "count";
  /** Distinct. By default all the items. */
  items?: readonly number[];
  /**
   * What each item counts for, by its position in the problem; by default 1. They are whole, not negative, and add up
   * to at most 2^52. Counts of the same quantity should share one array, so that `sumsOf` merges them.
   */
  amounts?: Float64Array;
  /** Distinct. By default all the agents. */
  agents?: readonly number[];
  /** The limits are on what the agents get together. */
  jointly?: true;
  min: number;
  /** May be `Infinity`. */
  max: number;
  orNone?: true;
}

/** Whether a count only limits the sizes of bundles, so that `sizeLimits` covers it. `sumsOf` has the others. */
export function limitsSizes({ items, amounts, jointly, orNone }: Count): boolean {
  return !items && !amounts && !jointly && !orNone;
}

/** The fields that a kind cannot be read without. Any other field widens its kind. */
type PlainField =
  | `${string}.kind`
  | `${"fixed" | "barred"}.${"item" | "agent"}`
  | `${"joined" | "count"}.items`
  | `count.${"agents" | "min" | "max"}`
  | "nearHome.most";

/** Each kind, such as `count`, and each field that widens one, such as `count.orNone`. */
type Feature<Each = Restriction> = Each extends Restriction
  ? Each["kind"] | Exclude<`${Each["kind"]}.${keyof Each & string}`, PlainField>
  : never;

type Words<List> = List extends `${infer First} ${infer Rest}` ? First | Words<Rest> : List;

/** A file's statement that it has taken every feature of restrictions into account. */
export type Honoured = string & { readonly everyFeature: true };

/**
 * Each file that reads restrictions, or reasons from what they can be, lists here the features that it has taken into
 * account. A new kind or field fails to compile in all of them, and the error names it.
 */
export function honouring<List extends string>(
  features: Feature extends Words<List> ? List : { notHonoured: Exclude<Feature, Words<List>> },
): Honoured {
  return features as Honoured;
}

/** The only way to look inside a problem's restrictions. */
export function restrictionsIn(
  problem: { readonly restrictions: readonly object[] },
  _: Honoured,
): readonly Restriction[] {
  return problem.restrictions as readonly Restriction[];
}
