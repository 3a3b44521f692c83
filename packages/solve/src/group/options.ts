import type { GroupPlan, Match, Rules } from "@fairdim/model";
import type { OptionTable, WishOrder } from "@fairdim/model/internal";
import type { Field, RulesFor } from "../objects/object-list.js";

/** How to search for groups. */
export interface GroupSearchOptions {
  /** What should be alike. By default `auto`: averages first, then spreads while the average gap stays within 0.05. */
  match?: Match;
  /** Which wishes come before the averages. By default `first`: one for each row, and the pairs that should not meet. */
  wishes?: WishOrder;
  /**
   * For a trial: in place of the best split, one drawn at random from the most alike share of those that keep the rules
   * and sizes, such as `0.1` or `"10%"`.
   */
  draw?: number | string;
  /** With `draw`: so many further splits from the same share, for a permutation test. */
  draws?: number;
  /** Seconds of wall time at most, by default 10. The search usually ends by itself well before. */
  timeLimit?: number;
  /** By default 0. Another seed gives another split. */
  seed?: number;
  /** Aborting resolves with the best so far. It does not reject. */
  signal?: AbortSignal;
  onProgress?: (progress: { averageGap: number; seconds: number }) => void;
}

/** Which groups to form from a list of objects, and by which of their fields. */
export interface GroupOptions<Item extends object = object> extends GroupPlan, GroupSearchOptions {
  /** The fields to balance. By default those that hold numbers, and those that hold a few repeated texts. */
  columns?: readonly Field<Item>[];
  /** More fields, to balance value by value even if they hold numbers. */
  categories?: readonly Field<Item>[];
  /** Also balance each combination of these fields. */
  cross?: readonly Field<Item>[];
  /** The field that names the objects, in rules and in the result. By default `name` or `id`, else they are numbered. */
  id?: Field<Item>;
  /** A rule may give an object in place of its name. */
  rules?: Rules | RulesFor<Item>;
}

export const SEARCH_OPTIONS: OptionTable<GroupSearchOptions> = {
  match: "any",
  wishes: "any",
  draw: "any",
  draws: "any",
  timeLimit: "any",
  seed: "any",
  signal: "signal",
  onProgress: "function",
};

export const GROUP_OPTIONS: OptionTable<GroupOptions> = {
  groups: "any",
  groupSize: "any",
  sizes: "any",
  maxSize: "any",
  columns: "texts",
  categories: "texts",
  cross: "texts",
  id: "text",
  rules: "any",
  ...SEARCH_OPTIONS,
};
