import { TUNING } from "../tuning.js";
import type { Platform } from "./platform.js";
import { PoolWorker } from "./pool-worker.js";

/** A handle's request for a worker, for one task. */
export interface Request {
  /** For an engine that cannot pause. Only ending its worker interrupts it, so nothing else may live there. */
  exclusive: boolean;
  /** The worker that holds the handle's state, if any does. */
  seatedOn: PoolWorker | undefined;
  /** The caller's `threads`, which may ask for more than the machine's cores. */
  threads: number;
  grant(worker: PoolWorker): void;
  /** No worker could start. */
  refuse(error: unknown): void;
}

const pools = new WeakMap<Platform, Pool>();

/**
 * The workers that all calls share. They start when first needed, end when long idle, and are at most three for each
 * core. Searches of different calls take turns on one worker, first come first served, and keep their state there.
 */
export class Pool {
  private readonly platform: Platform;
  private readonly cores: number;
  private readonly workers = new Set<PoolWorker>();
  private readonly waiting = new Set<Request>();

  static of(platform: Platform): Pool {
    if (!pools.has(platform)) pools.set(platform, new Pool(platform));
    return pools.get(platform) as Pool;
  }

  private constructor(platform: Platform) {
    this.platform = platform;
    this.cores = platform.cores();
  }

  request(request: Request): void {
    this.waiting.add(request);
    this.dispatch();
  }

  withdraw(request: Request): void {
    this.waiting.delete(request);
  }

  /** Takes back a worker whose task is done. */
  release(worker: PoolWorker): void {
    worker.vacate();
    this.dispatch();
    this.retireIfIdle(worker);
  }

  retireIfIdle(worker: PoolWorker): void {
    if (worker.idle) worker.endAfter(TUNING.idleTime);
  }

  /** Whether an engine that cannot pause would get a worker at once. At least two may, so that no call blocks all others. */
  hasExclusiveRoom(threads: number): boolean {
    return this.computing(true) < Math.max(2, this.cores, threads);
  }

  private computing(exclusive: boolean): number {
    return [...this.workers].filter((worker) => worker.busy && worker.exclusive === exclusive).length;
  }

  private dispatch(): void {
    for (const request of this.waiting) {
      try {
        const worker = this.workerFor(request);
        if (!worker) continue;
        worker.occupy(request.exclusive);
        request.grant(worker);
      } catch (error) {
        request.refuse(error);
      }
      this.waiting.delete(request);
    }
  }

  private workerFor({ exclusive, seatedOn, threads }: Request): PoolWorker | undefined {
    if (exclusive) return this.hasExclusiveRoom(threads) ? this.unused(true) : undefined;
    const width = Math.max(this.cores, threads);
    if (this.computing(false) >= Math.max(1, width - this.computing(true))) return undefined;
    if (seatedOn && !seatedOn.dead) return seatedOn.busy ? undefined : seatedOn;
    // A call on its own has two kinds of search, and each of its runners gets a worker to itself.
    const shared = [...this.workers].filter((worker) => !worker.idle && !worker.exclusive);
    if (shared.length < Math.max(width, 2 * Math.min(width, TUNING.workersPerSearch))) return this.unused(false);
    return shared.filter(({ busy }) => !busy).sort((a, b) => a.seats.size - b.seats.size)[0];
  }

  /** An idle worker, if possible one that has the right engines loaded, or else a new one. */
  private unused(exclusive: boolean): PoolWorker {
    const idle = [...this.workers].filter((worker) => worker.idle);
    if (idle.length > 0) return idle.find((worker) => worker.exclusive === exclusive) ?? idle[0];
    const worker: PoolWorker = new PoolWorker(this.platform.spawn(), () => {
      this.workers.delete(worker);
      this.dispatch();
    });
    this.workers.add(worker);
    return worker;
  }
}
