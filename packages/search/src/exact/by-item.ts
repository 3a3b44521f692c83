import { agentClasses, type Outcome, type Problem } from "@fairdim/model/internal";
import { closeDimensionsEarly, largestFirst, lotComparer } from "../state/lot-order.js";
import { type Lots, NONE } from "../state/lots.js";
import { shareFactors, valuationCount } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { type ExactOptions, type ExactSearch, LeafChecker } from "./exact-search.js";
import { PartialAllocation } from "./partial-allocation.js";
import { Pruning } from "./pruning.js";
import { TailTable } from "./tail-table.js";

/** Turns the search for any fair allocation into a search for better and better ones. */
export interface Cutoff {
  /** Whether swapping interchangeable agents or lots leaves an allocation as good as it was. */
  readonly symmetric: boolean;
  /** Its bound asks nothing of the bundles' values, so claims are tracked only if c needs them. */
  readonly ignoresClaims?: boolean;
  /** False only if no completion of the partial allocation is better than the best so far. At a leaf, whether it is better. */
  isPromising(partial: PartialAllocation, pruning: Pruning): boolean;
}

export interface ItemSearchOptions extends ExactOptions {
  cutoff?: Cutoff;
}

/** Whether the search by item, which suits every problem, fits in memory. */
export function exactSearchFits(problem: Problem, c: number): boolean {
  const { agentCount: n, dimensionCount: l, itemCount } = problem;
  const numbers = valuationCount(problem) * n * l * (c + 4);
  return c >= itemCount || (n * n <= TUNING.maxItemSearchClaims && numbers <= TUNING.maxItemSearchNumbers);
}

/**
 * Exact depth-first search for an allocation that is fair up to c. Large lots go first. Of agents who are
 * interchangeable, and of lots that are, it tries only the lexicographically first order.
 */
export class ItemSearch implements ExactSearch {
  nodes = 0;
  private readonly partial: PartialAllocation;
  private readonly pruning: Pruning;
  private readonly options: ItemSearchOptions;
  private readonly leaves: LeafChecker;
  private readonly factors: Float64Array;
  /** The previous agent of the same class, or `NONE`. */
  private readonly twins: Int32Array;
  /** Whether the lot at each depth is interchangeable with the one before. */
  private readonly repeats: Uint8Array;
  /** For each depth, the agents to try, and how many there are and have been tried. */
  private readonly choices: Int32Array[] = [];
  private readonly choiceCounts: Int32Array;
  private readonly tried: Int32Array;
  private readonly costs: Float64Array;
  private readonly tails: (TailTable | undefined)[] = [];
  private nextTail: number = TUNING.minTailLots;
  private readonly splitDepth: number;
  private splitNodes = 0;
  private spent = 0;
  private started = false;

  constructor(lots: Lots, c: number, options: ItemSearchOptions) {
    const { problem } = lots;
    const claims = c < problem.itemCount || options.cutoff !== undefined;
    const order = largestFirst(lots, claims ? Number.MAX_SAFE_INTEGER : 1);
    const fixed = order.filter((lot) => lots.fixed[lot] !== NONE).length;
    if (claims) closeDimensionsEarly(lots, order, fixed);
    this.partial = new PartialAllocation(
      lots,
      order,
      c,
      c < problem.itemCount || (claims && !options.cutoff?.ignoresClaims),
    );
    this.pruning = new Pruning(this.partial);
    this.options = options;
    this.leaves = new LeafChecker(c, options.deadline);
    this.factors = shareFactors(problem);
    const symmetric = options.cutoff?.symmetric ?? true;
    const classes = symmetric ? agentClasses(problem) : Int32Array.from(problem.weights.keys());
    this.twins = new Int32Array(lots.holders).fill(NONE);
    for (const [agent, leader] of classes.entries())
      if (leader < agent) this.twins[agent] = classes.lastIndexOf(leader, agent - 1);
    this.repeats = new Uint8Array(order.length + 1);
    const compare = lotComparer(lots);
    for (let depth = 1; depth < order.length && claims && symmetric; depth++) {
      if (compare(order[depth], order[depth - 1]) === 0) this.repeats[depth] = 1;
    }
    this.choiceCounts = new Int32Array(order.length + 1);
    this.tried = new Int32Array(order.length + 1);
    this.costs = new Float64Array(lots.holders);
    const levels = Math.ceil(Math.log(256 * (options.part?.count ?? 1)) / Math.log(Math.max(2, lots.holders))) + 1;
    this.splitDepth = options.part ? Math.min(order.length, fixed + levels) : NONE;
    if (problem.agentCount !== 2 || problem.leftover || !claims || options.cutoff) this.nextTail = Infinity;
  }

  get work(): number {
    return this.spent + this.partial.bundles.rules.work + this.partial.work + this.pruning.work + this.leaves.work;
  }

  get progress(): number {
    let [done, weight] = [0, 1];
    for (let depth = 0; depth <= this.partial.depth && this.choiceCounts[depth] > 0; depth++) {
      weight /= this.choiceCounts[depth];
      done += weight * Math.max(0, this.tried[depth] - 1);
    }
    // While longer tail tables are to come, the tree so far says little. The tables are then most of the work.
    const most = TailTable.mostLots(this.partial);
    if (this.nextTail === Infinity || most < TUNING.minTailLots || this.partial.order.length > 2 * most + 3)
      return done;
    return Math.max(done, Math.min(0.5, this.work / (4 * TailTable.cost(this.partial, most))));
  }

