import type { Rules } from "@fairdim/model";
import { listOf, makeDistinct, quote, refusal, suggest } from "@fairdim/model/internal";
import { columnOf, type FieldColumn } from "./column.js";
import { indirectFields, isPlain, locate } from "./fields.js";

/** Wherever `Shape` lists names, an object may stand for its name, and a `Map` may stand for a record. */
export type WithObjects<Shape, Item> = Shape extends readonly (infer Element)[]
  ? readonly (string extends Element ? Element | Item : WithObjects<Element, Item>)[]
  : Shape extends object
    ? string extends keyof Shape
      ? Shape | ReadonlyMap<Item | string, Shape[keyof Shape]>
      : { [Key in keyof Shape]: WithObjects<Shape[Key], Item> }
    : Shape;

/** Rules that may name an item by its object: `{ apart: [[ana, ben]], pin: new Map([[ana, "red"]]) }`. */
export type RulesFor<Item> = WithObjects<Rules, Item>;

const EXAMPLE = '[{ name: "a", weight: 3 }, { name: "b", weight: 5 }]';
const NAMING_FIELDS = ["name", "id"];
/** Rules nest no deeper than this, so an object that refers to itself is left for the model to refuse. */
const DEEPEST_RULE = 5;

/** Gives a part of a result the form that `JSON.stringify` writes. Cloning and comparing do not see that. */
export function withJson<Part extends object>(part: Part, toJson: () => unknown): Part {
  return Object.defineProperty(part, "toJSON", { value: toJson, configurable: true });
}

/** A caller's objects, or a list of names, as a table with distinct names, and the way back from those names. It changes none of them. */
export class ObjectList<Item> {
  readonly items: readonly Item[];
  /** From the `id` field, else from `name` or `id`, else `1`, `2`, …. A second `Sam` is `Sam (2)`. */
  readonly names: string[];
  /** The own properties that hold only numbers, text, booleans or blanks, in the order met. */
  readonly fields: string[];
  /** Those of them that name the objects, and so are no values by default. */
  readonly naming: string[];
  /** Getters, nested fields, and fields that hold something else. */
  readonly otherFields: string[];
  /** Names that several objects have, and which therefore point to none. */
  readonly shared: Set<string> = new Set();
  private readonly byName = new Map<unknown, number>();
  /** It is made on first use, since few calls look an object up. */
  private byObject: Map<unknown, number> | undefined;

  /** @throws InputError if this is no list of objects or of names, or none of them has the field `id`. */
  constructor(items: readonly Item[], id?: string) {
    const iterable = typeof items === "object" && items !== null && Symbol.iterator in items && !(items instanceof Map);
    this.items = listOf(iterable ? [...items] : items, "items", EXAMPLE) as Item[];
    const plain = new Map<string, boolean>();
    const objects = this.items.every((item) => typeof item === "string") ? [] : this.items;
    for (const [at, item] of objects.entries()) {
      if (typeof item !== "object" || item === null || Array.isArray(item))
        throw refusal.invalidValue`items[${at}]: expected an object, found ${quote(item)}. Write them like ${EXAMPLE}.`;
      for (const key of Object.keys(item)) {
        if (!isPlain(item[key as keyof Item])) plain.set(key, false);
        else if (!plain.has(key)) plain.set(key, true);
      }
    }
    this.fields = [...plain.keys()].filter((key) => plain.get(key));
    this.otherFields = indirectFields(objects, (value) => this.positionOf(value) !== undefined);
    this.naming = [id ?? [], NAMING_FIELDS.filter((field) => plain.get(field))].flat();
    const written = this.naming.length > 0 ? this.column(this.naming[0], "id").cells : [];
    const given = this.items.map((item, at) => String((typeof item === "string" && item) || (written[at] ?? at + 1)));
    this.names = [...given];
    for (const at of makeDistinct(this.names)) this.shared.add(given[at]);
    for (let at = 0; at < this.names.length; at++) this.byName.set(this.names[at], at);
  }

  has(field: string): boolean {
    return this.items.length === 0 || this.items.some((item) => locate(item, field));
  }

  /** @throws InputError, at the place `option`, if no object has the field. */
  values(field: string, option: string): unknown[] {
    if (!this.has(field)) {
      const remedy = suggest(field, [...this.fields, ...this.otherFields]);
      throw refusal.unknownName`${option}: no item has a field called ${quote(field)}. ${remedy}`;
    }
    return this.items.map((item) => {
      const [owner, key = ""] = locate(item, field) ?? [];
      return owner?.[key];
    });
  }

  /** @throws InputError if no object has the field, or it holds something else than numbers and text. */
  column(field: string, option = "columns"): FieldColumn {
    return columnOf(field, this.values(field, option), (at) => this.placeOf(at, field));
  }

  /** `items[3].rating`, for messages. */
  placeOf(at: number | undefined, field: string): string {
    if (at === undefined) return `items, field ${quote(field)}`;
    return /^[a-z_$][\w$.]*$/i.test(field) ? `items[${at}].${field}` : `items[${at}][${quote(field)}]`;
  }

  /** The name of an object of the list, or the same name again. Undefined for anything else. */
  nameOf(value: unknown): string | undefined {
    return this.names[this.positionOf(value) ?? -1];
  }

  /** The objects with these names. In JSON they give way to the names if they refer to each other or hold a `bigint`. */
  objectsOf(names: readonly string[]): Item[] {
    const objects = names.map((name) => this.items[this.byName.get(name) as number]);
    return withJson(objects, () => {
      try {
        return JSON.parse(JSON.stringify([...objects]));
      } catch {
        return objects.map((object) => this.nameOf(object));
      }
    });
  }

  /**
   * The same rules, with each object replaced by its name.
   *
   * @throws InputError if they give a name that several objects have.
   */
  withNames<Shape = Rules>(rules: WithObjects<Shape, Item> | undefined, place = "rules"): Shape | undefined {
    const named = (value: unknown, depth: number): unknown => {
      if (typeof value === "string" && this.shared.has(value)) {
        const remedy = 'Give the object itself, or set "id" to a field that tells them apart.';
        throw refusal.ambiguous`${place}: several items are called ${quote(value)}. ${remedy}`;
      }
      if (typeof value !== "object" || value === null || depth > DEEPEST_RULE) return value;
      const position = this.positionOf(value);
      if (position !== undefined) return this.names[position];
      if (Array.isArray(value)) return value.map((element) => named(element, depth + 1));
      const entries = value instanceof Map ? [...value] : Object.entries(value);
      const nameOf = (key: unknown): string => {
        const name = depth === 0 ? key : named(key, depth + 1);
        if (typeof name !== "object") return String(name);
        throw refusal.unknownName`${place}: a key is an object that is not in the list. Give the same object, not a copy.`;
      };
      return Object.fromEntries(entries.map(([key, entry]) => [nameOf(key), named(entry, depth + 1)]));
    };
    return named(rules, 0) as Shape | undefined;
  }

  private positionOf(value: unknown): number | undefined {
    if (typeof value !== "object") return this.byName.get(value);
    this.byObject ??= new Map(this.items.map((item, at) => [item, at]));
    return this.byObject.get(value);
  }
}
