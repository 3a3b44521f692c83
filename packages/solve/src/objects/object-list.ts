import type { Rules } from "@fairdim/model";
import { listOf, makeDistinct, quote, readNumber, refusal, suggest, unusable } from "@fairdim/model/internal";

/** The name of a field of the caller's objects, or of any of them if they differ in type. */
export type Field<Item> = Item extends unknown ? Extract<keyof Item, string> : never;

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

/** What a field holds. A blank is `undefined`. */
export type Cell = number | string | undefined;

/** One field of every object. If it is `numeric`, each cell is a blank or a number, which may be written as text. */
export interface FieldColumn {
  name: string;
  cells: Cell[];
  numeric: boolean;
}

const EXAMPLE = '[{ name: "a", weight: 3 }, { name: "b", weight: 5 }]';
const NAMING_FIELDS = ["name", "id"];
/** Rules nest no deeper than this, so an object that refers to itself is left for the model to refuse. */
const DEEPEST_RULE = 5;

function isInOtherBase(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*0[box]/i.test(cell) && Number(cell) >= 0;
}

function isPlain(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol");
}

/** A caller's objects as a table with distinct names, and the way back from those names. It changes none of them. */
export class ObjectList<Item extends object> {
  /** From the `id` field, else from `name` or `id`, else `1`, `2`, …. A second `Sam` is `Sam (2)`. */
  readonly names: string[];
  /** The fields that hold only numbers, text, booleans or blanks, in the order met, without those that name. */
  readonly fields: string[];
  private readonly items: readonly Item[];
  private readonly keys: string[];
  private readonly positions: Map<unknown, number>;
  /** Names that several objects have, and which therefore point to none. */
  private readonly shared = new Set<string>();

  /** @throws InputError if this is no list of objects, or none of them has the field `id`. */
  constructor(items: readonly Item[], id?: string) {
    const iterable = typeof items === "object" && items !== null && Symbol.iterator in items && !(items instanceof Map);
    this.items = listOf(iterable ? [...items] : items, "items", EXAMPLE) as Item[];
    const plain = new Map<string, boolean>();
    for (const [at, item] of this.items.entries()) {
      if (typeof item !== "object" || item === null || Array.isArray(item))
        throw refusal.invalidValue`items[${at}]: expected an object, found ${quote(item)}. Write them like ${EXAMPLE}.`;
      for (const [key, value] of Object.entries(item)) plain.set(key, plain.get(key) !== false && isPlain(value));
    }
    this.keys = [...plain.keys()];
    const naming = id === undefined || id === null ? NAMING_FIELDS.filter((field) => plain.get(field)) : [id];
    const written = naming.length > 0 ? this.cells(naming[0], "id") : [];
    const given = this.items.map((_, at) => String(written[at] ?? at + 1));
    this.names = [...given];
    for (const at of makeDistinct(this.names)) this.shared.add(given[at]);
    this.fields = this.keys.filter((key) => plain.get(key) && !naming.includes(key) && !NAMING_FIELDS.includes(key));
    this.positions = new Map(this.items.map((item, at) => [item, at]));
    for (const [at, name] of this.names.entries()) this.positions.set(name, at);
  }

  /**
   * One field of every object, which may be a getter. Booleans count as text. `null`, `NaN` and `""` are blank.
   *
   * @throws InputError, at the place `option`, if no object has the field, or it holds something else.
   */
  cells(field: string, option: string): Cell[] {
    if (this.items.length > 0 && !this.items.some((item) => field in item))
      throw refusal.unknownName`${option}: no item has a field called ${quote(field)}. ${suggest(field, this.keys)}`;
    return this.items.map((item, at) => {
      const value: unknown = (item as Record<string, unknown>)[field];
      if (value === undefined || value === null || value === "" || Number.isNaN(value)) return undefined;
      if (typeof value === "string" || Number.isFinite(value)) return value as Cell;
      if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
      if (typeof value === "boolean" || typeof value === "bigint") return String(value);
      throw unusable(this.placeOf(at, field), value, "Give a finite number or text.");
    });
  }

  /**
   * A field as numbers if all its cells are numbers or blank, and otherwise as text.
   *
   * @throws InputError if it mixes values of the type `number` with other text.
   */
  column(name: string): FieldColumn {
    const given = this.cells(name, "columns");
    const hasNumbers = given.some((cell) => typeof cell === "number");
    // Beside real numbers, "0x1" can only be a number. Among texts it is more likely an id.
    const cells = given.map((cell) => (hasNumbers && isInOtherBase(cell) ? Number(cell) : cell));
    const text = cells.findIndex((cell) => cell !== undefined && !Number.isFinite(readNumber(cell)));
    if (text < 0 || !hasNumbers) return { name, cells, numeric: text < 0 };
    const remedy = `Give a number, or choose other "columns", or list ${quote(name)} in "categories".`;
    throw refusal.notANumber`${this.placeOf(text, name)}: ${quote(cells[text])} is not a number, but others are. ${remedy}`;
  }

  /** `items[3].rating`, for messages. */
  placeOf(at: number, field: string): string {
    return /^[a-z_$][\w$]*$/i.test(field) ? `items[${at}].${field}` : `items[${at}][${quote(field)}]`;
  }

  objectsOf(names: readonly string[]): Item[] {
    return names.map((name) => this.items[this.positions.get(name) as number]);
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
      const position = this.positions.get(value);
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
}