  /** It can be called again after it has found an allocation, and then looks for the next. */
  run(work: number): Outcome | undefined {
    const { partial, choiceCounts, tried } = this;
    const end = this.work + work;
    if (!this.started) {
      this.started = true;
      const found = !partial.bundles.lots.contradictory && this.enter(NONE);
      if (found) return found;
    }
    for (let steps = 1; ; steps++) {
      const { depth } = partial;
      if (tried[depth] === choiceCounts[depth]) {
        if (depth === 0) return this.leaves.verdict;
        partial.pop();
        continue;
      }
      if (steps % 4 === 0 || partial.order.length > 1000) {
        if (this.work >= end) return undefined;
        this.extendTails();
      }
      const agent = this.choices[depth][tried[depth]++];
      partial.push(agent);
      const found = this.enter(agent);
      if (found) return found;
    }
  }

  /** Visits the node that the partial allocation has just reached, and lists its children. */
  private enter(agent: number): Outcome | undefined {
    const { partial, options } = this;
    const { depth } = partial;
    this.nodes++;
    this.choiceCounts[depth] = this.tried[depth] = 0;
    if (!this.pruning.mayBecomeFair(agent) || (options.cutoff && !options.cutoff.isPromising(partial, this.pruning)))
      return undefined;
    if (options.part && depth === this.splitDepth && this.splitNodes++ % options.part.count !== options.part.index)
      return undefined;
    if (depth === partial.order.length) return this.leaves.check(partial.bundles);
    const tail = this.tails[partial.order.length - depth];
    if (tail) {
      const result = this.lookUp(tail);
      if (result !== "too many") return result;
    }
    this.listChoices(agent);
    return undefined;
  }

  private listChoices(previous: number): void {
    const { costs, twins, repeats } = this;
    const { problem, bundles, order, depth } = this.partial;
    const { holders } = bundles.lots;
    const lot = order[depth];
    this.choices[depth] ??= new Int32Array(bundles.lots.fixed[lot] === NONE ? holders : 1);
    const choices = this.choices[depth];
    let count = 0;
    for (let agent = repeats[depth] === 1 ? previous : 0; agent < holders; agent++) {
      if ((twins[agent] !== NONE && bundles.sizes[twins[agent]] === 0) || !bundles.rules.hasRoom(lot, agent)) continue;
      // A run of equal lots is dealt in the agents' order, so the first agent that can take more must come first.
      const cost = repeats[depth + 1] === 1 ? agent : this.branchCost(lot, agent);
      let at = count++;
      for (; at > 0 && costs[at - 1] > cost; at--) {
        costs[at] = costs[at - 1];
        choices[at] = choices[at - 1];
      }
      costs[at] = cost;
      choices[at] = agent;
    }
    this.choiceCounts[depth] = count;
    this.spent += 20 + count * (8 + 2 * problem.dimensionCount);
  }

  /** Orders the branches: lower where the lot does more good or less harm. Its home is first, the leftovers last. */
  private branchCost(lot: number, agent: number): number {
    const { problem, worth, bundles } = this.partial;
    const { dimensionCount: l, stride, weights, weightSum } = problem;
    if (agent === problem.agentCount) return Infinity;
    if (agent === problem.homes?.[lot]) return -Infinity;
    const due = weights[agent] / weightSum;
    const wanted = problem.identical || problem.chores ? 0 : 2;
    let cost = 0;
    for (let k = 0, own = worth.at(agent, agent); k < l; k++) {
      const factor = this.factors[agent * l + k];
      const share = bundles.lots.values[agent * stride + lot * l + k] * factor;
      cost += share * ((worth.sums[own + k] * factor + share / 2) / due - wanted);
    }
    return cost;
  }

  /** Builds a longer tail table once the search has cost as much as the table will. */
  private extendTails(): void {
    const { partial } = this;
    if (this.nextTail === Infinity || TailTable.cost(partial, this.nextTail) > this.work) return;
    const most = Math.min(TailTable.mostLots(partial), partial.order.length - this.splitDepth - 1);
    const lotCount = Math.min(most, this.nextTail);
    if (lotCount >= TUNING.minTailLots) {
      this.tails[lotCount] = new TailTable(partial, lotCount);
      this.spent += TailTable.cost(partial, lotCount);
    }
    // Sizes go up in twos and end on the largest, so that the smaller tables cost a third of it together.
    this.nextTail = lotCount === most ? Infinity : lotCount + 2 + ((most - lotCount) % 2);
  }

  private lookUp(tail: TailTable): Outcome | undefined | "too many" {
    const { partial } = this;
    const before = tail.work;
    const splits: number[] = [];
    const crowded = tail.forEachSplit(
      (split) => splits.push(split) > Math.min(TUNING.maxTailSplits, 2 ** tail.lotCount / 16),
    );
    this.spent += tail.work - before;
    if (crowded) return "too many";
    const start = partial.depth;
    let found: Outcome | undefined;
    for (let index = 0; index < splits.length && !found; index++) {
      let open = true;
      for (let bit = 0; bit < tail.lotCount && open; bit++) {
        const agent = (splits[index] >> bit) & 1 ? 0 : 1;
        open = partial.bundles.rules.hasRoom(partial.order[partial.depth], agent);
        if (open) partial.push(agent);
      }
      if (open && this.pruning.mayBecomeFair(NONE)) found = this.leaves.check(partial.bundles);
      while (partial.depth > start) partial.pop();
    }
    return found;
  }
}
