import { holderCount, type Problem, Random } from "@fairdim/model/internal";
import { type EqualSplit, equalSplit } from "./lattice/equal-split.js";
import { FairnessAnnealer } from "./local/fairness-annealing.js";
import { greedyStart } from "./local/greedy.js";
import { Leveller } from "./local/levelling.js";
import { MultiplierSearch } from "./local/multipliers.js";
import { ViolationCost } from "./local/violation-cost.js";
import { advance, type Task } from "./math/task.js";
import { isOn, type Method } from "./methods.js";
import { type Candidate, checkingCost, ifFair } from "./state/candidate.js";
import type { Lots } from "./state/lots.js";
import { Rankings } from "./state/rankings.js";
import { TUNING } from "./tuning.js";

/** Whether local search has anything to move, and enough memory to search for this c. */
export function localSearchFits(problem: Problem, target: number): boolean {
  const levels = problem.identical && problem.restrictions.length === 0;
  return holderCount(problem) > 1 && problem.itemCount > 0 && (levels || ViolationCost.fits(problem, target));
}

type LocalMethod = Extract<Method, "annealing" | "levelling" | "lattices" | "multipliers">;

/**
 * Local search that lowers the upper bound on the least c. Its methods take turns, by the work that each has done.
 * For agents who value alike, levelling is far faster where bundles are large, while annealing looks at the claims
 * themselves, and lattices join in if exactly equal shares may exist. For agents who differ, multipliers do most of
 * the work at c = 0.
 */
export class FairnessSearch {
  work = 0;
  /** The operations of each method. */
  readonly statistics: Record<LocalMethod, number> = { annealing: 0, levelling: 0, lattices: 0, multipliers: 0 };
  /** The same when the target last changed. */
  private earlier = this.statistics;
  private readonly lots: Lots;
  private readonly random: Random;
  private readonly rankings: Rankings;
  private readonly deadline: number;
  private readonly equalSplit: EqualSplit | undefined;
  /** The try of lattices that is under way, and how many have ended. */
  private latticeTask: Task<Int32Array | undefined> | undefined;
  private latticeTries = 0;
  private start: Int32Array | undefined;
  private startKeepsRules = true;
  private target = -1;
  private annealer: FairnessAnnealer | undefined;
  private leveller: Leveller | undefined;
  private multipliers: MultiplierSearch | undefined;

  constructor(lots: Lots, seed: number, deadline: number) {
    this.lots = lots;
    this.random = new Random(seed, 1);
    this.rankings = new Rankings(lots.problem);
    this.deadline = deadline;
    this.equalSplit = isOn("lattices") ? equalSplit(lots, new Random(seed, 3)) : undefined;
  }

  /** The greedy allocation, if it keeps the rules. Without rules it always does. */
  first(): Candidate | undefined {
    const { owners, rules } = greedyStart(this.lots);
    this.start = owners;
    this.startKeepsRules = rules.breaches === 0 && !this.lots.contradictory;
    this.work += 10 * this.lots.problem.values.length;
    return this.startKeepsRules ? { owners } : undefined;
  }

  /** Goes on from this allocation, which keeps the rules, when the target next changes. */
  adopt(owners: Int32Array): void {
    this.start = owners;
    this.startKeepsRules = true;
  }

  /** Searches for about this many operations for an allocation that keeps the rules and is fair up to `target`. */
  run(target: number, work: number): Candidate | undefined {
    if (!this.start) this.first();
    if (this.lots.contradictory) {
      this.work += work;
      return undefined;
    }
    if (target !== this.target) {
      this.target = target;
      this.annealer = undefined;
      this.earlier = { ...this.statistics };
    }
    const before = this.work;
    const [method, found] = this.takeTurn(work);
    this.statistics[method] += this.work - before;
    return found;
  }

  private takeTurn(work: number): [LocalMethod, Candidate | undefined] {
    if (this.equalSplit && this.isTurnOfLattices(this.equalSplit))
      return ["lattices", this.splitEqually(this.equalSplit, work)];
    if (this.isTurnOfMultipliers() && isOn("multipliers")) return ["multipliers", this.exchange(work)];
    if (this.isTurnOfLevelling() && isOn("levelling")) return ["levelling", this.level(work)];
    return ["annealing", this.anneal(work)];
  }

