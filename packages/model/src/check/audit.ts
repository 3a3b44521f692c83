import type { Allocation } from "../instance/allocation.js";

/** An envy that outlasts the removal of one item. */
export interface EfxWitness {
  agent: string;
  other: string;
  /** From the other's bundle of goods, or from the agent's own chores. */
  item: string;
  /** What the item is worth to the agent. It is 0 only if the dimension is EFX up to any item that is worth more. */
  value: number;
}

/** One agent's bundle in one dimension, against its maximin share. Amounts are in the dimension's own unit. */
export interface MaximinShare {
  agent: string;
  dimension: string;
  value: number;
  /** Null if undecided. */
  share: number | null;
  /** Proven bounds on the share. */
  atLeast: number;
  atMost: number;
  /** The value over the share. Null if the share is undecided, or is 0, which every bundle meets. */
  ratio: number | null;
}

/** An allocation by the notions of one-dimensional fair division. Null always means undecided, and never "no". */
export interface Audit {
  /** Whether, in every dimension, every envy ends with the removal of any one item, even of one that is worth 0. */
  efx: boolean;
  /**
   * The smallest ratio of a bundle's value to its holder's maximin share: 1 or more if everybody has theirs. For chores
   * it is the largest, and 1 or less is good. It is 1 if every share is 0.
   */
  mms: number | null;
  /** Whether no allocation that keeps the rules is better for one agent in one dimension, and worse in none. */
  paretoOptimal: boolean | null;
  /** For each dimension in order, with a witness where it fails. */
  efxByDimension: { dimension: string; efx: boolean; witness?: EfxWitness }[];
  /** By agent, and then by dimension. */
  shares: MaximinShare[];
  /** No ratio is worse than this. It equals `mms` if that is decided. */
  mmsBound: number | null;
  /** If somebody is proven to miss their share: a partition whose worst bundle is better than what they have. */
  mmsWitness?: { agent: string; dimension: string; partition: Allocation };
  /** If it is not Pareto-optimal: a better allocation. */
  paretoWitness?: Allocation;
  /** Why something is undecided, what was rounded, and options that were ignored. */
  notes: string[];
}
