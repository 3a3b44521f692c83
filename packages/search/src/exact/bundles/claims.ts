import { type Claim, claimOf, EVERYTHING, floorRatio, needOf, type Problem } from "@fairdim/model/internal";
import { columnOffsets } from "../../state/worth.js";
import { SmallCover } from "../small-cover.js";
import { highBit, ItemSet, lowBit } from "./item-set.js";

/** The items that are not handed out yet, and the agents who wait for them. */
export class Rest extends ItemSet {
  waiting = 0;
  weight = 0;
  declare readonly sums: Float64Array;

  /** At first it is all the items and all the agents. */
  constructor(problem: Problem) {
    super(problem.totals.slice(0, problem.identical ? problem.dimensionCount : undefined));
    for (let item = 0; item < problem.itemCount; item++)
      this.assign(this.low | lowBit(item), this.high | highBit(item));
    this.waiting = problem.agentCount;
    this.weight = problem.weightSum;
  }
}

/** Tests claims on whole bundles, for any definition. Only a "no" is a proof. */
export class BundleClaims {
  private spent = 0;
  private readonly problem: Problem;
  private readonly c: number;
  private readonly offsets: Int32Array;
  /** At `agent * n + other`. Under proportionality an agent's one claim is that about itself. */
  private readonly claims: Claim[];
  /** For each column, the items from most to least valuable. */
  private readonly rankings: Int32Array[];
  private readonly cover: SmallCover;
  private readonly all: Rest;
  private readonly outside = new ItemSet();

  constructor(problem: Problem, c: number) {
    const { values, weights, dimensionCount: l } = problem;
    this.problem = problem;
    this.c = c;
    this.offsets = columnOffsets(problem);
    this.claims = weights.flatMap((_, agent) =>
      weights.map((_, other) => claimOf(problem, agent, other === agent ? EVERYTHING : other)),
    );
    this.cover = new SmallCover(problem);
    this.all = new Rest(problem);
    const items = this.all.items.subarray(0, this.all.size);
    this.rankings = Array.from(this.offsets, (at) => items.toSorted((a, b) => values[at + b * l] - values[at + a * l]));
  }

  get work(): number {
    return this.spent + this.cover.work;
  }

  /** Makes `rest` what is left of `before` once the agent has its bundle. */
  subtract(before: Rest, agent: number, bundle: Rest, rest: Rest): void {
    rest.assign(before.low ^ bundle.low, before.high ^ bundle.high);
    rest.waiting = before.waiting - 1;
    rest.weight = before.weight - this.problem.weights[agent];
    for (let column = 0; column < rest.sums.length; column++) {
      bundle.sums[column] = this.addUp(bundle, column);
      rest.sums[column] = before.sums[column] - bundle.sums[column];
    }
  }

  /** The claim between two agents in which the first one's bundle must not be too heavy. */
  mayStandBeside(heavyAgent: number, heavy: ItemSet, lightAgent: number, light: ItemSet): boolean {
    const { agentCount: n, chores } = this.problem;
    return this.mayHold(this.claims[chores ? heavyAgent * n + lightAgent : lightAgent * n + heavyAgent], heavy, light);
  }

  /**
   * The claims between a bundle and those that the rest will make, added up, in which the bundle must not be too heavy
   * (or too light). The bundle may be part of the rest, and its agent then still counts as waiting. Under
   * proportionality it is the agent's one claim, which has nothing to do with the rest.
   */
  mayStandBesideRest(agent: number, bundle: ItemSet, isHeavy: boolean, rest: Rest, isPart: boolean): boolean {
    const { agentCount: n, dimensionCount: l, weights, chores, identical, criterion } = this.problem;
    if (criterion === "proportional") {
      const [heavy, light] = chores ? [bundle, this.all] : [this.all, bundle];
      return isHeavy !== chores || this.mayHold(this.claims[agent * n + agent], heavy, light);
    }
    // The other agents' claims add up only if they are all in the same values.
    if (isHeavy !== chores && !identical) return true;
    if (isPart && rest.waiting === 1) return true;
    const weight = weights[agent];
    const othersWeight = isPart ? rest.weight - weight : rest.weight;
    const removals = isHeavy ? this.c : this.c * (isPart ? rest.waiting - 1 : rest.waiting);
    const low = isHeavy ? bundle.low : rest.low & ~bundle.low;
    const high = isHeavy ? bundle.high : rest.high & ~bundle.high;
    for (let k = 0, column = identical ? 0 : agent * l; k < l; k++, column++) {
      const own = this.value(bundle, column);
      const others = isPart ? rest.sums[column] - own : rest.sums[column];
      const need = isHeavy
        ? own - floorRatio(others, weight, othersWeight)
        : others - floorRatio(own, othersWeight, weight);
      if (need > 0 && !this.reaches(column, low, high, removals, need)) return false;
    }
    return true;
  }

  private mayHold(claim: Claim, heavy: ItemSet, light: ItemSet): boolean {
    const { cover, c } = this;
    const { values, dimensionCount: l, identical, notion } = this.problem;
    const pool = claim.outside ? this.outside.assign(heavy.low ^ light.low, heavy.high ^ light.high) : heavy;
    let rows = 0;
    for (let k = 0, column = identical ? 0 : claim.agent * l; k < l; k++, column++) {
      const need = needOf(claim, this.value(heavy, column), this.value(light, column));
      if (need <= 0) continue;
      const offset = this.offsets[column];
      // Rounding keeps order, so a product that is truly at least the need never falls below it.
      let index = c === 0 ? pool.size : 0;
      while (index < pool.size && values[offset + pool.items[index] * l] * c < need) index++;
      if (index === pool.size) return false;
      cover.offsets[rows] = offset;
      cover.needs[rows] = need;
      if (notion === "strong") rows++;
      else if (c > 1 && !this.mayCover(1, pool)) return false;
    }
    return rows === 0 || this.mayCover(rows, pool);
  }

  private mayCover(rows: number, { items, size }: ItemSet): boolean {
    for (let index = 0; index < size; index++) this.cover.pool[index] = items[index];
    return this.cover.mayCover(rows, size, this.c);
  }

  private value(set: ItemSet, column: number): number {
    return set.sums ? set.sums[column] : this.addUp(set, column);
  }

  private addUp({ items, size }: ItemSet, column: number): number {
    const offset = this.offsets[column];
    const { values, dimensionCount: l } = this.problem;
    let sum = 0;
    for (let index = 0; index < size; index++) sum += values[offset + items[index] * l];
    this.spent += 10 + size;
    return sum;
  }

  /** Whether the `count` largest items of a set are worth `need` in a column. */
  private reaches(column: number, low: number, high: number, count: number, need: number): boolean {
    const { values, dimensionCount: l } = this.problem;
    const ranking = this.rankings[column];
    let [sum, rank] = [0, 0];
    for (let left = count; left > 0 && sum < need && rank < ranking.length; rank++) {
      const item = ranking[rank];
      if (((low & lowBit(item)) | (high & highBit(item))) === 0) continue;
      sum += values[this.offsets[column] + item * l];
      left--;
    }
    this.spent += 3 * rank;
    return sum >= need;
  }
}