  private get mostEven(): Int32Array {
    return this.leveller?.bundles.owners ?? (this.start as Int32Array);
  }

  private isTurnOfLattices({ c }: EqualSplit): boolean {
    const work = this.statistics.lattices;
    if (c > this.target || !this.startKeepsRules) return false;
    const share = c === this.target || work < TUNING.latticeTrialWork ? TUNING.latticeRatio : TUNING.spareLatticeRatio;
    return work < ((this.work - work - TUNING.workBeforeLattices) * share) / 2 ** this.latticeTries;
  }

  private splitEqually({ attempt }: EqualSplit, work: number): Candidate | undefined {
    this.latticeTask ??= attempt(this.mostEven);
    const stretch = advance(this.latticeTask, work);
    this.work += stretch.work;
    if (stretch.ended) [this.latticeTask, this.latticeTries] = [undefined, this.latticeTries + 1];
    return stretch.result && ifFair(this.lots.problem, stretch.result, this.target, this.deadline);
  }

  /** A method's work on the present target. */
  private spentOn(method: LocalMethod): number {
    return this.statistics[method] - this.earlier[method];
  }

  private isTurnOfMultipliers(): boolean {
    const due = (this.spentOn("annealing") - TUNING.workBeforeMultipliers) * TUNING.multiplierRatio;
    if (this.target > 0 || !this.startKeepsRules || !MultiplierSearch.suits(this.lots.problem)) return false;
    return this.spentOn("multipliers") < due || !isOn("annealing");
  }

  private exchange(work: number): Candidate | undefined {
    const before = this.multipliers?.work ?? 0;
    this.multipliers ??= new MultiplierSearch(this.lots, this.start as Int32Array, this.random);
    const seemsFair = this.multipliers.run(work);
    this.work += this.multipliers.work - before + (seemsFair ? checkingCost(this.lots.problem) : 0);
    return seemsFair ? ifFair(this.lots.problem, this.multipliers.bundles.owners, 0, this.deadline) : undefined;
  }

  private isTurnOfLevelling(): boolean {
    const { problem } = this.lots;
    if (!problem.identical || problem.agentCount === 1 || !this.startKeepsRules) return false;
    // With large bundles, annealing should not start until levelling has done what it can.
    const large = problem.itemCount > TUNING.largeBundleSize * problem.agentCount;
    if (large && !this.annealer && !this.leveller?.hasBeenStuck) return true;
    return (
      this.spentOn("levelling") <= this.spentOn("annealing") * this.levellingRatio() ||
      !isOn("annealing") ||
      !ViolationCost.fits(problem, this.target)
    );
  }

  /** Levelling gets this much work for each unit of annealing. Of the two, only it can hit exactly equal shares. */
  private levellingRatio(): number {
    const { itemCount, agentCount, dimensionCount, leftover } = this.lots.problem;
    // Levelling seldom changes which items are left over.
    if (leftover) return 0.03;
    if (this.target === 0) return TUNING.maxLevellingRatio;
    return Math.min(TUNING.maxLevellingRatio, Math.max(0.03, (itemCount / agentCount / dimensionCount / 3) ** 2));
  }

  private level(work: number): Candidate | undefined {
    const { problem } = this.lots;
    this.leveller ??= new Leveller(this.lots, this.start as Int32Array, this.random);
    const { leveller, target } = this;
    const checkCost = checkingCost(problem);
    for (const end = this.work + work; this.work < end; ) {
      const before = leveller.work;
      const shouldCheck = leveller.advance(end - this.work, checkCost);
      this.work += leveller.work - before;
      if (!shouldCheck) continue;
      const found = ifFair(problem, leveller.bundles.owners, target, this.deadline);
      this.work += checkCost;
      if (found) return found;
    }
    return undefined;
  }

  private anneal(work: number): Candidate | undefined {
    if (!this.annealer) {
      const violations = new ViolationCost(this.lots, this.mostEven, this.target, this.rankings);
      this.annealer = new FairnessAnnealer(violations, this.random);
      this.work += 20 * this.lots.problem.values.length;
    }
    const { violations } = this.annealer;
    const fair = this.annealer.run(work);
    this.work += work;
    return fair ? { owners: violations.bundles.owners.slice(), removals: violations.removals() } : undefined;
  }
}
