import type { GroupPlan, Match, WishOrder } from "@fairdim/model";
import type { OptionTable } from "@fairdim/model/internal";
import type { Field } from "../objects/fields.js";
import { type Fields, OBJECT_OPTIONS, type ObjectOptions, type Worth } from "../objects/options.js";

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
export interface GroupOptions<Item extends object | string = object>
  extends GroupPlan,
    GroupSearchOptions,
    ObjectOptions<Item> {
  /** In place of `columns`: a number to balance, or a record of numbers and of texts to count. */
  values?: (item: Item) => Worth | boolean | Readonly<Record<string, Worth | boolean>>;
  /** Also balance each combination of these fields. */
  cross?: readonly Field<Item>[];
  /** Fields that list the objects, or their names, that this one would like to be with. */
  wishColumn?: Fields<Item>;
  /** Fields that hold earlier groups, whose members should not meet again. */
  mixColumn?: Fields<Item>;
  /** Fields that hold each object's groups, best first, or one that lists them. Fields named after the groups rate them. */
  choiceColumn?: Fields<Item>;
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
  values: "function",
  cross: "texts",
  wishColumn: "text or texts",
  mixColumn: "text or texts",
  choiceColumn: "text or texts",
  ...OBJECT_OPTIONS,
  ...SEARCH_OPTIONS,
};
