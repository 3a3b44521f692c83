import { TUNING } from "../tuning.js";

/** A piece of work on the calling thread. `used` is the time that it has had, on a clock that all of them share. */
interface Caller {
  used: number;
}

function byMessage(resume: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(0);
}

// Taken now, so that a test's fake timers cannot stop a call. `setTimeout` comes last, as it idles for milliseconds.
const later: (resume: () => void) => unknown =
  Reflect.get(globalThis, "setImmediate") ?? (typeof MessageChannel === "function" ? byMessage : setTimeout);

const waiting = new Map<Caller, () => void>();
let serving = false;
/** The `used` of the caller that was served last. A caller that was idle is moved up to it, and so saves up no time. */
let clock = 0;
let lastBreak = 0;

async function serve(): Promise<void> {
  serving = true;
  // Lets the first caller reach its `await`, so that it resumes before this loop does.
  await undefined;
  while (waiting.size > 0) {
    if (Math.abs(Date.now() - lastBreak) >= TUNING.yieldInterval) {
      await new Promise<void>((resume) => later(resume));
      lastBreak = Date.now();
    }
    let next: Caller | undefined;
    for (const caller of waiting.keys()) if (!next || caller.used < next.used) next = caller;
    const caller = next as Caller;
    const start = Date.now();
    clock = caller.used;
    waiting.get(caller)?.();
    waiting.delete(caller);
    // The caller takes its step here.
    await undefined;
    caller.used += Math.max(TUNING.shortestStep, Date.now() - start);
  }
  serving = false;
}

/**
 * Gives a function to await before each step on the calling thread. However many calls are under way, they share one
 * budget: each gets an equal part of the time, and timers, signals and messages are served between their turns.
 */
export function createYielder(): () => Promise<void> {
  const caller = { used: clock };
  return () =>
    new Promise((resume) => {
      caller.used = Math.max(caller.used, clock);
      const earlier = waiting.get(caller);
      waiting.set(caller, () => {
        earlier?.();
        resume();
      });
      if (!serving) void serve();
    });
}

/** Work that yields wherever it can pause. */
export type Steps<Value> = Generator<void, Value, void>;

/** Does the work at once. With a signal it takes turns instead, since nothing else could run to abort it. */
export function paced<Value>(
  steps: Steps<Value>,
  signal: AbortSignal | undefined,
  ifAborted: () => Value,
): Value | Promise<Value> {
  if (signal) return inTurns(steps, signal, ifAborted);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

async function inTurns<Value>(steps: Steps<Value>, signal: AbortSignal, ifAborted: () => Value): Promise<Value> {
  const yieldTurn = createYielder();
  for (;;) {
    await yieldTurn();
    if (signal.aborted) return ifAborted();
    const step = steps.next();
    if (step.done) return step.value;
  }
}
