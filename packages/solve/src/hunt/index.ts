import type { HuntOptions, HuntResult } from "./options.js";

export type { HuntOptions, HuntProgress, HuntResult } from "./options.js";

/**
 * Searches for an instance whose least c exceeds `options.c`. It climbs on the number of fair allocations until there
 * is none, shrinks that instance, and returns it once two engines, at least one exact, have confirmed it. The same
 * options give the same instance, unless the time limit cuts the shrinking short.
 *
 * The search runs on the calling thread, in short turns; use `shard` to spread it over cores or machines.
 *
 * @throws InputError (as a rejection) if an option is malformed, or the shape has too many allocations to count.
 */
export async function hunt(options: HuntOptions = {}): Promise<HuntResult> {
  // Loaded on first use, so that callers of `solve` pay nothing for it.
  return (await import("./hunt.js")).runHunt(options);
}
