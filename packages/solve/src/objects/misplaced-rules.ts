const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The options that share a name with a rule, each with a test of whether a value has the shape of that rule. */
const HAS_RULE_SHAPE: Record<string, (value: unknown) => boolean> = {
  quota: (value) => [value].flat().some(isObject),
  from: (value) =>
    value instanceof Map || (isObject(value) && Object.values(value).some((holder) => !isObject(holder))),
  wishes: isObject,
};

/** A rule that was written among the options gets a note and has no effect, even if an option has its name. */
export function withoutMisplacedRules<Options extends object>(options: Options): [options: Options, notes: string[]] {
  const misplaced = Object.keys(HAS_RULE_SHAPE).filter((name) => HAS_RULE_SHAPE[name](Object(options)[name]));
  if (misplaced.length === 0) return [options, []];
  return [
    { ...options, ...Object.fromEntries(misplaced.map((name) => [name, undefined])) },
    misplaced.map((name) => `The option "${name}" was ignored. It is a rule, so write rules: { ${name}: … }.`),
  ];
}
