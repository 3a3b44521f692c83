import type { Limits } from "@fairdim/model/internal";
import type { EngineName } from "./options.js";
import { TUNING } from "./tuning.js";
import type { Platform } from "./workers/platform.js";

/** The limits that all the work of one call shares. */
export interface Run extends Limits {
  engine: EngineName | "auto";
  threads: number | undefined;
  signal: AbortSignal | undefined;
  /** Engines that refused or failed, in plain words. */
  notes: Set<string>;
  /** Loaded on first use, so that easy instances pay nothing for it. */
  platform(): Promise<Platform>;
}

export async function loadPlatform(): Promise<Platform> {
  return (await import("#platform")).platform;
}

export function isOver({ signal, deadline }: Run): boolean {
  return signal?.aborted === true || Date.now() >= deadline;
}

/** Gives a function to await between steps on the calling thread, so that timers, signals and messages are served. */
export function breather(): () => Promise<void> {
  let last = Date.now();
  return async () => {
    if (Date.now() - last < TUNING.breath) return;
    await new Promise((resolve) => setTimeout(resolve));
    last = Date.now();
  };
}

/** Waits for `work`, but only until the run is over or `grace` milliseconds later. Undefined if that came first. */
export async function within<Value>(
  { signal, deadline }: Run,
  work: Promise<Value>,
  grace = 0,
): Promise<Value | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stop = (): void => {};
  const over = new Promise<undefined>((resolve) => {
    stop = () => resolve(undefined);
    // Timers fire at once if they are longer than 2^31 ms.
    if (deadline - Date.now() < 2 ** 30) timer = setTimeout(stop, Math.max(0, deadline + grace - Date.now()));
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
  });
  try {
    return await Promise.race([work, over]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  }
}
