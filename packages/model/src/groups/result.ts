import type { Allocation, Changes } from "../instance/allocation.js";

/**
 * What should be alike, after the sizes, the category counts and the wishes.
 *
 * - `averages`: those alone.
 * - `spreads`: the standard deviations equally with them.
 * - `auto`: averages first, then spreads while the average gap stays within 0.05.
 */
export type Match = "auto" | "averages" | "spreads";

/**
 * Which wishes come before the averages.
 *
 * - `first`: one for each row, and the pairs that should not meet. The others count once the average gap is within 0.05.
 * - `all`: every wish.
 */
export type WishOrder = "first" | "all";

/** One group, or the whole table. Each record is by column. A figure is `null` if all its cells are blank. */
export interface GroupFigures {
  size: number;
  averages: Record<string, number | null>;
  /** Standard deviations, dividing by the count. */
  spreads: Record<string, number | null>;
  /** For each category, the number of rows with each value. */
  counts: Record<string, Record<string, number>>;
}

/** The splits from which one was drawn at random. Each is as likely as any other. */
export interface Draw {
  /** They are the most alike this share of those that keep the rules and sizes. */
  share: number;
  /** The share that they made of a sample. Splits that tie all count, so it may be larger. */
  acceptable: number;
  /** Their largest gap in a column or in the share of a category value, in standard deviations. Absent if there is no limit. */
  maxGap?: number;
  /**
   * Rows that are nearly always or never together although no rule says so, and the share of draws in which they are.
   * Absent if there are too many rows or groups to tell.
   */
  pairs?: { rows: string[]; together: number }[];
}

/** Rows in groups. `leftover` lists the rows that sit out. */
export interface Grouped extends Changes {
  version: 1;
  /** `optimal`: proven that no split does better. `given`: the split was only measured. */
  status: "optimal" | "feasible" | "given";
  match?: Match;
  /** Present if there are wishes: the option `wishes`. */
  wishOrder?: WishOrder;
  seed?: number;
  /** Group → its rows. */
  allocation: Allocation;
  /** The largest difference between two groups' averages in any column, over that column's standard deviation. */
  averageGap: number;
  /** The same for their standard deviations. */
  spreadGap: number;
  /** The largest difference between two groups in the count of a category value, each less its due. */
  countGap: number;
  /** Present if some size is not as asked. `proven`: no split that keeps the rules has those sizes. */
  otherSizes?: { proven: boolean };
  /**
   * Present if there are choices: how many rows got each rank, the best first, and those who got none of theirs.
   * `proven`: no split does better at the sizes, and then at these. `exact` is false if that proof rests on floating point alone.
   */
  choices?: { ranks: { rank: string; count: number }[]; none: string[]; proven: boolean; exact?: boolean };
  /** Present if there are wishes. `unmet` has the `with` pairs that are parted, and the `without` rows that are not. */
  wishes?: { met: number; of: number };
  unmet?: { with: string[][]; without: string[][] };
  /** Present under the options of these names. `draws` has the further splits. */
  draw?: Draw;
  draws?: Allocation[];
  figures: Record<string, GroupFigures>;
  overall: GroupFigures;
  /** For a split that was given, the rules that it breaks. */
  brokenRules?: string[];
  /** Present if the search was cut short, so that another run may differ. */
  stopped?: "time-limit" | "aborted";
  notes: string[];
}

/** No split. `infeasible` is a proof that the rules cannot all hold, and `unknown` is not. */
export interface Ungrouped {
  version: 1;
  status: "infeasible" | "unknown";
  /** A few rules that cannot hold together. */
  clash?: string[];
  /** Present if a split keeps the rules, but time ran out before one was drawn. */
  draw?: Pick<Draw, "share">;
  stopped?: "time-limit" | "aborted";
  notes: string[];
}

export type GroupResult = Grouped | Ungrouped;
