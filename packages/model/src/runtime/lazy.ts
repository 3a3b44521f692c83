/** An object with one field, which is worked out now or else when it is first read. Either way it acts as plain data. */
export function lazyProperty<Key extends string, Value>(
  key: Key,
  make: () => Value,
  lazy: boolean,
): Record<Key, Value> {
  if (!lazy) return { [key]: make() } as Record<Key, Value>;
  let made: { value: Value } | undefined;
  const get = (): Value => {
    pending.delete(get);
    made ??= { value: make() };
    return made.value;
  };
  function set(this: object, value: Value): void {
    Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
  }
  pending.set(get, make);
  return Object.defineProperty({} as Record<Key, Value>, key, { get, set, enumerable: true, configurable: true });
}

const pending = new WeakMap<object, () => unknown>();

/** The function that would work a field out, as long as nobody has read or replaced that field. */
export function pendingInitialiser(object: object, key: string): object | undefined {
  const { get } = Object.getOwnPropertyDescriptor(object, key) ?? {};
  return get && pending.get(get);
}

type Merged<Parts> = Parts extends [infer First, ...infer Rest] ? First & Merged<Rest> : unknown;

/** Like spreading the parts into one object, but a lazy field stays unread. */
export function mergeKeepingGetters<const Parts extends object[]>(...parts: Parts): Merged<Parts> {
  const whole = {};
  for (const part of parts) {
    for (const key of Object.keys(part)) {
      const { get, set } = Object.getOwnPropertyDescriptor(part, key) as PropertyDescriptor;
      const content = get && pending.has(get) ? { get, set } : { value: Reflect.get(part, key), writable: true };
      Object.defineProperty(whole, key, { ...content, enumerable: true, configurable: true });
    }
  }
  return whole as Merged<Parts>;
}
