import type { JobReading, JobResult } from "@fairdim/io/internal";
import { secondsLeft } from "./clock.js";
import { type ExitCode, exitCodeOf } from "./exit-codes.js";
import type { EffortFlags, OutputFlags } from "./flags.js";
import { interruptSignal } from "./interrupt.js";
import { announce, deliver, outputSeconds } from "./output.js";
import { liveLine } from "./progress.js";

/** The options by which a search is limited, stopped and watched. */
interface RunOptions<Progress> {
  timeLimit: number;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

/**
 * Runs a job on what was read, within the time limit and until Ctrl-C, and prints and writes its result.
 *
 * @param describe Words the search's progress for a terminal.
 * @param search It is given the solver, which is loaded only once the input has been found good.
 */
export async function runJob<Progress>(
  reading: JobReading,
  flags: EffortFlags & OutputFlags,
  describe: (progress: Progress) => string,
  search: (solver: typeof import("@fairdim/solve"), options: RunOptions<Progress>) => Promise<JobResult>,
): Promise<ExitCode> {
  const reserve = outputSeconds(reading, flags);
  const signal = interruptSignal();
  announce(reading, flags);
  const solver = await import("@fairdim/solve");
  let latest: Progress | undefined;
  const onProgress = (progress: Progress): void => {
    latest = progress;
  };
  const { stop } = liveLine(() => (latest ? describe(latest) : "starting"));
  const timeLimit = secondsLeft(flags.timeLimit, reserve);
  const result = await search(solver, { timeLimit, signal, onProgress }).finally(stop);
  await deliver(reading, result, flags);
  return exitCodeOf(result);
}
