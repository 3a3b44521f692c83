import { isOver, type Run, within } from "../run.js";
import { TUNING } from "../tuning.js";
import { causeOf, type WorkerHandle } from "./handle.js";

/** Runs one engine, step by step, on a host of its own. */
export interface Runner {
  readonly name: string;
  readonly worker: WorkerHandle;
  /** Its share of the threads' time, relative to the other runners' weights. 0 while it has nothing to do. */
  weight(): number;
  /** Milliseconds that it counts as having had already, so that it starts later than others. */
  readonly delay: number;
  /** Whether its next step would only wait for other calls, so that any other runner should go first. */
  blocked?(): boolean;
  /** Works for a while, and records what it finds. */
  step(): Promise<void>;
}

/**
 * Steps the runners, `threads` at a time, until `finished` or the run is over, and then closes their handles. The one
 * furthest behind its weight goes next. A runner that throws, or whose worker dies, is dropped with a note.
 */
export async function schedule(runners: Runner[], threads: number, run: Run, finished: () => boolean): Promise<void> {
  const spent = new Map(runners.map((runner) => [runner, runner.delay]));
  const running = new Map<Runner, Promise<void>>();
  let ended = false;
  const launch = async (runner: Runner): Promise<void> => {
    const [start, weight] = [Date.now(), runner.weight()];
    try {
      await runner.step();
      spent.set(runner, (spent.get(runner) ?? 0) + (Date.now() - start + 1) / weight);
    } catch (error) {
      if (!ended)
        run.notes.add(`The ${runner.name} engine failed (${causeOf(error)}), and the run went on without it.`);
      spent.delete(runner);
    }
    running.delete(runner);
  };
  try {
    while (!finished() && !isOver(run)) {
      const ready = [...spent]
        .filter(([each]) => !running.has(each) && each.weight() > 0)
        .sort(([, a], [, b]) => a - b);
      for (const [each] of ready) if (running.size < threads && !each.blocked?.()) running.set(each, launch(each));
      if (running.size === 0 && ready.length > 0) running.set(ready[0][0], launch(ready[0][0]));
      if (running.size === 0) break;
      await within(run, Promise.race(running.values()), TUNING.lastAnswerGrace);
    }
    if (!finished()) await within(run, Promise.all(running.values()), TUNING.lastAnswerGrace);
  } finally {
    ended = true;
    for (const runner of runners) runner.worker.close();
  }
}
