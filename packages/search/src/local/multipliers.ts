import type { Problem, Random } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import type { Lots } from "../state/lots.js";
import { relativeWeights, shareFactors } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import { ExchangeDrawer } from "./exchange-drawer.js";

/** An envy below this, in average items, may be a rounding error. The checker decides. */
const TOLERANCE = 1e-9;

/** Gives each item to the agent with room who likes it best. Small bundles seldom recover from a start with wrong sizes. */
function dealByAppeal({ weights, weightSum, itemCount }: Problem, appeal: Float64Array, random: Random): Int32Array {
  const owners = new Int32Array(itemCount);
  const room = weights.map((weight) => Math.floor((itemCount * weight) / weightSum));
  for (const item of random.shuffle([...owners.keys()])) {
    if (!room.some((places) => places > 0)) room.fill(1);
    const open = [...room.keys()].filter((agent) => room[agent] > 0);
    owners[item] = open.reduce((a, b) => (appeal[item * room.length + b] > appeal[item * room.length + a] ? b : a));
    room[owners[item]]--;
  }
  return owners;
}

/**
 * Annealing towards c = 0 among agents who differ, by the method of multipliers. Each claim has an envy g in each
 * dimension, which is negative if it holds, and costs max(0, g + μ)². The multiplier μ follows g, so a claim that has
 * often failed asks for a margin even while it holds. That steers the lots to the agents who like them best.
 *
 * Values are in average items, and negative for chores. A bundle's sums are divided by its agent's relative weight.
 */
export class MultiplierSearch {
  work = 0;
  readonly bundles: Bundles;
  private readonly random: Random;
  private readonly drawer: ExchangeDrawer;
  private readonly n: number;
  private readonly l: number;
  /** `values[lot * n * ℓ + column]`. */
  private readonly values: Float64Array;
  private readonly weights: Float64Array;
  /** Each column's due, under proportionality only. */
  private readonly dues: Float64Array | undefined;
  /** At `column * n + bundle`. Under proportionality, an agent's multiplier is that for its own bundle. */
  private readonly sums: Float64Array;
  private readonly multipliers: Float64Array;
  /** At `agent * n + other`, the cost of the claim; and for each agent, that of all the claims it plays a part in. */
  private readonly costs: Float64Array;
  private readonly involved: Float64Array;
  /** What the exchange adds to each bundle, in the column last given to `shift`. */
  private readonly shifts: Float64Array;
  /** Where agents differ much, a square alone would make many small envies look cheap, so these two are added. */
  private readonly slope: number;
  private readonly baseCost: number;
  private untilUpdate = 0;

  static suits({ identical, leftover, values }: Problem): boolean {
    return !identical && !leftover && values.length <= TUNING.maxMultiplierValues;
  }

  /** The start is used only under rules. It must keep them, and so does every exchange. */
  constructor(lots: Lots, start: Int32Array, random: Random) {
    const { agentCount: n, itemCount: m, dimensionCount: l, stride, totals, chores, criterion } = lots.problem;
    const scales = shareFactors(lots.problem).map((factor) => (chores ? -m : m) * factor);
    const appeal = new Float64Array(m * n);
    this.n = n;
    this.l = l;
    this.random = random;
    this.weights = relativeWeights(lots.problem);
    this.dues = criterion === "envy" ? undefined : totals.map((total, column) => (total * scales[column]) / n);
    this.values = new Float64Array(m * n * l);
    this.sums = new Float64Array(n * n * l);
    this.multipliers = new Float64Array(n * n * l);
    this.costs = new Float64Array(n * n);
    this.involved = new Float64Array(n);
    this.shifts = new Float64Array(n);
    for (const lot of lots.all) {
      for (const [column, scale] of scales.entries()) {
        const agent = Math.floor(column / l);
        const value = scale * lots.values[agent * stride + lot * l + (column % l)];
        this.values[lot * n * l + column] = value;
        appeal[lot * n + agent] += value / l;
      }
    }
    const owners = lots.problem.restrictions.length > 0 ? start : dealByAppeal(lots.problem, appeal, random);
    for (const [at, value] of this.values.entries()) {
      const owner = owners[Math.floor(at / (n * l))];
      this.sums[(at % (n * l)) * n + owner] += value / this.weights[owner];
    }
    this.bundles = new Bundles(lots, owners);
    this.drawer = new ExchangeDrawer(this.bundles, appeal, random);
    this.slope = TUNING.envySlope * this.drawer.spread ** 2;
    this.baseCost = TUNING.envyBaseCost * this.slope ** 2;
    this.work += 100 * this.values.length;
  }

