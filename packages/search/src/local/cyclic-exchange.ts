import { hasEqualWeights, type Problem, type Random } from "@fairdim/model/internal";
import { shareFactors } from "../state/worth.js";
import { TUNING } from "../tuning.js";

/**
 * Local search for an allocation without any envy, for agents who differ. Where bundles are small, nearly every item
 * must then be with one of its *takers*, the few agents who value it most. Hardly any swap keeps that so, and this
 * search passes items round longer cycles instead. Envy that lasts weighs more and more.
 *
 * A *column* is one dimension of one agent's valuation. Chores count as negative values.
 */
export class CyclicExchange {
  work = 0;
  readonly owners: Int32Array;
  private readonly random: Random;
  private readonly n: number;
  private readonly l: number;
  /** `values[item * columns + column]`. */
  private readonly values: Float64Array;
  /** One over an average item's value in each column. */
  private readonly scales: Float64Array;
  /** At `item * n + agent`: the item's value to the agent, in average items, averaged over the dimensions. */
  private readonly appeal: Float64Array;
  /** Each item's takers, from the one who values it most. */
  private readonly takers: number[][];
  private readonly members: number[][];
  /** `sums[bundle * columns + column]`, and the weight of an envy there. */
  private readonly sums: Float64Array;
  private readonly weights: Float64Array;
  /** In each column, the value of its agent's own bundle. */
  private readonly own: Float64Array;
  /** Each item of the cycle goes to the owner of the next. */
  private readonly cycle: number[] = [];
  private readonly inCycle: Uint8Array;

  static suits(problem: Problem): boolean {
    const { agentCount: n, itemCount: m, values, identical, criterion, restrictions } = problem;
    const plain = !identical && criterion === "envy" && hasEqualWeights(problem) && restrictions.length === 0;
    // Among fewer than four agents, swaps are enough.
    return plain && n >= 4 && m >= n && m <= TUNING.maxCycleBundleSize * n && values.length <= TUNING.maxCycleValues;
  }

  constructor(problem: Problem, random: Random) {
    const { agentCount: n, itemCount: m, dimensionCount: l, stride } = problem;
    const sign = problem.chores ? -1 : 1;
    this.random = random;
    this.n = n;
    this.l = l;
    this.scales = shareFactors(problem).map((factor) => factor * m);
    this.values = new Float64Array(m * n * l);
    this.appeal = new Float64Array(m * n);
    for (let item = 0, at = 0; item < m; item++) {
      for (let column = 0; column < n * l; column++, at++) {
        const agent = Math.floor(column / l);
        this.values[at] = sign * problem.values[agent * stride + item * l + (column % l)];
        this.appeal[item * n + agent] += (this.values[at] * this.scales[column]) / l;
      }
    }
    this.owners = new Int32Array(m);
    this.members = Array.from({ length: n }, (): number[] => []);
    this.sums = new Float64Array(n * n * l);
    this.weights = new Float64Array(n * n * l).fill(1);
    this.own = new Float64Array(n * l);
    this.inCycle = new Uint8Array(n);
    const ranked = Array.from(this.owners, (_, item) =>
      random.shuffle([...problem.weights.keys()]).sort((a, b) => this.appeal[item * n + b] - this.appeal[item * n + a]),
    );
    this.takers = ranked.map((agents) => agents.slice(0, 1 + Math.floor(Math.sqrt(n))));
    // Sizes differ by at most one, and stay as they are.
    for (const [turn, item] of random.shuffle([...this.owners.keys()]).entries()) {
      const room = Math.floor(m / n) + Number(turn >= m - (m % n));
      const agent = ranked[item].find((agent) => this.members[agent].length < room) as number;
      this.owners[item] = agent;
      this.members[agent].push(item);
      for (let column = 0; column < n * l; column++)
        this.sums[agent * n * l + column] += this.values[item * n * l + column];
    }
    for (let column = 0; column < n * l; column++)
      this.own[column] = this.sums[Math.floor(column / l) * n * l + column];
    this.work += 200 * m * n;
  }

