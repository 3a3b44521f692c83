import type { JobReading, JobResult } from "@fairdim/io/internal";
import { secondsLeft } from "./clock.js";
import type { ExitCode } from "./exit-codes.js";
import type { EffortFlags, OutputFlags } from "./flags.js";
import { interruptSignal } from "./interrupt.js";
import { announce, deliver, outputSeconds } from "./output.js";
import { liveLine } from "./progress.js";

/** It is given the solver, and the options by which it is limited, stopped and watched. */
type Search<Progress, Result> = (
  solver: typeof import("@fairdim/solve"),
  options: { timeLimit: number; signal: AbortSignal; onProgress(progress: Progress): void },
) => Promise<Result>;

type Limits = EffortFlags & { quiet?: boolean; reserve?: number; signal?: AbortSignal };

/** Loads the solver and runs a search until Ctrl-C or the time limit, with its progress shown on a terminal. */
export async function runSearch<Progress, Result>(
  { timeLimit, quiet, reserve, signal = interruptSignal() }: Limits,
  describe: (progress: Progress) => string,
  search: Search<Progress, Result>,
): Promise<Result> {
  const solver = await import("@fairdim/solve");
  let latest: Progress | undefined;
  const onProgress = (progress: Progress): void => {
    latest = progress;
  };
  const { stop } = liveLine(() => (latest ? describe(latest) : "starting"), quiet);
  return search(solver, { timeLimit: secondsLeft(timeLimit, reserve), signal, onProgress }).finally(stop);
}

/** Runs a job on what was read, and prints and writes its result. */
export async function runJob<Progress>(
  reading: JobReading,
  flags: EffortFlags & OutputFlags,
  describe: (progress: Progress) => string,
  search: Search<Progress, JobResult>,
): Promise<ExitCode> {
  const limits = { ...flags, reserve: outputSeconds(reading, flags), signal: interruptSignal() };
  announce(reading, flags);
  return deliver(reading, await runSearch(limits, describe, search), flags);
}
