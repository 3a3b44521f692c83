import type { Random } from "@fairdim/model/internal";
import { dot } from "../math/sums.js";
import { Bundles } from "../state/bundles.js";
import { type Lots, NONE } from "../state/lots.js";
import { shareFactors, Worth } from "../state/worth.js";
import { TUNING } from "../tuning.js";

/**
 * Tabu search on squared gaps, for agents who value alike. Each step makes the best of all swaps and moves, even if it
 * is for the worse. With the items' inner products tabled, a swap is scored in constant time, so in many dimensions,
 * where a k-d tree is no help, this beats the leveller. It keeps all the rules.
 */
export class TabuSearch {
  readonly bundles: Bundles;
  readonly worth: Worth;
  work = 0;
  private readonly random: Random;
  /** The number of items, which also stands for "no lot" in the tables. */
  private readonly m: number;
  /** At `g * (m + 1) + h`: the inner product of the shares of lots g and h. */
  private readonly products: Float64Array;
  /** At `agent * (m + 1) + g`: the inner product of the shares of lot g and the bundle, over the entitlement. */
  private readonly bundleProducts: Float64Array;
  private readonly tabuUntil: Int32Array;
  private readonly partners: Int32Array;
  private readonly partnerCosts: Float64Array;
  private readonly chosen = { change: 0, lot: NONE, back: NONE, from: 0, to: 0 };
  private steps = 0;

  static suits({ problem }: Lots): boolean {
    const { identical, itemCount, dimensionCount } = problem;
    return (
      identical && dimensionCount >= 4 && itemCount <= TUNING.maxTabuItems && itemCount ** 2 * dimensionCount <= 1e8
    );
  }

  /** `owners` must keep the rules. */
  constructor(lots: Lots, owners: Int32Array, random: Random) {
    const { itemCount: m, dimensionCount: l, agentCount } = lots.problem;
    const factors = shareFactors(lots.problem);
    const shares = lots.values.map((value, at) => value * factors[at % l]);
    this.bundles = new Bundles(lots, owners);
    this.worth = new Worth(lots, owners);
    this.random = random;
    this.m = m;
    this.products = new Float64Array((m + 1) ** 2);
    this.bundleProducts = new Float64Array(agentCount * (m + 1));
    this.tabuUntil = new Int32Array(m + 1);
    this.partners = new Int32Array(m + 1);
    this.partnerCosts = new Float64Array(m + 1);
    for (let g = 0; g < m; g++) {
      const own = shares.subarray(g * l, (g + 1) * l);
      for (let h = 0; h <= g; h++)
        this.products[g * (m + 1) + h] = this.products[h * (m + 1) + g] = dot(own, shares, h * l);
    }
    for (const lot of lots.all) if (owners[lot] < agentCount) this.addProducts(lot, owners[lot], 1);
    this.work = m * m * (l + 2);
  }

  /** The worst envy, in floating point. It ignores envy of one unit, which may be unavoidable and hide the rest. */
  worstEnvy(sums: Float64Array = this.worth.sums): number {
    const { problem } = this.bundles.lots;
    const { agentCount: n, dimensionCount: l, totals, weights, weightSum, criterion, chores } = problem;
    let worst = 0;
    for (let k = 0; k < l; k++) {
      let level = criterion === "envy" ? Infinity : totals[k] / weightSum;
      for (let agent = 0; agent < n && criterion === "envy"; agent++)
        level = Math.min(level, sums[agent * l + k] / weights[agent]);
      for (let agent = 0; agent < n && totals[k] > 0; agent++) {
        const envy = (sums[agent * l + k] - level * weights[agent]) * (criterion === "envy" || chores ? 1 : -1);
        if (envy > 1 + 1e-9) worst = Math.max(worst, envy / totals[k]);
      }
    }
    this.work += 8 * n * l;
    return worst;
  }

  step(): void {
    const { chosen, random } = this;
    const n = this.bundles.lots.problem.agentCount;
    this.steps++;
    chosen.change = Infinity;
    if (n <= TUNING.maxFullScanAgents) {
      for (let a = 0; a < n; a++) for (let b = a + 1; b < n; b++) this.scan(a, b);
    } else {
      for (let a = random.below(n), b = 0; b < n; b++) if (b !== a) this.scan(a, b);
    }
    if (chosen.change === Infinity) return;
    this.move(chosen.lot, chosen.from, chosen.to);
    this.move(chosen.back, chosen.to, chosen.from);
  }

  private isFree(lot: number, to: number): boolean {
    const { lots } = this.bundles;
    return lot === this.m || (this.tabuUntil[lot] <= this.steps && lots.lotOf[lot] === lot && lots.allows(lot, to));
  }

  /** Scores every swap between two bundles. A swap with "no lot" is a plain move. */
  private scan(a: number, b: number): void {
    const { m, products, bundleProducts, partners, partnerCosts, chosen } = this;
    const { members, sizes, lots } = this.bundles;
    const { weights } = lots.problem;
    const curvature = 1 / weights[a] + 1 / weights[b];
    const [rowA, rowB] = [a * (m + 1), b * (m + 1)];
    let count = 0;
    for (let index = 0; index <= sizes[b]; index++) {
      const h = index < sizes[b] ? members[b][index] : m;
      if (!this.isFree(h, a)) continue;
      partners[count] = h;
      partnerCosts[count++] =
        (bundleProducts[rowA + h] - bundleProducts[rowB + h]) / curvature + products[h * (m + 2)] / 2;
    }
    for (let index = 0; index <= sizes[a]; index++) {
      const g = index < sizes[a] ? members[a][index] : m;
      if (!this.isFree(g, b)) continue;
      const cost = (bundleProducts[rowB + g] - bundleProducts[rowA + g]) / curvature + products[g * (m + 2)] / 2;
      let threshold = chosen.change / curvature - cost;
      for (let at = 0, row = g * (m + 1); at < count; at++) {
        const rest = partnerCosts[at] - products[row + partners[at]];
        if (rest >= threshold || !this.isWorthMaking(g, partners[at], a, b)) continue;
        threshold = rest;
        chosen.change = (cost + rest) * curvature;
        chosen.lot = g;
        chosen.back = partners[at];
        chosen.from = a;
        chosen.to = b;
      }
    }
    this.work += 100 + (sizes[a] + 1) * (count + 20) + 20 * sizes[b];
  }

  /** A swap of equal lots changes nothing, and would be chosen for ever. */
  private isWorthMaking(g: number, h: number, a: number, b: number): boolean {
    const { m, products, bundles } = this;
    if (products[g * (m + 2)] + products[h * (m + 2)] === 2 * products[g * (m + 1) + h]) return false;
    if (bundles.lots.problem.restrictions.length > 0) this.work += 20;
    return bundles.rules.keeps({ lot: g === m ? NONE : g, back: h === m ? NONE : h, from: a, to: b });
  }

  private move(lot: number, from: number, to: number): void {
    if (lot === this.m) return;
    this.bundles.move(lot, to);
    this.worth.move(lot, from, to);
    this.addProducts(lot, from, -1);
    this.addProducts(lot, to, 1);
    this.tabuUntil[lot] = this.steps + 2 + this.random.below(Math.min(TUNING.maxTabuTenure, 1 + (this.m >> 2)));
    this.work += 3 * this.m;
  }

  private addProducts(lot: number, agent: number, sign: 1 | -1): void {
    const { m, bundleProducts, products } = this;
    const factor = sign / this.bundles.lots.problem.weights[agent];
    for (let g = 0; g < m; g++) bundleProducts[agent * (m + 1) + g] += factor * products[lot * (m + 1) + g];
  }
}
