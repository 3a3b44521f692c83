import * as v from "valibot";

/** Unlike `v.record`, this also looks at names such as `__proto__`, which are ordinary names here. */
export function byName(entry: v.GenericSchema): v.GenericSchema {
  return v.custom(
    (input) =>
      typeof input === "object" &&
      input !== null &&
      !Array.isArray(input) &&
      Object.values(input).every((value) => v.is(entry, value)),
  );
}

export const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const scalar = v.union([v.string(), v.number()]);
export const texts = v.array(v.string());
