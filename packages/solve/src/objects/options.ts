// The options of every job that takes a list of objects.
import type { Allocation, Rules, Value } from "@fairdim/model";
import { type OptionTable, RULE_COLUMN_OPTIONS } from "@fairdim/model/internal";
import type { Field } from "./fields.js";
import type { RulesFor } from "./object-list.js";

export type Fields<Item> = Field<Item> | readonly Field<Item>[];

/** How to read a list of objects. */
export interface ObjectOptions<Item> {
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
  /** The field that names who must get each object. A blank leaves it free. */
  pinColumn?: Field<Item>;
  /** The field that names who holds each object now. A blank is a new object. */
  fromColumn?: Field<Item>;
  /** Objects with the same value in such a field stay together. */
  togetherColumn?: Fields<Item>;
  /** Objects with the same value in such a field are kept apart. */
  apartColumn?: Fields<Item>;
  /** Fields that list who may not get the object. */
  forbidColumn?: Fields<Item>;
  /** Fields that list the only ones who may get the object. An empty list leaves it free. */
  allowColumn?: Fields<Item>;
  /** Fields that list the objects, or their names, that this one must not be with. */
  avoidColumn?: Fields<Item>;
  /** Limits for every bundle: `position=keeper:1..2`, or `rack:..2` for each value of a field. */
  quota?: string | readonly string[];
  /** Objects of which a bundle has none or at least two: `gender=F`, or `gender` for each value. */
  neverAlone?: string | readonly string[];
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
