import { type Remote, wrap } from "comlink";
import "./input-errors.js";

/** A running worker, and the object that it exposes. */
export interface Connection<Exposed> {
  remote: Remote<Exposed>;
  /** Settles as `answer` does, or rejects if the worker fails. comlink alone would wait for ever. */
  unlessDead<Value>(answer: Promise<Value>): Promise<Value>;
  /** The worker counts as failed, with `Overdue`, unless it is ended or this is called again within so many seconds. */
  expectWithin(seconds: number): void;
  /** Ends the worker, and with it every worker that it started. */
  end(): void;
}

/** Handles a worker's error, which would otherwise be raised again in the scope that started it. */
export function causeOf(event: ErrorEvent): string {
  event.preventDefault();
  return event.message ?? "its script could not be loaded";
}

export class Overdue extends Error {}

export function connect<Exposed>(worker: Worker, terminate = (): void => worker.terminate()): Connection<Exposed> {
  let fail: (error: Error) => void;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const died = new Promise<never>((_, reject) => {
    fail = reject;
  });
  died.catch(() => {});
  worker.addEventListener("error", (event) => fail(new Error(`A background worker failed: ${causeOf(event)}.`)));
  return {
    remote: wrap<Exposed>(worker),
    unlessDead: (answer) => Promise.race([answer, died]),
    expectWithin: (seconds) => {
      clearTimeout(timer);
      timer = setTimeout(
        () => fail(new Overdue("A background worker did not answer in time, and was ended.")),
        seconds * 1000,
      );
    },
    end: () => {
      clearTimeout(timer);
      terminate();
    },
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
