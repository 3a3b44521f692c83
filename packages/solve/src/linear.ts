import {
  arithmeticOf,
  brokenConstraints,
  compareByGoals,
  costOf,
  createYielder,
  type Goal,
  type LinearGoal,
  Random,
} from "@fairdim/model/internal";
import { Bundles, bestFlow, type Candidate, type Incumbent, ifFair } from "@fairdim/search/internal";
import { isOver, type Run } from "./run.js";
import { TUNING } from "./tuning.js";
import type { WorkerHandle } from "./workers/handle.js";
import type { Runner } from "./workers/scheduler.js";

/** The exact methods for an objective that has a linear form: a min-cost flow, and an integer program. */
export class LinearMethods {
  /** The linear goals are at their optimum. An objective with `afterLinear` has further keys to improve. */
  solved = false;
  private readonly incumbent: Incumbent;
  private readonly goals: readonly LinearGoal[];

  constructor(incumbent: Incumbent) {
    this.incumbent = incumbent;
    this.goals = (!incumbent.finished && incumbent.objective.linear?.()) || [];
  }

  get suitsIlp(): boolean {
    const { all, holders } = this.incumbent.lots;
    return this.goals.length > 0 && all.length * holders <= TUNING.ilpNonZeros;
  }

  /** Solves the flow on the calling thread, in turns. */
  async tryFlow(run: Run): Promise<void> {
    const { incumbent, goals } = this;
    const { lots, c } = incumbent;
    const own = { ...run, deadline: Date.now() + TUNING.flowShare * (run.deadline - Date.now()) };
    const [steps, yieldTurn] = [bestFlow(lots, goals, new Random(run.seed, 5)), createYielder()];
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      await yieldTurn();
      if (isOver(own)) return;
    }
    const owners = step.value;
    if (!owners) return;
    // The checker knows only the rules, and an earlier goal may be held by further restrictions.
    const isKept =
      brokenConstraints(lots.problem, owners).length === 0 && new Bundles(lots, owners).rules.breaches === 0;
    const checked = isKept && ifFair(lots.problem, owners, c, run.deadline);
    if (checked) return this.conclude(checked, true);
    incumbent.relaxed = owners;
    incumbent.raiseBound(arithmeticOf(goals[0]).measure(costOf(goals[0], owners)), true);
    this.compareWithFlow();
  }

  /** Ends the search if the best so far has reached the flow's bound. */
  compareWithFlow(): void {
    if (this.tiesWithFlow(this.incumbent.best)) this.conclude(this.incumbent.best, true);
  }

  /** Asks HiGHS once, for this share of the time that is left. `goals` are those that the objective was made from. */
  ilpRunner(goals: readonly Goal[], worker: WorkerHandle, share: number, run: Run, onStep: () => void): Runner {
    const { incumbent } = this;
    let asked = false;
    const step = async (): Promise<void> => {
      asked = true;
      const deadline = Date.now() + share * (run.deadline - Date.now());
      const minimum = await worker.block(
        (host, until) => host.minimise(goals, incumbent.c, incumbent.best, until),
        run,
        deadline,
      );
      if (!minimum || incumbent.finished) return;
      const { best, optimal, bound } = minimum;
      // The search may have shown meanwhile that HiGHS's tolerances hid a better allocation.
      const order = compareByGoals(this.goals, best.owners, incumbent.best.owners);
      if (optimal && order <= 0) this.conclude(best, this.tiesWithFlow(best));
      else if (!optimal) incumbent.raiseBound(bound, false);
      incumbent.adopt(best);
      onStep();
    };
    return { name: "ilp", worker, delay: -1, blocked: () => worker.mustWait, weight: () => (asked ? 0 : 1), step };
  }

  private tiesWithFlow({ owners }: Candidate): boolean {
    const { relaxed } = this.incumbent;
    return relaxed !== undefined && compareByGoals(this.goals, owners, relaxed) === 0;
  }

  private conclude(best: Candidate, exact: boolean): void {
    const { incumbent } = this;
    this.solved = true;
    if (incumbent.objective.afterLinear) incumbent.adopt(best);
    else incumbent.adoptProven(best);
    incumbent.finish(false);
    incumbent.exact = exact;
  }
}
