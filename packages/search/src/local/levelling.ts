import type { Random } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { type Lots, NONE } from "../state/lots.js";
import { relativeWeights, shareFactors, Worth } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { Exchanges } from "./exchanges.js";
import { randomMove } from "./moves.js";

/**
 * Evens out the bundles of agents who value alike, by lowering the squared gaps between their shares and their dues.
 * The cost of a step does not grow with the number of items. It ignores c, and keeps all the rules.
 *
 * While exchanges fail, it tries more subsets in each. When the most fail too it is stuck, and perturbs the allocation.
 */
export class Leveller {
  readonly bundles: Bundles;
  readonly worth: Worth;
  hasBeenStuck = false;
  private stuck = false;
  private changed = false;
  private checkedAt = 0;
  private readonly random: Random;
  private readonly exchanges: Exchanges;
  /** Each agent's entitlement over the average one. */
  private readonly weights: Float64Array;
  private readonly factors: Float64Array;
  private readonly scales: Float64Array;
  private readonly wanted: Float64Array;
  /** The number of subsets on each side of an exchange. */
  private breadth: number = TUNING.minExchangeSubsets;
  private failures = 0;
  private spent = 0;

  /** `owners` must keep the rules. */
  constructor(lots: Lots, owners: Int32Array, random: Random) {
    const { dimensionCount } = lots.problem;
    this.bundles = new Bundles(lots, owners);
    this.worth = new Worth(lots, owners);
    this.random = random;
    this.exchanges = new Exchanges(this.bundles, random);
    this.weights = relativeWeights(lots.problem);
    this.factors = shareFactors(lots.problem).slice(0, dimensionCount);
    this.scales = this.factors.slice();
    this.wanted = new Float64Array(dimensionCount);
  }

  get work(): number {
    return this.spent + this.exchanges.work;
  }

  /**
   * Levels for about this many operations. It returns true early when the bundles deserve a check at `checkCost`:
   * they have changed, and the search is stuck or has done that much work since the last check.
   */
  advance(work: number, checkCost: number): boolean {
    for (const end = this.work + work; this.work < end; ) {
      this.step();
      if (!this.changed || !(this.stuck || this.work - this.checkedAt >= checkCost)) continue;
      this.changed = false;
      this.checkedAt = this.work;
      return true;
    }
    return false;
  }

  /** Tries one exchange. */
  step(): void {
    if (this.stuck) this.perturb();
    const { bundles, wanted, weights, exchanges } = this;
    const n = weights.length;
    const [a, b] = this.choosePair();
    const gap = this.findWanted(a, b);
    const before = exchanges.work;
    const lots = exchanges.best(a, b, wanted, this.scales, this.breadth, gap * (1 - 1e-9));
    for (const lot of lots) this.move(lot, a + b - bundles.owners[lot]);
    if (lots.length > 0) this.failures = Math.max(0, this.failures - 4);
    else if (++this.failures > 2 * n) {
      const largest = 2 ** ((bundles.sizes[a] + bundles.sizes[b]) / 2);
      this.failures = 0;
      this.stuck =
        this.breadth >= Math.min(TUNING.maxExchangeSubsets, largest) ||
        (exchanges.work - before) * n > TUNING.maxExchangeWork;
      this.breadth *= 2;
    }
    this.changed ||= lots.length > 0;
    this.hasBeenStuck ||= this.stuck;
  }

  /**
   * Fills in the value that should go from a to b, and returns its squared length. A gap that no whole unit can narrow,
   * such as a category's gap of one, is left out if it would outweigh all the others.
   */
  private findWanted(a: number, b: number): number {
    const { wanted, weights, scales } = this;
    const isSubunit = (k: number): boolean => Math.abs(wanted[k]) < 0.501 * scales[k];
    let [gap, rest] = [0, 0];
    for (let k = 0; k < wanted.length; k++) {
      wanted[k] = (this.excess(a, k) - this.excess(b, k)) / (1 / weights[a] + 1 / weights[b]);
      if (!isSubunit(k)) rest += wanted[k] * wanted[k];
    }
    for (let k = 0; k < wanted.length; k++) {
      if (isSubunit(k) && wanted[k] * wanted[k] > rest) wanted[k] = 0;
      gap += wanted[k] * wanted[k];
    }
    return gap;
  }

  /** The agent's share above its due, for an agent of average entitlement. */
  private excess(agent: number, dimension: number): number {
    const { totals, agentCount, dimensionCount } = this.bundles.lots.problem;
    const held = this.worth.sums[agent * dimensionCount + dimension] / this.weights[agent];
    return (held - totals[dimension] / agentCount) * this.scales[dimension];
  }

  /** Whether a gap between excesses is more than one unit. */
  private isAvoidable(gap: number, dimension: number): boolean {
    return Math.abs(gap) > 1.001 * this.scales[dimension];
  }

  /** Picks a bundle that is far from its due, and a partner far from that bundle, each as the best of a random few. */
  private choosePair(): [number, number] {
    const { random, weights, wanted } = this;
    const n = weights.length;
    const pair: [number, number] = [-1, -1];
    for (const side of [0, 1]) {
      let farthest = -1;
      for (let round = 1 + random.below(Math.min(n - 1, 8)); round > 0; round--) {
        const agent = side === 0 ? random.below(n) : (pair[0] + 1 + random.below(n - 1)) % n;
        let distance = 0;
        for (let k = 0; k < wanted.length; k++) {
          const gap = this.excess(agent, k) - (side === 0 ? 0 : this.excess(pair[0], k));
          if (this.isAvoidable(gap, k)) distance += gap * gap;
        }
        if (distance > farthest) [pair[side], farthest] = [agent, distance];
        this.spent += 10 * wanted.length;
      }
    }
    return pair;
  }

  private move(lot: number, to: number): void {
    this.worth.move(lot, this.bundles.owners[lot], to);
    this.bundles.move(lot, to);
  }

  /** Makes a few random moves, and weighs the dimensions with the widest gaps more, as the worst envy counts most. */
  private perturb(): void {
    const { bundles, random, scales, factors, weights } = this;
    const spreads = scales.map((scale, k) => {
      const excesses = weights.map((_, agent) => this.excess(agent, k));
      const spread = Math.max(...excesses) - Math.min(...excesses);
      return this.isAvoidable(spread, k) ? (spread * factors[k]) / scale : 0;
    });
    const widest = Math.max(...spreads, Number.MIN_VALUE);
    for (let k = 0; k < scales.length; k++) {
      if (factors[k] > 0)
        scales[k] = factors[k] * (scales[k] / factors[k]) ** 0.8 * (1 + 0.3 * (spreads[k] / widest) ** 2);
    }
    const move = { lot: 0, back: 0, from: 0, to: 0 };
    for (let tries = 0, made = 0; tries < 50 && made < 2; tries++) {
      if (!randomMove(move, bundles, random) || !bundles.rules.keeps(move)) continue;
      this.move(move.lot, move.to);
      if (move.back !== NONE) this.move(move.back, move.from);
      made++;
    }
    this.stuck = false;
    this.breadth = Math.max(TUNING.minExchangeSubsets, this.breadth / 16);
  }
}
