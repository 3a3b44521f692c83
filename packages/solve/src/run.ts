import { createYielder, type Limits, limitsOf, oneOf, wholeNumber } from "@fairdim/model/internal";
import type { EngineName, SolveOptions } from "./options.js";
import type { Platform } from "./workers/platform.js";

/** The limits that all the work of one call shares. */
export interface Run extends Limits {
  engine: EngineName | "auto";
  threads: number | undefined;
  /** Slips in the call, and engines that refused or failed, in plain words. */
  notes: Set<string>;
  /** Loaded on first use, so that easy instances pay nothing for it. */
  platform(): Promise<Platform>;
}

export async function loadPlatform(): Promise<Platform> {
  return (await import("#platform")).platform;
}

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

export function isOver({ signal, deadline }: Run): boolean {
  return signal?.aborted === true || Date.now() >= deadline;
}

/** What a result says of a run whose work did not come to its own end. */
export function cutShort({ signal }: Run): { stopped: "aborted" | "time-limit" } {
  return { stopped: signal?.aborted ? "aborted" : "time-limit" };
}

/** Steps the searches in turn on the calling thread, until all are finished or the run is over. */
export async function runInTurns(searches: readonly { finished: boolean; step(): void }[], run: Run): Promise<void> {
  const yieldTurn = createYielder();
  for (let open = searches; open.length > 0; open = open.filter(({ finished }) => !finished)) {
    for (const search of open) {
      await yieldTurn();
      if (isOver(run)) return;
      search.step();
    }
  }
}

/** What waits on each signal. One listener serves them all, as Node.js warns of a leak at eleven. */
const watchers = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls `stop` when the signal is aborted. Gives a function that ends the watch. */
export function watch(signal: AbortSignal | undefined, stop: () => void): () => void {
  if (!signal) return () => {};
  if (signal.aborted) stop();
  const stops = watchers.get(signal) ?? new Set();
  if (!watchers.has(signal)) {
    watchers.set(signal, stops);
    signal.addEventListener?.("abort", () => {
      for (const each of stops) each();
    });
  }
  stops.add(stop);
  return () => void stops.delete(stop);
}

/** Waits for `work`, but only until the run is over or `grace` milliseconds later. Undefined if that came first. */
export async function within<Value>(
  { signal, deadline }: Run,
  work: Promise<Value>,
  grace = 0,
): Promise<Value | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let unwatch = (): void => {};
  const over = new Promise<undefined>((resolve) => {
    const stop = (): void => resolve(undefined);
    // Timers fire at once if they are longer than 2^31 ms.
    if (deadline - Date.now() < 2 ** 30) timer = setTimeout(stop, Math.max(0, deadline + grace - Date.now()));
    unwatch = watch(signal, stop);
  });
  try {
    return await Promise.race([work, over]);
  } finally {
    clearTimeout(timer);
    unwatch();
  }
}
