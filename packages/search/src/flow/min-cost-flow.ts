import { type Arithmetic, compareFractions, type Fraction, type Steps } from "@fairdim/model/internal";
import { NodeQueue } from "../math/node-queue.js";
import { NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";

/** A directed graph in whole numbers. An arc carries from `lows[arc]` to `highs[arc]` units. */
export interface Network {
  /** By node, and negative for a demand. They add up to 0. */
  readonly supplies: Int32Array;
  /** One for each arc, in rising order. */
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  readonly lows: Int32Array;
  readonly highs: Int32Array;
}

/** The work of pricing one arc in fractions. */
const FRACTION_WORK = 1000;

/**
 * Min-cost flow by successive shortest paths, for one cost after another. After each, every arc with a reduced cost is
 * frozen. By complementary slackness that leaves exactly the optimal flows, among which the next cost then chooses.
 *
 * A path goes along an arc that has room, written `arc`, or back against one that carries something, written `~arc`.
 */
export class MinCostFlow {
  readonly flows: Int32Array;
  private readonly network: Network;
  /** Each node's supply less what it sends out, net. */
  private readonly excess: Int32Array;
  private readonly costs: Float64Array;
  private readonly potentials: Float64Array;
  /** The arcs that are not frozen. Those out of a node lie from its entry in `starts` up to the next node's. */
  private open: Int32Array;
  private readonly starts: Int32Array;
  /** For each node, the open arcs into it that carry more than their lower limit. */
  private used: Set<number>[] = [];
  /** Dijkstra's state. Between two searches all distances are infinite. */
  private readonly distances: Float64Array;
  private readonly arrivals: Int32Array;
  private work = 0;

  constructor(network: Network) {
    const { supplies, tails, lows } = network;
    this.network = network;
    this.flows = new Int32Array(tails.length);
    this.excess = supplies.slice();
    this.costs = new Float64Array(tails.length);
    this.potentials = new Float64Array(supplies.length);
    this.open = new Int32Array(tails.length);
    this.starts = new Int32Array(supplies.length + 1);
    this.distances = new Float64Array(supplies.length).fill(Infinity);
    this.arrivals = new Int32Array(supplies.length);
    for (let arc = 0; arc < tails.length; arc++) {
      this.open[arc] = arc;
      if (lows[arc] > 0) this.setFlow(arc, lows[arc]);
    }
    this.freezeUnless((arc) => lows[arc] < network.highs[arc]);
  }

  /**
   * Minimises a cost exactly. If every arc's cost is a whole number, `whole` can give it, which is much quicker.
   *
   * Other costs are scaled and rounded, which changes the cost of a cycle by less than 1 for each node. So an arc with a
   * larger reduced cost is on no cycle that could improve the flow, and only the others are then priced in fractions.
   * False if there is no flow, or in the rare case that the fractions show a better one, which the rounding had hidden.
   */
  *minimise(exact: (arc: number) => Fraction, arithmetic: Arithmetic, whole?: (arc: number) => number): Steps<boolean> {
    const { costs, open, potentials } = this;
    const { lows, highs } = this.network;
    if (lows.some((low, arc) => low > highs[arc])) return false;
    let largest = 0;
    for (let at = 0; at < open.length; at++) {
      costs[open[at]] = whole ? whole(open[at]) : arithmetic.measure(exact(open[at]));
      largest = Math.max(largest, Math.abs(costs[open[at]]));
      if (this.isTurnOver(whole ? 20 : FRACTION_WORK)) yield;
    }
    // Up to this cost, the length of every path is exact in floating point.
    const limit = Math.floor(2 ** 48 / potentials.length);
    const isRounded = !whole || largest > limit;
    if (isRounded) for (const arc of open) costs[arc] = Math.round((costs[arc] / (largest || 1)) * limit);
    this.startFromCheapestArcs();
    for (let node = 0; node < potentials.length; node++) {
      while (this.excess[node] > 0) {
        if (!this.augment(node)) return false;
        if (this.isTurnOver(0)) yield;
      }
    }
    this.freezeUnless((arc) => Math.abs(this.reducedCost(arc)) <= (isRounded ? potentials.length : 0));
    return !isRounded || (yield* this.confirmExactly(exact, arithmetic));
  }

  /** Sets potentials under which no node's cheapest arc has a reduced cost, and a flow that is optimal for its excesses. */
  private startFromCheapestArcs(): void {
    const { costs, open, potentials, starts } = this;
    const { supplies, heads, lows, highs } = this.network;
    this.used = Array.from(supplies, () => new Set());
    potentials.fill(0);
    for (let node = 0; node < supplies.length; node++) {
      const own = open.subarray(starts[node], starts[node + 1]);
      if (supplies[node] > 0 && own.length > 0)
        potentials[node] = -own.reduce((least, arc) => Math.min(least, costs[arc]), Infinity);
    }
    for (let at = 0; at < open.length; at++) {
      const arc = open[at];
      const cost = this.reducedCost(arc);
      if (cost !== 0) this.setFlow(arc, cost < 0 ? highs[arc] : lows[arc]);
      if (this.flows[arc] > lows[arc]) this.used[heads[arc]].add(arc);
    }
  }

  /**
   * Sends flow from a node along a cheapest path to any node with a demand, by Dijkstra's method. False if there is no
   * such path. Nodes at the current distance skip the heap, so ties are searched breadth first.
   */
  private augment(source: number): boolean {
    const { distances, arrivals, potentials, open, starts, flows, costs, excess } = this;
    const { tails, heads, lows, highs } = this.network;
    const [queue, reached, settled] = [new NodeQueue(), [source], new Set([source])];
    let [radius, target] = [0, NONE];
    const settle = (node: number): void => {
      settled.add(node);
      if (excess[node] < 0) target = node;
    };
    const reach = (node: number, distance: number, step: number): void => {
      if (distances[node] === Infinity) reached.push(node);
      distances[node] = distance;
      arrivals[node] = step;
      if (distance > radius) queue.push(node, distance);
      else settle(node);
    };
    distances[source] = 0;
    let scanned = 0;
    for (const node of settled) {
      if (target !== NONE) break;
      const base = radius + potentials[node];
      for (let at = starts[node]; at < starts[node + 1] && target === NONE; at++) {
        const arc = open[at];
        const distance = base + costs[arc] - potentials[heads[arc]];
        if (distance < distances[heads[arc]] && flows[arc] < highs[arc]) reach(heads[arc], distance, arc);
      }
      for (const arc of target === NONE ? this.used[node] : []) {
        const distance = base - costs[arc] - potentials[tails[arc]];
        if (distance < distances[tails[arc]]) reach(tails[arc], distance, ~arc);
      }
      this.work += 50 + 4 * (starts[node + 1] - starts[node]) + 20 * this.used[node].size;
      for (scanned++; scanned === settled.size && queue.size > 0; ) {
        const nearest = queue.pop();
        radius = Math.max(radius, distances[nearest]);
        settle(nearest);
      }
    }
    if (target === NONE) return false;
    for (const node of settled) potentials[node] += distances[node] - radius;
    for (const node of reached) distances[node] = Infinity;

    const path: number[] = [];
    for (let node = target; node !== source; node = arrivals[node] < 0 ? heads[~arrivals[node]] : tails[arrivals[node]])
      path.push(arrivals[node]);
    const roomOf = (step: number): number => (step < 0 ? flows[~step] - lows[~step] : highs[step] - flows[step]);
    const amount = path.reduce((most, step) => Math.min(most, roomOf(step)), Math.min(excess[source], -excess[target]));
    for (const step of path) {
      const arc = step < 0 ? ~step : step;
      this.setFlow(arc, flows[arc] + (step < 0 ? -amount : amount));
      if (flows[arc] > lows[arc]) this.used[heads[arc]].add(arc);
      else this.used[heads[arc]].delete(arc);
    }
    return true;
  }

  /** Finds exact potentials by Bellman and Ford's method, and freezes by them. False if there is a negative cycle. */
  private *confirmExactly(exact: (arc: number) => Fraction, { identity, combine, invert }: Arithmetic): Steps<boolean> {
    const { flows, open, starts, used } = this;
    const { tails, heads, highs } = this.network;
    const costs = new Map(Array.from(open, (arc) => [arc, exact(arc)]));
    const costOf = (arc: number): Fraction => costs.get(arc) as Fraction;
    const potentials = used.map(() => identity);
    const lengths = used.map(() => 0);
    const waiting = new Set(used.keys());
    for (const node of waiting) {
      waiting.delete(node);
      if (lengths[node] >= used.length) return false;
      const out = [...open.subarray(starts[node], starts[node + 1])].filter((arc) => flows[arc] < highs[arc]);
      for (const arc of [...out, ...used[node]].filter((each) => costs.has(each))) {
        const [next, cost] = tails[arc] === node ? [heads[arc], costOf(arc)] : [tails[arc], invert(costOf(arc))];
        const potential = combine(potentials[node], cost);
        if (this.isTurnOver(FRACTION_WORK)) yield;
        if (compareFractions(potential, potentials[next]) >= 0) continue;
        [potentials[next], lengths[next]] = [potential, lengths[node] + 1];
        waiting.add(next);
      }
    }
    this.freezeUnless(
      (arc) => compareFractions(combine(potentials[tails[arc]], costOf(arc)), potentials[heads[arc]]) === 0,
    );
    return true;
  }

  private reducedCost(arc: number): number {
    return this.costs[arc] + this.potentials[this.network.tails[arc]] - this.potentials[this.network.heads[arc]];
  }

  private setFlow(arc: number, flow: number): void {
    this.excess[this.network.tails[arc]] -= flow - this.flows[arc];
    this.excess[this.network.heads[arc]] += flow - this.flows[arc];
    this.flows[arc] = flow;
  }

  private freezeUnless(staysOpen: (arc: number) => boolean): void {
    const { open, starts } = this;
    let count = 0;
    starts.fill(0);
    for (let at = 0; at < open.length; at++) {
      if (!staysOpen(open[at])) continue;
      starts[this.network.tails[open[at]] + 1]++;
      open[count++] = open[at];
    }
    for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
    this.open = open.subarray(0, count);
  }

  /** Adds to the work, and says whether it is time to pause. */
  private isTurnOver(work: number): boolean {
    this.work += work;
    if (this.work < TUNING.turnWork) return false;
    this.work = 0;
    return true;
  }
}
