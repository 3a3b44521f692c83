// The options of every job that takes a list of objects.
import type { Allocation, RuleColumnOptions, Rules, Value } from "@fairdim/model";
import { type OptionTable, RULE_COLUMN_OPTIONS } from "@fairdim/model/internal";
import type { Field } from "./fields.js";
import type { RulesFor } from "./object-list.js";

export type Fields<Item> = Field<Item> | readonly Field<Item>[];

/** The options that take rules from columns, with fields for columns. Such a field may hold a list, also of the objects. */
type RuleFields<Item> = {
  [Key in keyof RuleColumnOptions]: Key extends "quota" | "neverAlone"
    ? RuleColumnOptions[Key]
    : Key extends "pinColumn" | "fromColumn"
      ? Field<Item>
      : Fields<Item>;
};

/** How to read a list of objects. */
export interface ObjectOptions<Item> extends RuleFields<Item> {
  /**
   * The fields to balance. One that holds text is counted value by value. By default they are chosen as the command
   * chooses columns, and `notes` says what was left out.
   */
  columns?: readonly Field<Item>[];
  /** More fields, to count value by value even if they hold numbers. */
  categories?: readonly Field<Item>[];
  /** The field that names the objects, in rules and in the result. By default `name` or `id`, else they are numbered. */
  id?: Field<Item>;
  /** What a missing number is: an `error`, `zero`, the field's `mean`, or a reason to `skip` its object. */
  missing?: "error" | "zero" | "mean" | "skip";
  /** A rule may give an object in place of its name, and a `Map` in place of a record. */
  rules?: Rules | RulesFor<Item>;
  /** An earlier result's `allocation`, to start from. Objects that it does not name are new. */
  from?: Allocation;
}

/** Who shares a list of objects, and what each object is worth. */
export interface SharingOptions<Item, Agent extends string = string> extends ObjectOptions<Item> {
  /** Names, or a count for the names `1`, `2`, …. It may be left out if `fromColumn` or `from` names them all. */
  agents?: number | readonly Agent[];
  /** In place of fields: what an item is worth to an agent, as one number, or as a number for each dimension. */
  values?: (item: Item, agent: Agent) => Worth | Readonly<Record<string, Worth>>;
}

/** A value, which may be missing. */
export type Worth = Value | null | undefined;

export const OBJECT_OPTIONS: OptionTable<ObjectOptions<object>> = {
  columns: "texts",
  categories: "texts",
  id: "text",
  missing: "any",
  rules: "any",
  from: "any",
  ...RULE_COLUMN_OPTIONS,
};

export const SHARING_OPTIONS: OptionTable<SharingOptions<object>> = {
  agents: "any",
  values: "function",
  ...OBJECT_OPTIONS,
};
