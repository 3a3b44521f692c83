import { type Remote, wrap } from "comlink";
import type { HostTable } from "./host-table.js";
import type { Thread } from "./platform.js";

/** One thread of the pool. It does one task at a time, so its death has one cause and fails one call. */
export class PoolWorker {
  /** The handles whose state lives here. */
  readonly seats = new Set<string>();
  /** Whether it was last given to an engine that cannot pause, and so must have it alone. */
  exclusive = false;
  busy = false;
  /** Whether it has ever answered. One that dies before that could not start. */
  started = false;
  dead = false;
  private readonly thread: Thread;
  private readonly table: Remote<HostTable>;
  private readonly onEnd: () => void;
  private failTask: ((error: Error) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(thread: Thread, onEnd: () => void) {
    this.thread = thread;
    this.table = wrap<HostTable>(thread.endpoint);
    this.onEnd = onEnd;
    void thread.died.then((cause) => this.end(cause));
  }

  get idle(): boolean {
    return !this.busy && this.seats.size === 0;
  }

  /** Marks it as given to a caller, who then waits for it, so the process must stay alive. */
  occupy(exclusive: boolean): void {
    clearTimeout(this.timer);
    this.busy = true;
    this.exclusive = exclusive;
    this.thread.keepAlive?.(true);
  }

  /** Rejects if the task throws or the worker ends. */
  run<Value>(task: (table: Remote<HostTable>) => Promise<Value>): Promise<Value> {
    // A race against `died` would keep every answer for as long as the worker lives.
    return new Promise<Value>((resolve, reject) => {
      this.failTask = reject;
      if (this.dead) reject(new Error("it had ended"));
      else task(this.table).then(resolve, reject);
    });
  }

  vacate(): void {
    clearTimeout(this.timer);
    this.busy = false;
    this.failTask = undefined;
    this.thread.keepAlive?.(false);
  }

  /** Frees a handle's state, once any task under way is done. */
  unseat(seat: string): void {
    if (this.seats.delete(seat) && !this.dead) void this.table.close(seat);
  }

  /** Nobody waits for it now. It ends after this long, unless it is occupied or vacated first. */
  endAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    if (this.dead) return;
    this.thread.keepAlive?.(false);
    this.timer = setTimeout(() => this.end("it was no longer needed"), milliseconds);
    // In browsers a timer is a number.
    this.timer.unref?.();
  }

  end(cause: string): void {
    if (this.dead) return;
    this.dead = true;
    clearTimeout(this.timer);
    void this.thread.terminate();
    this.failTask?.(new Error(cause));
    this.onEnd();
  }
}
