import { hasEqualWeights, type Problem, type Random } from "@fairdim/model/internal";
import { shareFactors } from "../state/worth.js";
import { TUNING } from "../tuning.js";

/**
 * Local search for an allocation without any envy, for agents who differ. Where bundles are small, nearly every item
 * must then be with one of its *fans*, the few agents who like it best. Hardly any swap keeps that so, and this search
 * passes items round longer cycles instead. Envies that last weigh more and more.
 *
 * A *view* is one agent's eyes in one dimension. Chores count as negative values.
 */
export class CyclicExchange {
  work = 0;
  readonly owners: Int32Array;
  private readonly random: Random;
  private readonly n: number;
  private readonly l: number;
  /** `values[item * views + view]`. */
  private readonly values: Float64Array;
  /** One over an average item's value in each view. */
  private readonly scales: Float64Array;
  /** `likings[item * n + agent]`, in average items. */
  private readonly likings: Float64Array;
  /** Each item's fans, the keenest first. */
  private readonly fans: number[][];
  private readonly members: number[][];
  /** `sums[bundle * views + view]`, and the weight of an envy there. */
  private readonly sums: Float64Array;
  private readonly weights: Float64Array;
  /** In each view, the value of its agent's own bundle. */
  private readonly own: Float64Array;
  /** Each item of the cycle goes to the owner of the next. */
  private readonly cycle: number[] = [];
  private readonly inCycle: Uint8Array;

  static suits(problem: Problem): boolean {
    const { agentCount: n, itemCount: m, values, identical, criterion, restrictions } = problem;
    const plain = !identical && criterion === "envy" && hasEqualWeights(problem) && restrictions.length === 0;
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
    this.likings = new Float64Array(m * n);
    for (let item = 0, at = 0; item < m; item++) {
      for (let view = 0; view < n * l; view++, at++) {
        const agent = Math.floor(view / l);
        this.values[at] = sign * problem.values[agent * stride + item * l + (view % l)];
        this.likings[item * n + agent] += (this.values[at] * this.scales[view]) / l;
      }
    }
    this.owners = new Int32Array(m);
    this.members = Array.from({ length: n }, (): number[] => []);
    this.sums = new Float64Array(n * n * l);
    this.weights = new Float64Array(n * n * l).fill(1);
    this.own = new Float64Array(n * l);
    this.inCycle = new Uint8Array(n);
    const ranked = Array.from(this.owners, (_, item) =>
      random
        .shuffle([...problem.weights.keys()])
        .sort((a, b) => this.likings[item * n + b] - this.likings[item * n + a]),
    );
    this.fans = ranked.map((agents) => agents.slice(0, 1 + Math.floor(Math.sqrt(n))));
    // Sizes differ by at most one, and stay as they are.
    for (const [turn, item] of random.shuffle([...this.owners.keys()]).entries()) {
      const room = Math.floor(m / n) + Number(turn >= m - (m % n));
      const agent = ranked[item].find((agent) => this.members[agent].length < room) as number;
      this.owners[item] = agent;
      this.members[agent].push(item);
      for (let view = 0; view < n * l; view++) this.sums[agent * n * l + view] += this.values[item * n * l + view];
    }
    for (let view = 0; view < n * l; view++) this.own[view] = this.sums[Math.floor(view / l) * n * l + view];
    this.work += 200 * m * n;
  }

  /** Searches for about this many operations. True as soon as nobody envies: the sums are exact. */
  run(work: number): boolean {
    for (const end = this.work + work; this.work < end; ) {
      for (let left = TUNING.cyclesPerWeighting; left > 0; left--) if (this.draw()) this.attempt();
      if (this.reweigh()) return true;
    }
    return false;
  }

  /** Walks from an item to one of its fans, on to one of that fan's items, and so on. True if the walk can close. */
  private draw(): boolean {
    const { cycle, inCycle, owners, members, fans, likings, random, n } = this;
    for (const item of cycle) inCycle[owners[item]] = 0;
    cycle.length = 0;
    let gain = 0;
    for (let item = random.below(owners.length); ; ) {
      cycle.push(item);
      inCycle[owners[item]] = 1;
      this.work += 50;
      const first = owners[cycle[0]];
      const closes = cycle.length > 1 && fans[item].includes(first);
      const next = closes ? first : fans[item][random.below(fans[item].length)];
      gain += likings[item * n + next] - likings[item * n + owners[item]];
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

  /** Changes the sums as the cycle would, or back. */
  private shift(sign: number): void {
    const { cycle, owners, values, sums, own, l } = this;
    const views = own.length;
    for (let at = 0; at < cycle.length; at++) {
      const agent = owners[cycle[at]];
      const given = cycle[at] * views;
      const taken = cycle[at > 0 ? at - 1 : cycle.length - 1] * views;
      for (let view = 0; view < views; view++)
        sums[agent * views + view] += sign * (values[taken + view] - values[given + view]);
      for (let view = agent * l; view < (agent + 1) * l; view++) own[view] = sums[agent * views + view];
    }
    this.work += 2 * cycle.length * views;
  }

  /** The cost of the envies of and for the cycle's agents. It stops once that is above `limit`. */
  private costAround(limit = Infinity): number {
    const { cycle, inCycle, owners, sums, weights, scales, own, n, l } = this;
    const views = own.length;
    const fixed = TUNING.violationBaseCost;
    let cost = 0;
    for (let at = 0; at < cycle.length && cost <= limit; at++) {
      const agent = owners[cycle[at]];
      for (let view = 0, cell = agent * views; view < views; view++, cell++)
        if (sums[cell] > own[view]) cost += weights[cell] * ((sums[cell] - own[view]) * scales[view] + fixed);
      for (let view = agent * l; view < (agent + 1) * l; view++) {
        for (let other = 0, cell = view; other < n; other++, cell += views)
          if (sums[cell] > own[view] && !inCycle[other])
            cost += weights[cell] * ((sums[cell] - own[view]) * scales[view] + fixed);
      }
      this.work += 4 * views;
    }
    return cost;
  }

  /** Adds weight to each envy, and relaxes the others. True if there is none. */
  private reweigh(): boolean {
    const { sums, weights, own } = this;
    let isFree = true;
    for (let cell = 0; cell < sums.length; ) {
      for (let view = 0; view < own.length; view++, cell++) {
        const envies = sums[cell] > own[view];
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
