/** A computation that pauses often, and then yields the operations that it has done since the last pause. */
export type Task<Result> = Generator<number, Result>;

/** Runs a task for about this many operations. It has a `result` only once it has ended. */
export function advance<Result>(task: Task<Result>, work: number): { work: number; ended: boolean; result?: Result } {
  let done = 0;
  while (done < work) {
    const step = task.next();
    if (step.done) return { work: done, ended: true, result: step.value };
    done += step.value;
  }
  return { work: done, ended: false };
}

/** The same task, given up after this many operations. */
export function* within<Result>(task: Task<Result>, work: number): Task<Result | undefined> {
  for (let left = work; left > 0; ) {
    const step = task.next();
    if (step.done) return step.value;
    left -= step.value;
    yield step.value;
  }
  return undefined;
}
