import type { Problem } from "@fairdim/model/internal";
import { type Remote, wrap } from "comlink";
import type { Run } from "../run.js";
import { EngineHost } from "./engine-host.js";
import type { Platform, Thread } from "./platform.js";

export type Host = Remote<EngineHost> | EngineHost;

/**
 * A workbench on a worker of its own, started on first use. Where no worker can start, as under a page's content
 * security policy, it works on the calling thread instead.
 */
export class WorkerHandle {
  private readonly problem: Problem;
  private readonly run: Run;
  private readonly platform: Platform;
  private readonly seed: number;
  private thread: Thread | undefined;
  private host: Promise<Host> | undefined;

  constructor(problem: Problem, run: Run, platform: Platform, seed: number = run.seed) {
    this.problem = problem;
    this.run = run;
    this.platform = platform;
    this.seed = seed;
  }

  /** Rejects if the engine throws or the worker dies. */
  async call<Value>(use: (host: Host) => Value | Promise<Value>): Promise<Value> {
    this.host ??= this.open();
    const host = await this.host;
    if (this.thread) return this.unlessDead(this.thread, use(host));
    await new Promise((resolve) => setTimeout(resolve));
    return use(host);
  }

  /** Ends the worker at once. The next call starts a new one. */
  async close(): Promise<void> {
    const { thread } = this;
    this.thread = this.host = undefined;
    await thread?.terminate();
  }

  private unlessDead<Value>(thread: Thread, answer: Value | Promise<Value>): Promise<Value> {
    return Promise.race([answer, thread.died.then((cause) => Promise.reject(new Error(cause)))]);
  }

  private async open(): Promise<Host> {
    const limits = { deadline: this.run.deadline, seed: this.seed };
    let thread: Thread | undefined;
    try {
      thread = this.thread = this.platform.spawn();
      const host = wrap<EngineHost>(thread.endpoint);
      await this.unlessDead(thread, host.load(this.problem, limits));
      return host;
    } catch (error) {
      if (this.thread !== thread) throw error; // closed meanwhile
      this.run.notes.add(`A worker could not start (${causeOf(error)}), so its work ran on the calling thread.`);
      this.thread = undefined;
      await thread?.terminate();
      const host = new EngineHost();
      host.load(this.problem, limits);
      return host;
    }
  }
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
