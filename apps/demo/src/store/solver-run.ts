import type { Instance, Result } from "@fairdim/model";
import type { Progress } from "@fairdim/solve";
import { proxy } from "comlink";
import type { Setup } from "../work/work.js";
import { type Connection, connect } from "../workers/connect.js";
import type { Solver } from "./solver.worker.js";
import type { RunView } from "./view.js";

/** Seconds past its limit before a solver is given up: this, and more for the loading and checking of a large table. */
const GRACE = 15;
const VALUES_A_SECOND = 50_000;

/** A call of `solve` on a worker of its own, so that the table can be read and scrolled meanwhile. */
export class SolverRun {
  readonly view: RunView = { state: "running", started: Date.now(), seconds: 0, steps: [] };
  /** It never settles if the run is abandoned. */
  readonly result: Promise<Result>;
  private readonly solver: Connection<Solver>;
  private readonly grace: number;

  /** The instance brings the rules. */
  constructor(instance: Instance, { read: _read, rules: _rules, ...options }: Setup, onStep: () => void) {
    const { view } = this;
    const record = (step: Progress): void => {
      const last = view.steps.at(-1);
      if (last && last.c === step.c && last.lowerBound === step.lowerBound && last.phase === step.phase) return;
      view.steps.push(step);
      onStep();
    };
    this.solver = connect(new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" }));
    this.grace = GRACE + instance.units.length / VALUES_A_SECOND;
    this.solver.expectWithin(options.timeLimit + this.grace);
    this.result = this.solver
      .unlessDead<Result>(this.solver.remote.solve(instance, options, proxy(record)))
      .finally(() => {
        this.solver.end();
        view.state = "done";
        view.seconds = (Date.now() - view.started) / 1000;
      });
  }

  /** Makes `result` settle now, with the best so far. */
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