  /** Searches for about this many operations. True as soon as there seems to be no envy. */
  run(work: number): boolean {
    const { drawer, random } = this;
    const phase = Math.floor(this.work / TUNING.exchangePhaseWork) % 2 ? "hot" : "cool";
    const temperature = TUNING.exchangeTemperature[phase] * drawer.spread ** 2;
    for (const end = this.work + work; this.work < end; ) {
      if (this.untilUpdate-- === 0) {
        this.untilUpdate = Math.min(
          TUNING.maxDrawsPerUpdate,
          TUNING.drawsPerUpdate * this.n * this.bundles.owners.length,
        );
        if (this.measure(TUNING.multiplierRate) <= TOLERANCE) return true;
      }
      this.work += 150;
      if (!drawer.draw() || !this.costsAtMost(-temperature * Math.log(1 - random.next())) || !this.keepsRules())
        continue;
      for (let column = 0; column < this.n * this.l; column++) {
        this.shift(column);
        for (let bundle = 0; bundle < this.n; bundle++) this.sums[column * this.n + bundle] += this.shifts[bundle];
      }
      for (let index = 0; index < drawer.length; index++) this.bundles.move(drawer.lots[index], drawer.takers[index]);
      if (this.measure(0) <= TOLERANCE) return true;
    }
    return false;
  }

  /** Works out all costs, after moving each multiplier by `rate` times its envy. Returns the worst envy. */
  private measure(rate: number): number {
    const { sums, multipliers, costs, involved, dues, n, l } = this;
    const retention = 1 - rate * TUNING.multiplierDecay;
    let worst = -Infinity;
    costs.fill(0);
    involved.fill(0);
    for (let column = 0; column < n * l; column++) {
      const agent = (column / l) | 0;
      for (let other = 0, at = column * n; other < n; other++, at++) {
        if ((other === agent) === (dues === undefined)) continue;
        const envy = (dues ? dues[column] : sums[at]) - sums[column * n + agent];
        worst = Math.max(worst, envy);
        multipliers[at] = Math.max(0, retention * multipliers[at] + rate * envy);
        const cost = this.costOf(envy + multipliers[at]);
        costs[agent * n + other] += cost;
        involved[agent] += cost;
        if (other !== agent) involved[other] += cost;
      }
    }
    this.work += 10 * sums.length;
    return worst;
  }

  private costOf(excess: number): number {
    return excess > 0 ? excess * (excess + this.slope) + this.baseCost : 0;
  }

  private shift(column: number): void {
    const { values, shifts, weights, n, l } = this;
    const { lots, takers, length, agents, agentCount } = this.drawer;
    const { owners } = this.bundles;
    for (let index = 0; index < agentCount; index++) shifts[agents[index]] = 0;
    for (let index = 0; index < length; index++) {
      const value = values[lots[index] * n * l + column];
      shifts[takers[index]] += value / weights[takers[index]];
      shifts[owners[lots[index]]] -= value / weights[owners[lots[index]]];
    }
    this.work += 10 * length + 3 * n;
  }

  /** Whether the exchange raises the cost by at most `allowance`. Most are refused within its agents' first columns. */
  private costsAtMost(allowance: number): boolean {
    const { sums, multipliers, shifts, dues, drawer, n, l } = this;
    const { agents, agentCount } = drawer;
    let room = allowance;
    for (let index = 0; index < agentCount; index++) {
      room += this.involved[agents[index]];
      for (let other = 0; other < agentCount; other++)
        if (other !== index) room -= this.costs[agents[index] * n + agents[other]];
    }
    for (let agent = 0; agent < n; agent++) shifts[agent] = 0;
    for (let turn = 0; turn < l * agentCount && room >= 0; turn++) {
      const agent = agents[turn % agentCount];
      const column = agent * l + ((turn / agentCount) | 0);
      this.shift(column);
      const own = sums[column * n + agent] + shifts[agent];
      if (dues) room -= this.costOf(dues[column] - own + multipliers[column * n + agent]);
      for (let other = 0, at = column * n; other < n && !dues; other++, at++)
        room -= this.costOf(sums[at] + shifts[other] - own + multipliers[at]);
    }
    for (let column = 0; column < n * l && room >= 0 && !dues; column++) {
      const agent = (column / l) | 0;
      if (drawer.includes(agent)) continue;
      this.shift(column);
      for (let index = 0; index < agentCount; index++) {
        const at = column * n + agents[index];
        room -= this.costOf(sums[at] + shifts[agents[index]] - sums[column * n + agent] + multipliers[at]);
      }
    }
    return room >= 0;
  }

  private keepsRules(): boolean {
    const { lots, takers, length } = this.drawer;
    const { rules, owners } = this.bundles;
    for (let index = 0; index < length; index++)
      if (!this.bundles.lots.allows(lots[index], takers[index])) return false;
    for (let index = 0; index < length; index++) rules.move(lots[index], owners[lots[index]], takers[index]);
    const isKept = rules.breaches === 0;
    for (let index = 0; index < length; index++) rules.move(lots[index], takers[index], owners[lots[index]]);
    return isKept;
  }
}
