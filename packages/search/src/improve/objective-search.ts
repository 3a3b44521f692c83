import { hasEqualWeights, Random } from "@fairdim/model/internal";
import { exactSearchFits } from "../exact/by-item.js";
import { TabuSearch } from "../local/tabu.js";
import { ViolationCost } from "../local/violation-cost.js";
import { enviesOf } from "../objectives/balance.js";
import { Incumbent, type SearchedObjective } from "../objectives/incumbent.js";
import { Bundles } from "../state/bundles.js";
import type { Candidate } from "../state/candidate.js";
import { type Lots, NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { annealing, exhausting, lattices, levelling, type Method, tabu } from "./methods.js";

/** Improves an objective without raising c. Several methods take turns, the more successful more often. */
export class ObjectiveSearch {
  readonly incumbent: Incumbent;
  private readonly methods: { run: Method; spent: number; weight: number }[] = [];
  /** Whether there are few enough allocations to search them all. */
  readonly small: boolean;
  /** For an objective with a method of its own, whether that has ended. */
  private ownEnded: boolean | undefined;

  /** `start` must keep the rules and be fair up to c. */
  constructor(lots: Lots, objective: SearchedObjective, start: Candidate, c: number, seed: number, deadline: number) {
    const { problem } = lots;
    const { agentCount: n, dimensionCount: l, identical } = problem;
    const free = lots.all.reduce((count, lot) => count + Number(lots.fixed[lot] === NONE), 0);
    const provable = free <= TUNING.maxProofLots && exactSearchFits(problem, c < problem.itemCount ? c : 0);
    const incumbent = new Incumbent(lots, objective, start, c, deadline, provable);
    const random = new Random(seed, 2);
    const add = (run: Method, weight: number, spent = 0): unknown => this.methods.push({ run, spent, weight });
    this.incumbent = incumbent;
    const { relaxedStart: owners } = objective;
    if (owners && c >= problem.itemCount && new Bundles(lots, owners).rules.breaches === 0) incumbent.adopt({ owners });
    const alike = identical && objective.symmetric && hasEqualWeights(problem) ? n : 1;
    this.small =
      (objective.allocations ?? lots.holders ** free / alike) <= TUNING.maxExhaustedAllocations &&
      (provable || !objective.ownMethod);
    if (provable) add(exhausting(incumbent), this.small ? 8 : free <= 40 && !objective.ownMethod ? 0.5 : 0.05);
    if (objective.methods?.includes("levelling") && identical && n > 1) add(levelling(incumbent, random), 4);
    if (objective.methods?.includes("tabu") && TabuSearch.suits(lots))
      add(tabu(incumbent, random), Math.min(30, (l / 4) ** 2), TUNING.turnWork);
    if (objective.pricer && ViolationCost.fits(problem, c))
      add(annealing(incumbent, objective.pricer, random), 1, identical ? TUNING.turnWork : 0);
    if (objective.ownMethod) this.addOwn(objective.ownMethod(incumbent, random), random);
    // The instance is too large for every method.
    if (this.methods.length === 0) incumbent.finish(false);
  }

  /** Adds the methods that pay only in a search that goes on until its time is up. Call it before the first step. */
  persist(seed: number): this {
    const run = lattices(this.incumbent, new Random(seed, 3));
    if (run) this.methods.push({ run, spent: 0, weight: TUNING.objectiveLatticeRatio });
    return this;
  }

  get worstEnvy(): number {
    return enviesOf(this.incumbent.lots.problem, this.incumbent.score.sums)[0] ?? 0;
  }

  /** Whether progress has stopped. It is judged by operations, not by the clock, so that a run repeats exactly. */
  get stalled(): boolean {
    const { work, progressAt, lots } = this.incumbent;
    if (this.ownEnded === false) return false;
    if (this.small) return work > TUNING.maxExhaustingWork;
    if (this.ownEnded) return true;
    const { values, agentCount, identical } = lots.problem;
    // Levelling converges several times faster than annealing.
    const patience =
      TUNING.objectivePatience + 1.5e6 * Math.min(100, agentCount) + (identical ? 20 : 100) * values.length;
    return work - progressAt > patience || work > (identical ? 2.5 : 5) * patience;
  }

  /** Gives one turn to the method that is furthest behind. It ends early when the work reaches `end`. */
  step(end = Infinity): void {
    const { incumbent } = this;
    if (incumbent.finished) return;
    const method = this.methods.reduce((a, b) => (b.spent / b.weight < a.spent / a.weight ? b : a));
    const { work, best } = incumbent;
    // The first turns are short, because an objective's own method is slow until its code has been compiled.
    const turn =
      this.ownEnded === undefined ? TUNING.turnWork : Math.min(TUNING.turnWork, TUNING.firstTurnWork + work / 2);
    method.run(Math.min(end, work + turn));
    incumbent.work += 1000;
    method.spent += (incumbent.work - work) * (incumbent.best === best ? 1 : 0.25);
  }

  /**
   * The method goes first, so that an exhaustive search has a good allocation to beat, unless that search is too short to
   * need one. When the method stops, lattices refine what it has reached, and then it is asked whether it has more to try.
   */
  private addOwn(own: (end: number) => boolean, random: Random): void {
    const { incumbent } = this;
    let refined: Candidate | undefined;
    const refine = (): void => {
      const [refining, start] = [this.small ? undefined : lattices(incumbent, random), incumbent.work];
      method.run = (turnEnd) => {
        refining?.(turnEnd);
        const idle = incumbent.work - Math.max(start, incumbent.progressAt);
        if (!refining || idle > TUNING.refiningPatience || incumbent.work - start > TUNING.maxRefiningWork)
          [method.run, refined] = [run, incumbent.best];
      };
    };
    const run: Method = (turnEnd) => {
      if (!own(turnEnd)) return;
      if (incumbent.best !== refined) refine();
      else [this.ownEnded, method.spent] = [true, Infinity];
    };
    const isTiny = this.small && (incumbent.objective.allocations ?? Infinity) <= TUNING.maxEnumeratedAllocations;
    const method = { run, spent: isTiny ? TUNING.turnWork : -TUNING.turnWork, weight: 1 };
    this.methods.push(method);
    this.ownEnded = false;
  }
}