  /** Searches for about this many operations. True as soon as nobody envies: the sums are exact. */
  run(work: number): boolean {
    for (const end = this.work + work; this.work < end; ) {
      for (let left = TUNING.cyclesPerWeighting; left > 0; left--) if (this.draw()) this.attempt();
      if (this.updateWeights()) return true;
    }
    return false;
  }

  /** Walks from an item to one of its takers, on to one of that agent's items, and so on. True if it closes. */
  private draw(): boolean {
    const { cycle, inCycle, owners, members, takers, appeal, random, n } = this;
    for (const item of cycle) inCycle[owners[item]] = 0;
    cycle.length = 0;
    let gain = 0;
    for (let item = random.below(owners.length); ; ) {
      cycle.push(item);
      inCycle[owners[item]] = 1;
      this.work += 50;
      const first = owners[cycle[0]];
      const closes = cycle.length > 1 && takers[item].includes(first);
      const next = closes ? first : takers[item][random.below(takers[item].length)];
      gain += appeal[item * n + next] - appeal[item * n + owners[item]];
      if (closes) return gain > -TUNING.maxCycleLoss;
      if (inCycle[next] || cycle.length === TUNING.maxCycleLength) return false;
      item = members[next][random.below(members[next].length)];
    }
  }

  private attempt(): void {
    const { cycle, owners, members } = this;
    const allowed = this.costAround() - TUNING.cycleTemperature * Math.log(1 - this.random.next());
    this.shift(1);
    if (this.costAround(allowed) > allowed) {
      this.shift(-1);
      return;
    }
    const agents = cycle.map((item) => owners[item]);
    for (const [at, agent] of agents.entries()) {
      const taken = cycle.at(at - 1) as number;
      members[agent][members[agent].indexOf(cycle[at])] = taken;
      owners[taken] = agent;
    }
  }

  /** Changes the sums as the cycle would (sign 1), or undoes that (sign −1). */
  private shift(sign: number): void {
    const { cycle, owners, values, sums, own, l } = this;
    const columns = own.length;
    for (let at = 0; at < cycle.length; at++) {
      const agent = owners[cycle[at]];
      const given = cycle[at] * columns;
      const taken = cycle[at > 0 ? at - 1 : cycle.length - 1] * columns;
      for (let column = 0; column < columns; column++)
        sums[agent * columns + column] += sign * (values[taken + column] - values[given + column]);
      for (let column = agent * l; column < (agent + 1) * l; column++) own[column] = sums[agent * columns + column];
    }
    this.work += 2 * cycle.length * columns;
  }

  /** The cost of all envy that the cycle's agents feel or cause. It stops adding once that is above `limit`. */
  private costAround(limit = Infinity): number {
    const { cycle, inCycle, owners, sums, weights, scales, own, n, l } = this;
    const columns = own.length;
    const fixed = TUNING.violationBaseCost;
    let cost = 0;
    for (let at = 0; at < cycle.length && cost <= limit; at++) {
      const agent = owners[cycle[at]];
      for (let column = 0, cell = agent * columns; column < columns; column++, cell++)
        if (sums[cell] > own[column]) cost += weights[cell] * ((sums[cell] - own[column]) * scales[column] + fixed);
      for (let column = agent * l; column < (agent + 1) * l; column++) {
        for (let other = 0, cell = column; other < n; other++, cell += columns)
          if (sums[cell] > own[column] && !inCycle[other])
            cost += weights[cell] * ((sums[cell] - own[column]) * scales[column] + fixed);
      }
      this.work += 4 * columns;
    }
    return cost;
  }

  /** Adds weight to each envy, and lets the other weights decay. True if there is no envy. */
  private updateWeights(): boolean {
    const { sums, weights, own } = this;
    let isFree = true;
    for (let cell = 0; cell < sums.length; ) {
      for (let column = 0; column < own.length; column++, cell++) {
        const envies = sums[cell] > own[column];
        weights[cell] = envies
          ? weights[cell] + TUNING.cycleWeightIncrement
          : 1 + (weights[cell] - 1) * TUNING.weightRetention;
        isFree &&= !envies;
      }
    }
    this.work += 3 * sums.length;
    return isFree;
  }
}
