/**
 * The methods that narrow the bounds on c. Each has a count of its work in a result's `statistics`, or names itself in
 * its `lowerBoundProof`, and each can be switched off so that the benchmark can measure what it wins.
 */
export const METHODS = [
  // Local search
  "annealing",
  "levelling",
  "lattices",
  "multipliers",
  // Exact search
  "by-item",
  "by-bundle",
  "by-removed-pair",
  // The other engines, where they join in unasked
  "sat",
  "ilp",
  "dp",
  "polynomial",
] as const;

export type Method = (typeof METHODS)[number];

/**
 * False if the environment variable `FAIRDIM_WITHOUT`, a list with commas, names the method. Workers inherit it. It can
 * leave a question open, but never changes a verdict.
 */
export function isOn(method: Method): boolean {
  // A browser has no environment, and so every method.
  const scope = globalThis as { process?: { env?: Record<string, string | undefined> } };
  return !scope.process?.env?.FAIRDIM_WITHOUT?.split(",").includes(method);
}
