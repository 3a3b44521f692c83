import { holderCount } from "../rules/setting.js";
import { type Claim, EVERYTHING, envyOf, needOf } from "./claims.js";
import type { Problem } from "./problem.js";

/** One allocation's bundles and what they are worth. Ask about one agent after another: each switch costs a pass. */
export class Ledger {
  readonly problem: Problem;
  readonly owners: Int32Array;
  /** Items sorted by owner; agent a holds those from `starts[a]` up to `starts[a + 1]`. */
  private readonly sorted: Int32Array;
  private readonly starts: Int32Array;
  private readonly sums: Float64Array;
  private summedFor = -1;

  constructor(problem: Problem, owners: Int32Array) {
    const { itemCount, dimensionCount } = problem;
    const holders = holderCount(problem);
    if (owners.length !== itemCount || owners.some((owner) => owner < 0 || owner >= holders)) {
      throw new RangeError("An allocation must give every item to one of the agents.");
    }
    this.problem = problem;
    this.owners = owners;
    this.sums = new Float64Array(holders * dimensionCount);
    this.starts = new Int32Array(holders + 1);
    this.sorted = new Int32Array(itemCount);
    for (let item = 0; item < itemCount; item++) this.starts[owners[item] + 1]++;
    for (let agent = 0; agent < holders; agent++) this.starts[agent + 1] += this.starts[agent];
    const next = this.starts.slice();
    for (let item = 0; item < itemCount; item++) this.sorted[next[owners[item]]++] = item;
  }

  bundle(agent: number): Int32Array {
    return this.sorted.subarray(this.starts[agent], this.starts[agent + 1]);
  }

  pool({ pool, outside }: Claim): Int32Array {
    if (!outside) return this.bundle(pool);
    const rest = this.sorted.slice().copyWithin(this.starts[pool], this.starts[pool + 1]);
    return rest.subarray(0, rest.length - this.bundle(pool).length);
  }

  /** What `agent` thinks a bundle, or `EVERYTHING`, is worth in one dimension. */
  value(agent: number, bundle: number, dimension: number): number {
    const { dimensionCount: l, values, stride, totals } = this.problem;
    if (bundle === EVERYTHING) return totals[agent * l + dimension];
    const base = agent * stride;
    if (this.summedFor !== base) {
      const { sums, owners } = this;
      sums.fill(0);
      for (let item = 0, at = base; item < owners.length; item++) {
        for (let k = 0, to = owners[item] * l; k < l; k++) sums[to + k] += values[at++];
      }
      this.summedFor = base;
    }
    return this.sums[bundle * l + dimension];
  }

  /** Exact. Positive if there is envy. */
  need(claim: Claim, dimension: number): number {
    const { agent, heavy, light } = claim;
    return needOf(claim, this.value(agent, heavy, dimension), this.value(agent, light, dimension));
  }

  /** The envy before any removal, as a share of the agent's total for the dimension; 0 if there is none. */
  envy(claim: Claim, dimension: number): number {
    if (this.need(claim, dimension) <= 0) return 0;
    const { agent, heavy, light } = claim;
    const total = this.value(agent, EVERYTHING, dimension);
    const [more, less] = [this.value(agent, heavy, dimension), this.value(agent, light, dimension)];
    if (more * claim.heavyTimes <= Number.MAX_SAFE_INTEGER) return envyOf(claim, more, less) / total;
    // Rounded products could cancel to zero although there is envy.
    const gap = BigInt(more) * BigInt(claim.heavyTimes) - BigInt(less) * BigInt(claim.lightTimes);
    return Number(gap) / claim.over / total;
  }
}
