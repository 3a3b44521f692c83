import { limitsOf, oneOf, wholeNumber } from "@fairdim/model/internal";
import type { SolveOptions } from "./options.js";
import { loadPlatform, type Run } from "./run.js";

/** Validates the options that limit a run, and starts its clock. */
export function startRun(
  options: Pick<SolveOptions, "engine" | "timeLimit" | "seed" | "threads" | "signal">,
  notes: readonly string[] = [],
): Run {
  return {
    ...limitsOf(options),
    engine: oneOf(options.engine, ["auto", "search", "branch", "ilp", "sat", "dp", "polynomial"], "engine"),
    threads: options.threads === undefined ? undefined : wholeNumber(options.threads, "threads", 1),
    notes: new Set(notes),
    platform: loadPlatform,
  };
}
