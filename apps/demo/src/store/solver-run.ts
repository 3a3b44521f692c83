import type { Progress, SolveOptions } from "@fairdim/solve";
import { expose, proxy } from "comlink";
import type { Work } from "../work/work.js";
import { type Connection, connect } from "../workers/connect.js";
import type { Question } from "./reader.js";
import type { RunView } from "./view.js";

/** What is asked of a solver besides its options. With `isOffer`, it only counts the moves that would even the start out. */
export type Task = Pick<Work, "start" | "byHand" | "evenOut"> & { isOffer?: true };

/** The fields that a run adds to the work. */
export type Answer = Pick<Work, "result" | "allocation" | "offer">;

/** What a solver's worker exposes. It serves one run and is then ended, so no engine's thread or memory outlives the run. */
interface Solver {
  solve(input: unknown, options: unknown, onProgress: (progress: Progress) => void): Promise<Answer>;
  stop(): void;
}

/** Makes this worker a solver's worker. */
export function exposeSolver<Input, Options>(
  solve: (input: Input, options: Options & Pick<SolveOptions, "signal" | "onProgress">) => Promise<Answer>,
): void {
  const controller = new AbortController();
  const solver: Solver = {
    solve: (input, options, report) =>
      solve(input as Input, {
        ...(options as Options),
        signal: controller.signal,
        onProgress: (step) => void report(step),
      }),
    stop: () => controller.abort(),
  };
  expose(solver);
}

/** Seconds past its limit before a solver is given up: this, and more for the loading and checking of a large table. */
const GRACE = 15;
const VALUES_A_SECOND = 50_000;

/** A search on a worker of its own, so that the table can be read and scrolled meanwhile. */
export class SolverRun {
  readonly view: RunView = { state: "running", started: Date.now(), seconds: 0, steps: [] };
  /** It never settles if the run is abandoned. */
  readonly answer: Promise<Answer>;
  private readonly solver: Connection<Solver>;
  private readonly grace: number;

  constructor({ startSolver, input, options, size }: Question, task: Task, onStep: () => void) {
    const { view } = this;
    const record = (step: Progress): void => {
      const last = view.steps.at(-1);
      if (last && last.c === step.c && last.lowerBound === step.lowerBound && last.phase === step.phase) return;
      view.steps.push(step);
      onStep();
    };
    this.solver = connect(startSolver());
    this.grace = GRACE + size / VALUES_A_SECOND;
    this.solver.expectWithin(options.timeLimit + this.grace);
    this.answer = this.solver
      .unlessDead<Answer>(this.solver.remote.solve(input, { ...options, ...task }, proxy(record)))
      .finally(() => {
        this.solver.end();
        view.state = "done";
        view.seconds = (Date.now() - view.started) / 1000;
      });
  }

  /** Makes `answer` settle now, with the best so far. */
  stop(): void {
    if (this.view.state !== "running") return;
    this.view.state = "stopping";
    this.solver.expectWithin(this.grace);
    void this.solver.remote.stop();
  }

  abandon(): void {
    this.solver.end();
  }
}
