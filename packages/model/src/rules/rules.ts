import type { Value } from "../numbers/decimal.js";

/** Conditions on an allocation, by name. They all combine. */
export interface Rules {
  version?: 1;
  /** Each agent's positive weight: by name (1 if left out), or as a list in the agents' order. */
  entitlements?: Readonly<Record<string, Value>> | readonly Value[];
  /** Item → the agent who must get it. */
  pin?: Readonly<Record<string, string>>;
  /** Item → agents who must not get it. */
  forbid?: Readonly<Record<string, readonly string[]>>;
  /** The items of each list share a bundle. They still count one by one toward c. */
  together?: readonly (readonly string[])[];
  /** No two items of a list share a bundle. */
  apart?: readonly (readonly string[])[];
  /** Items in a bundle: one limit for all agents, or limits by name. */
  size?: { min?: number | Readonly<Record<string, number>>; max?: number | Readonly<Record<string, number>> };
  /** Bundle sizes differ by at most one. */
  equalSizes?: boolean;
  /**
   * Each of the `agents` gets from `min` to `max` of the `items`; either list is by default all. With `jointly`, the
   * agents get that many together. With `neverAlone`, none or at least two. `name` is what messages call the items.
   */
  quota?: readonly {
    items?: readonly string[];
    agents?: readonly string[];
    jointly?: boolean;
    min?: number;
    max?: number;
    neverAlone?: boolean;
    name?: string;
  }[];
  /**
   * Each of the `agents`, by default all, has a total from `min` to `max` in the dimension, by its own values. In
   * `group`, the dimension is a column of numbers.
   */
  capacity?: readonly { dimension: string; min?: Value; max?: Value; agents?: readonly string[] }[];
  /** Item → who holds it now. An item that is left out is new, and a holder who is no agent is leaving. */
  from?: Readonly<Record<string, string>>;
  /** At most this many items leave the agent who holds them in `from`. */
  maxMoves?: number;
  /**
   * An item may stay unassigned, but only if a rule bars every agent who values it from adding it, along with the items
   * that it must stay together with. Not for chores.
   */
  leftover?: boolean;
  /**
   * For `group`: what to meet where possible. The first of each `with` pair would like to be with the second. No two of
   * a `without` list should share a group.
   */
  wishes?: { with?: readonly (readonly string[])[]; without?: readonly (readonly string[])[] };
}

export type RuleName = Exclude<keyof Rules, "version">;
