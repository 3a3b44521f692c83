// The fields of a caller's objects: their own properties, their getters, and dotted paths into nested objects.

type Unnested =
  string | number | boolean | bigint | symbol | Date | Iterable<unknown> | ((...given: never[]) => unknown);

/** The paths into nested objects, as deep as `DEEPEST`. */
type Path<Item, Above extends unknown[] = []> = Above["length"] extends 2
  ? never
  : { [Key in keyof Item & string]: `${Key}.${FieldAt<NonNullable<Item[Key]>, [...Above, Key]>}` }[keyof Item & string];

type FieldAt<Inner, Above extends unknown[]> = Inner extends Unnested
  ? never
  : Extract<keyof Inner, string> | Path<Inner, Above>;

/** A field of the caller's objects, or of any of them if they differ in type. `stats.speed` is a nested one. */
export type Field<Item> = Item extends string ? never : Extract<keyof Item, string> | Path<Item>;

/** The most keys in a path that is found unasked. */
const DEEPEST = 3;
/** Nested fields and getters are looked for in this many objects. */
const SAMPLED_OBJECTS = 50;

export function isPlain(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol");
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** The object that has a field, and the field's key there. A key may have dots of its own. */
export function locate(item: unknown, field: string): [owner: Record<string, unknown>, key: string] | undefined {
  if (!isObject(item)) return undefined;
  if (field in item) return [item, field];
  const dot = field.indexOf(".");
  return dot < 0 ? undefined : locate(item[field.slice(0, dot)], field.slice(dot + 1));
}

/** The getters of an object's class and of those that it extends. None of them is called. */
function gettersOf(object: object): string[] {
  const parent = Object.getPrototypeOf(object);
  if (parent === null || Object.getPrototypeOf(parent) === null) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(parent)).flatMap(([key, { get }]) => (get ? key : []));
  return [...own, ...gettersOf(parent)];
}

/** The objects' getters and nested fields, and any field that holds a list, a date or another of the objects. */
export function indirectFields(items: readonly unknown[], isItem: (value: unknown) => boolean): string[] {
  const found = new Set<string>();
  const visit = (object: object, path: string[]): void => {
    for (const [key, value] of Object.entries(object)) {
      const isNested = isObject(value) && !(Symbol.iterator in value || value instanceof Date || isItem(value));
      if (isNested && path.length + 1 < DEEPEST) visit(value, [...path, key]);
      else if (typeof value !== "function" && (path.length > 0 || !isPlain(value))) found.add([...path, key].join("."));
    }
    for (const key of gettersOf(object)) found.add([...path, key].join("."));
  };
  for (const item of items.slice(0, SAMPLED_OBJECTS)) if (isObject(item)) visit(item, []);
  return [...found];
}
