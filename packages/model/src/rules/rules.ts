import type { Value } from "../decimal.js";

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
}

export type RuleName = Exclude<keyof Rules, "version">;
