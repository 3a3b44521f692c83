import { isOver, type Run, within } from "../run.js";
import { TUNING } from "../tuning.js";
import { causeOf, type WorkerHandle } from "./handle.js";

/** One engine's share of the work, with a host of its own. */
export interface Job {
  readonly name: string;
  readonly worker: WorkerHandle;
  /** Its claim on the threads' time, against the other jobs'. 0 while it has nothing to do. */
  weight(): number;
  /** Milliseconds that it counts as having had already, so that it starts later than others. */
  readonly delay: number;
  /** Whether its next step would only wait for other calls, so that any other job should go first. */
  blocked?(): boolean;
  /** Works for a while, and records what it finds. */
  step(): Promise<void>;
}

/**
 * Runs jobs, `threads` at a time, until `finished` or the run is over, and then closes their handles. The job that is
 * furthest behind its weight goes next. A job that throws, or whose worker dies, is dropped with a note.
 */
export async function schedule(jobs: Job[], threads: number, run: Run, finished: () => boolean): Promise<void> {
  const spent = new Map(jobs.map((job) => [job, job.delay]));
  const running = new Map<Job, Promise<void>>();
  let ended = false;
  const launch = async (job: Job): Promise<void> => {
    const [start, weight] = [Date.now(), job.weight()];
    try {
      await job.step();
      spent.set(job, (spent.get(job) ?? 0) + (Date.now() - start + 1) / weight);
    } catch (error) {
      if (!ended) run.notes.add(`The ${job.name} engine failed (${causeOf(error)}), and the run went on without it.`);
      spent.delete(job);
    }
    running.delete(job);
  };
  try {
    while (!finished() && !isOver(run)) {
      const ready = [...spent].filter(([job]) => !running.has(job) && job.weight() > 0).sort(([, a], [, b]) => a - b);
      for (const [job] of ready) if (running.size < threads && !job.blocked?.()) running.set(job, launch(job));
      if (running.size === 0 && ready.length > 0) running.set(ready[0][0], launch(ready[0][0]));
      if (running.size === 0) break;
      await within(run, Promise.race(running.values()), TUNING.lastAnswerGrace);
    }
    if (!finished()) await within(run, Promise.all(running.values()), TUNING.lastAnswerGrace);
  } finally {
    ended = true;
    for (const job of jobs) job.worker.close();
  }
}
