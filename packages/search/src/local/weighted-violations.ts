/**
 * The weighted cost of unmet needs, by cell, claim and agent.
 *
 * A cell is one claim in one dimension, numbered `claim * ℓ + dimension`. A claim is numbered `agent * n + other`, with
 * the agent itself as `other` under proportionality. A cell is open while its cost is positive.
 */
export class WeightedViolations {
  /** The first `openCount` entries are the open cells. */
  readonly open: Int32Array;
  openCount = 0;
  work = 0;
  readonly weights: Float64Array;
  /** Each cell's cost before weighting. */
  readonly costs: Float64Array;
  readonly claimCosts: Float64Array;
  /** For each agent, the cost of all the claims that its bundle plays a part in. */
  private readonly involved: Float64Array;
  private readonly openAt: Int32Array;
  private readonly n: number;
  private readonly l: number;

  constructor(n: number, l: number) {
    this.n = n;
    this.l = l;
    this.weights = new Float64Array(n * n * l).fill(1);
    this.costs = new Float64Array(n * n * l);
    this.open = new Int32Array(n * n * l);
    this.openAt = new Int32Array(n * n * l);
    this.claimCosts = new Float64Array(n * n);
    this.involved = new Float64Array(n);
  }

  /** The cost of all the claims that either bundle plays a part in. One that is not an agent's plays none. */
  costAround(a: number, b: number): number {
    const { involved, claimCosts, n } = this;
    if (a >= n || b >= n) return Math.min(a, b) < n ? involved[Math.min(a, b)] : 0;
    return involved[a] + involved[b] - claimCosts[a * n + b] - claimCosts[b * n + a];
  }

  /** Once all of a claim's cells are set, their weighted sum must go to `setClaim`. */
  setCell(cell: number, cost: number): void {
    const { open, openAt, costs } = this;
    if (cost > 0 && costs[cell] === 0) {
      openAt[cell] = this.openCount;
      open[this.openCount++] = cell;
    } else if (cost === 0 && costs[cell] > 0) {
      const last = open[--this.openCount];
      open[openAt[cell]] = last;
      openAt[last] = openAt[cell];
    }
    costs[cell] = cost;
  }

  setClaim(claim: number, cost: number): void {
    this.charge(claim, cost - this.claimCosts[claim]);
  }

  /** Makes the open cells weigh more, so that the search leaves a local minimum. */
  stress(amount: number): void {
    for (let index = 0; index < this.openCount; index++) {
      const cell = this.open[index];
      this.weights[cell] += amount;
      this.charge((cell / this.l) | 0, amount * this.costs[cell]);
    }
    this.work += 5 * this.openCount;
  }

  /** Shrinks all weights toward 1. It also sums the costs afresh, which clears rounding drift. */
  relax(factor: number): void {
    const { weights, costs, l } = this;
    for (let cell = 0; cell < weights.length; cell++) weights[cell] = 1 + (weights[cell] - 1) * factor;
    this.claimCosts.fill(0);
    this.involved.fill(0);
    for (let index = 0; index < this.openCount; index++) {
      const cell = this.open[index];
      this.charge((cell / l) | 0, weights[cell] * costs[cell]);
    }
    this.work += weights.length;
  }

  private charge(claim: number, change: number): void {
    const agent = (claim / this.n) | 0;
    const other = claim - agent * this.n;
    this.claimCosts[claim] += change;
    this.involved[agent] += change;
    if (other !== agent) this.involved[other] += change;
  }
}
