import type { Random } from "@fairdim/model/internal";
import type { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";

/**
 * Draws exchanges that leave lots with agents who like them: up to two lots each way between two bundles, or one lot
 * each round a cycle. Where bundles are small, nearly every lot must be with one of the few who like it best, and only
 * a cycle keeps that so.
 */
export class ExchangeDrawer {
  /** The first `length` of `lots` move, each to its entry of `takers`. The first `agentCount` of `agents` take part. */
  readonly lots: Int32Array = new Int32Array(TUNING.maxCycleLength + 4);
  readonly takers: Int32Array = new Int32Array(this.lots.length);
  readonly agents: Int32Array = new Int32Array(this.lots.length);
  length = 0;
  agentCount = 0;
  /** The standard deviation of a lot's appeal among the agents. */
  readonly spread: number;
  private gain = 0;
  private readonly bundles: Bundles;
  private readonly random: Random;
  /** At `lot * n + agent`: what the lot is worth to the agent, on average over the dimensions. */
  private readonly appeal: Float64Array;
  /** For each lot, the agents from the one who likes it best. */
  private readonly rankings: number[][] = [];

  constructor(bundles: Bundles, appeal: Float64Array, random: Random) {
    const { all, holders: n } = bundles.lots;
    this.bundles = bundles;
    this.appeal = appeal;
    this.random = random;
    let squares = 0;
    for (const lot of all) {
      const row = appeal.subarray(lot * n, (lot + 1) * n);
      const mean = row.reduce((sum, value) => sum + value) / n;
      squares += row.reduce((sum, value) => sum + (value - mean) ** 2, 0);
      this.rankings[lot] = random.shuffle([...row.keys()]).sort((a, b) => row[b] - row[a]);
    }
    this.spread = Math.sqrt(squares / (n * all.length));
  }

  includes(agent: number): boolean {
    for (let index = 0; index < this.agentCount; index++) if (this.agents[index] === agent) return true;
    return false;
  }

  /** False if the draw gave no exchange, or one that loses too much appeal. */
  draw(): boolean {
    const { bundles, random } = this;
    const lot = bundles.lots.all[random.below(bundles.lots.all.length)];
    this.length = this.gain = 0;
    this.agents[0] = bundles.owners[lot];
    this.agentCount = 1;
    const isDrawn = this.passOn(lot) && (random.next() < TUNING.cycleRate ? this.closeCycle() : this.trade());
    return isDrawn && this.gain >= -TUNING.maxExchangeLoss * this.spread;
  }

  /** Gives a lot to one of the agents who like it best. False if that agent takes part already. */
  private passOn(lot: number): boolean {
    const ranking = this.rankings[lot];
    const rank = Math.floor(-Math.log(1 - this.random.next()) * TUNING.takerReach * Math.sqrt(ranking.length));
    const taker = ranking[rank % ranking.length];
    if (this.includes(taker)) return false;
    this.agents[this.agentCount++] = taker;
    this.add(lot, taker);
    return true;
  }

  /** Each taker passes on a lot, until one comes up that the first agent likes. */
  private closeCycle(): boolean {
    const { agents, bundles } = this;
    for (;;) {
      const lot = bundles.randomLot(agents[this.agentCount - 1], this.random);
      if (lot === NONE) return false;
      if (this.agentCount > 2 && this.rankings[lot].indexOf(agents[0]) ** 2 <= bundles.sizes.length) {
        this.add(lot, agents[0]);
        return true;
      }
      if (this.agentCount === TUNING.maxCycleLength || !this.passOn(lot)) return false;
    }
  }

  private trade(): boolean {
    const { random, agents } = this;
    if (random.next() >= TUNING.giftRate) this.addLiked(agents[1], agents[0]);
    if (random.next() < TUNING.secondLotRate) this.addLiked(agents[0], agents[1]);
    if (random.next() < TUNING.secondLotRate) this.addLiked(agents[1], agents[0]);
    return true;
  }

  private gainOf(lot: number, taker: number): number {
    const { owners, sizes } = this.bundles;
    return this.appeal[lot * sizes.length + taker] - this.appeal[lot * sizes.length + owners[lot]];
  }

  private add(lot: number, taker: number): void {
    for (let index = 0; index < this.length; index++) if (this.lots[index] === lot) return;
    this.gain += this.gainOf(lot, taker);
    this.lots[this.length] = lot;
    this.takers[this.length++] = taker;
  }

  /** Of a few of the giver's lots, adds the one that gains most. */
  private addLiked(giver: number, taker: number): void {
    let best = this.bundles.randomLot(giver, this.random);
    if (best === NONE) return;
    for (let left = TUNING.comparedLots - 1; left > 0; left--) {
      const lot = this.bundles.randomLot(giver, this.random);
      if (this.gainOf(lot, taker) > this.gainOf(best, taker)) best = lot;
    }
    this.add(best, taker);
  }
}
