import type { Problem } from "@fairdim/model/internal";
import { exactSearchFits, localSearchFits } from "@fairdim/search/internal";
import type { Run } from "../run.js";
import { TUNING } from "../tuning.js";
import type { WorkerHandle } from "../workers/handle.js";
import type { Runner } from "../workers/scheduler.js";
import type { Bounds, Found } from "./bounds.js";

/** More workers on one kind of search bring less and less, and each holds a copy of the problem's values. */
export function workersPerSearch({ values }: Problem, threads: number): number {
  return values.length > TUNING.copiedValues ? 1 : Math.min(threads, TUNING.workersPerSearch);
}

export function stretchEnd(run: Run): number {
  return Math.min(run.deadline, Date.now() + TUNING.stretch);
}

/** Local search for the next lower c. */
export function localSearchRunner(bounds: Bounds, run: Run, worker: WorkerHandle, delay: number): Runner {
  let known: Found | undefined;
  return {
    name: "search",
    worker,
    delay,
    weight: () => (localSearchFits(bounds.problem, bounds.upper) ? 1 : 0),
    async step() {
      const { upper, best } = bounds;
      const isNew = best !== known;
      known = best;
      const result = await worker.call((host, fresh) =>
        host.find(upper, isNew || fresh ? best?.owners : undefined, 1e6, stretchEnd(run)),
      );
      bounds.record(result, upper, "search");
    },
  };
}

/** One part of the tree at one c. */
interface Effort {
  milliseconds: number;
  progress: number;
  refuted: boolean;
}

/** The weight of a depth-first search: high if it looks set to finish in the time left, low if it is nowhere near. */
function weightOf({ milliseconds, progress, refuted }: Effort, run: Run): number {
  if (refuted) return 0;
  if (milliseconds < 4 * TUNING.stretch) return 0.5;
  const overrun =
    (milliseconds * (1 - progress)) / progress / Math.min(run.deadline - Date.now() + 1, 1000 * milliseconds);
  return overrun < 0.3 ? 6 : overrun < 3 ? 2 : overrun < 100 ? 0.4 : 0.04;
}

/** Depth-first search with its tree cut into one part for each worker. A "no" needs every part. */
export function exactSearchRunners(bounds: Bounds, run: Run, workers: WorkerHandle[]): Runner[] {
  const efforts = new Map<number, Effort[]>();
  const effortsAt = (c: number): Effort[] => {
    const known = efforts.get(c) ?? workers.map(() => ({ milliseconds: 0, progress: 0, refuted: false }));
    efforts.set(c, known);
    return known;
  };
  return workers.map((worker, index) => {
    const part = workers.length > 1 ? { index, count: workers.length } : undefined;
    const weightAt = (c: number): number =>
      exactSearchFits(bounds.problem, c) ? weightOf(effortsAt(c)[index], run) : 0;
    const weightedTime = (c: number): number => (effortsAt(c)[index].milliseconds + 1) / weightAt(c);
    return {
      name: "branch",
      worker,
      delay: 1 + index,
      weight: () => Math.max(...bounds.questions.map(weightAt)),
      async step() {
        const { questions } = bounds;
        const c = questions.reduce((a, b) => (weightedTime(b) < weightedTime(a) ? b : a));
        const effort = effortsAt(c)[index];
        const result = await worker.call((host) => host.prove(c, questions, part, 1e6, stretchEnd(run)));
        const { outcome, progress = 0, statistics } = result;
        Object.assign(effort, {
          milliseconds: effort.milliseconds + TUNING.stretch,
          progress,
          refuted: outcome?.status === "refuted",
        });
        const isWhole = !effort.refuted || effortsAt(c).every(({ refuted }) => refuted);
        bounds.record(isWhole ? result : { statistics }, c, "branch");
      },
    };
  });
}
