import { TUNING } from "../tuning.js";

/** A piece of work on the calling thread. `used` is the time that it has had, on a clock that all of them share. */
interface Account {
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

const waiting = new Map<Account, () => void>();
let serving = false;
/** The `used` of the account that was served last. No account falls behind it by having been away. */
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
    let next: Account | undefined;
    for (const account of waiting.keys()) if (!next || account.used < next.used) next = account;
    const account = next as Account;
    const start = Date.now();
    clock = account.used;
    waiting.get(account)?.();
    waiting.delete(account);
    // The caller takes its step here.
    await undefined;
    account.used += Math.max(TUNING.shortestStep, Date.now() - start);
  }
  serving = false;
}

/**
 * Gives a function to await before each step on the calling thread. However many calls are under way, they share one
 * budget: each gets an equal part of the time, and timers, signals and messages are served between their turns.
 */
export function createYielder(): () => Promise<void> {
  const account = { used: clock };
  return () =>
    new Promise((resume) => {
      account.used = Math.max(account.used, clock);
      const earlier = waiting.get(account);
      waiting.set(account, () => {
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
