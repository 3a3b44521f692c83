import type { Run } from "../run.js";
import type { BlockingEngine } from "../workers/engine-host.js";
import type { WorkerHandle } from "../workers/handle.js";
import type { Runner } from "../workers/scheduler.js";
import type { Bounds } from "./bounds.js";

export interface SolverPlan {
  name: Exclude<BlockingEngine, "branch">;
  /** The runner's weight at a given c; 0 if the engine should not be asked. */
  weightAt(c: number): number;
  delay: number;
  /** Milliseconds for the first try. These engines cannot resume, so each further try gets three times as long. */
  firstTry: number;
}

/** An exact engine that answers in one call: SAT, ILP or the DP. */
export function solverRunner(
  bounds: Bounds,
  run: Run,
  worker: WorkerHandle,
  { name, weightAt, delay, firstTry }: SolverPlan,
): Runner {
  /** Tries that ran out of time at each c; infinite where more time would not help. */
  const tries = new Map<number, number>();
  let refutedUpTo = -1;
  const triesAt = (c: number): number => (c <= refutedUpTo ? Infinity : (tries.get(c) ?? 0));
  const nextQuestion = (): number | undefined => {
    // Alone, the engine climbs from below, past any c that it could not settle.
    let from = bounds.asked ?? bounds.lower;
    while (bounds.asked === undefined && triesAt(from) === Infinity) from++;
    const questions =
      run.engine === name && (bounds.problem.restrictions.length === 0 || bounds.best) ? [from] : bounds.questions;
    const open = questions.filter((c) => c <= bounds.upper && triesAt(c) < Infinity && weightAt(c) > 0);
    return open.sort((a, b) => triesAt(a) - triesAt(b))[0];
  };
  let refused = false;
  return {
    name,
    worker,
    delay,
    blocked: () => worker.mustWait,
    weight() {
      const c = refused ? undefined : nextQuestion();
      return c === undefined ? 0 : weightAt(c);
    },
    async step() {
      const c = nextQuestion() as number;
      const overtaken = new AbortController();
      const watch = (): void => {
        if (c < bounds.lower || c > bounds.upper) overtaken.abort();
      };
      bounds.listeners.add(watch);
      const deadline = Math.min(run.deadline, Date.now() + firstTry * 3 ** triesAt(c));
      const { outcome, statistics } = await worker
        .decide(name, c, { ...run, signal: overtaken.signal }, deadline)
        .finally(() => bounds.listeners.delete(watch));
      bounds.record({ outcome, statistics }, c, name);
      // A "no" that is not exact leaves its question open, but to other engines.
      if (outcome.status === "refuted") refutedUpTo = Math.max(refutedUpTo, c);
      if (outcome.status !== "undecided") return;
      tries.set(c, outcome.why === "time" ? triesAt(c) + 1 : Infinity);
      refused = outcome.why === "unsupported" || outcome.why === "memory" || outcome.why === "error";
      if (outcome.why === "error" || (run.engine === name && outcome.why !== "time")) {
        run.notes.add(`The ${name} engine left c = ${c} undecided. ${outcome.reason}`);
      }
    },
  };
}

/** Runs the polynomial algorithm once, if its guarantee is better than the best so far. */
export function guaranteeRunner(bounds: Bounds, run: Run, worker: WorkerHandle, guarantee: number): Runner {
  let asked = false;
  const c = Math.min(guarantee, bounds.problem.itemCount);
  return {
    name: "polynomial",
    worker,
    delay: -1,
    blocked: () => worker.mustWait,
    weight: () => (!asked && c <= bounds.upper ? 1 : 0),
    async step() {
      asked = true;
      const { outcome, statistics } = await worker.decide("polynomial", c, run, run.deadline);
      bounds.record({ outcome, statistics }, c, "polynomial");
      if (outcome.status === "undecided" && outcome.why !== "time")
        run.notes.add(`The polynomial engine gave up. ${outcome.reason}`);
    },
  };
}
