import { createYielder, type Limits, type Problem, stoppedBy } from "@fairdim/model/internal";
import type { Remote } from "comlink";
import { type Run, within } from "../run.js";
import { TUNING } from "../tuning.js";
import { type BlockingEngine, EngineHost } from "./engine-host.js";
import type { Platform } from "./platform.js";
import { Pool, type Request } from "./pool.js";
import type { PoolWorker } from "./pool-worker.js";

type Host = Remote<EngineHost> | EngineHost;

/** `fresh` says that the host has no state yet: this is the first task, or the worker that held it has died. */
type Task<Value> = (host: Host, fresh: boolean) => Value | Promise<Value>;

let handles = 0;

/**
 * A handle on one `EngineHost`, which is placed ("seated") on a worker of the pool when it is first used. It does one
 * task at a time. Where no worker can start, as under a content security policy, it works on the calling thread.
 */
export class WorkerHandle {
  private readonly problem: Problem;
  private readonly run: Run;
  private readonly pool: Pool;
  private readonly limits: Limits;
  private readonly seat = `seat ${handles++}`;
  private readonly yieldTurn = createYielder();
  private seatedOn: PoolWorker | undefined;
  private local: EngineHost | undefined;
  /** Gives up the task that waits or runs. */
  private cancel: (() => void) | undefined;

  constructor(problem: Problem, run: Run, platform: Platform, seed: number = run.seed) {
    this.problem = problem;
    this.run = run;
    this.pool = Pool.of(platform);
    this.limits = { deadline: run.deadline, seed };
  }

  /** Whether `block` would have to wait for a worker, since other calls have them all. */
  get mustWait(): boolean {
    return !this.local && !this.pool.hasExclusiveRoom(this.run.threads ?? 0);
  }

  /** A short stretch of work. Rejects if the engine throws, the worker dies or the handle is closed. */
  call<Value>(task: Task<Value>): Promise<Value> {
    return this.perform(task, false);
  }

  async decide(name: BlockingEngine, c: number, run: Run, deadline: number): ReturnType<EngineHost["decide"]> {
    const attempt = await this.block((host, until) => host.decide(name, c, until), run, deadline);
    return attempt ?? { outcome: stoppedBy(run.signal) };
  }

  /**
   * Runs a task that cannot pause, and ends its worker if it outstays the deadline. Time spent waiting for a worker
   * moves the deadline, as far as the run's.
   */
  async block<Value>(
    task: (host: Host, until: number) => Promise<Value>,
    run: Run,
    deadline: number,
  ): Promise<Value | undefined> {
    const asked = Date.now();
    let until = deadline;
    let begin = (): void => {};
    const begun = new Promise<void>((resolve) => {
      begin = resolve;
    });
    const answer = this.perform((host) => {
      until = Math.min(run.deadline, deadline + Date.now() - asked);
      begin();
      return task(host, until);
    }, true);
    try {
      await within(run, Promise.race([begun, answer]), TUNING.engineGrace);
      return await within({ ...run, deadline: until }, answer, TUNING.engineGrace);
    } finally {
      this.close();
    }
  }

  /** Gives up any task, and frees the state. The next task starts afresh. */
  close(): void {
    this.cancel?.();
    const { seatedOn } = this;
    this.seatedOn = undefined;
    seatedOn?.unseat(this.seat);
    if (seatedOn) this.pool.retireIfIdle(seatedOn);
  }

  private perform<Value>(task: Task<Value>, exclusive: boolean): Promise<Value> {
    return new Promise((resolve, reject) => {
      let open = true;
      let running: PoolWorker | undefined;
      const runHere = async (fresh: boolean): Promise<void> => {
        await this.yieldTurn();
        if (open) resolve(await task(this.local as EngineHost, fresh));
      };
      const runOn = async (worker: PoolWorker): Promise<void> => {
        running = this.seatedOn = worker;
        const fresh = !worker.seats.has(this.seat);
        worker.seats.add(this.seat);
        try {
          if (fresh) await worker.run((table) => table.open(this.seat, this.problem, this.limits));
          worker.started = true;
          if (open) resolve(await worker.run(async ({ hosts }) => task(remoteHost(hosts, this.seat), fresh)));
        } catch (error) {
          if (worker.started || !worker.dead) reject(error);
          else request.refuse(error);
        } finally {
          running = undefined;
          // An exclusive worker must hold no state when the next handle gets it.
          if (exclusive) worker.unseat(this.seat);
          this.pool.release(worker);
        }
      };
      const request: Request = {
        exclusive,
        seatedOn: this.seatedOn,
        threads: this.run.threads ?? 0,
        grant: (worker) => void runOn(worker),
        refuse: (error) => {
          if (!open) return;
          this.moveToCallingThread(error);
          runHere(true).catch(reject);
        },
      };
      this.cancel = () => {
        if (!open) return;
        open = false;
        this.pool.withdraw(request);
        reject(new Error("it was stopped"));
        // A search reports back within its stretch. Other calls may have state on its worker, which is then spared.
        if (exclusive) running?.end("it was stopped");
        else running?.endAfter(TUNING.abandonedTime);
      };
      if (this.local) runHere(false).catch(reject);
      else this.pool.request(request);
    });
  }

  private moveToCallingThread(error: unknown): void {
    const cause = causeOf(error);
    const bundled = /Cannot find module|Invalid URL/.test(cause)
      ? ' For a bundle, see "Bundlers" in the README of @fairdim/solve.'
      : "";
    this.run.notes.add(`A worker could not start (${cause}), so its work ran on the calling thread.${bundled}`);
    this.local = new EngineHost();
    this.local.load(this.problem, this.limits);
  }
}

/** comlink follows a path of any depth, but its types stop at the first step. */
function remoteHost(hosts: unknown, seat: string): Remote<EngineHost> {
  return (hosts as Record<string, Remote<EngineHost>>)[seat];
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
