/**
 * The weighted cost of unmet needs, by cell, claim and agent.
 *
 * A cell is one claim in one dimension, numbered `claim * ℓ + dimension`. A claim is numbered `agent * n + other`, with
 * the agent itself as `other` under proportionality. A *violation* is a cell whose cost is positive.
 */
export class WeightedViolations {
  /** The first `count` entries are the cells that are violated. */
  readonly violated: Int32Array;
  count = 0;
  work = 0;
  readonly weights: Float64Array;
  /** Each cell's cost before weighting. */
  readonly costs: Float64Array;
  readonly claimCosts: Float64Array;
  /** For each agent, the cost of all the claims that its bundle plays a part in. */
  private readonly involved: Float64Array;
  private readonly positions: Int32Array;
  private readonly n: number;
  private readonly l: number;

  constructor(n: number, l: number) {
    this.n = n;
    this.l = l;
    this.weights = new Float64Array(n * n * l).fill(1);
    this.costs = new Float64Array(n * n * l);
    this.violated = new Int32Array(n * n * l);
    this.positions = new Int32Array(n * n * l);
    this.claimCosts = new Float64Array(n * n);
    this.involved = new Float64Array(n);
  }

  /** The cost of all the claims that either bundle plays a part in. The leftovers play a part in none. */
  costAround(a: number, b: number): number {
    const { involved, claimCosts, n } = this;
    if (a >= n || b >= n) return Math.min(a, b) < n ? involved[Math.min(a, b)] : 0;
    return involved[a] + involved[b] - claimCosts[a * n + b] - claimCosts[b * n + a];
  }

  /** Once all of a claim's cells are set, their weighted sum must go to `setClaim`. */
  setCell(cell: number, cost: number): void {
    const { violated, positions, costs } = this;
    if (cost > 0 && costs[cell] === 0) {
      positions[cell] = this.count;
      violated[this.count++] = cell;
    } else if (cost === 0 && costs[cell] > 0) {
      const last = violated[--this.count];
      violated[positions[cell]] = last;
      positions[last] = positions[cell];
    }
    costs[cell] = cost;
  }

  setClaim(claim: number, cost: number): void {
    this.charge(claim, cost - this.claimCosts[claim]);
  }

  /** Makes the violations weigh more, so that the search leaves a local minimum. */
  increaseWeights(amount: number): void {
    for (let index = 0; index < this.count; index++) {
      const cell = this.violated[index];
      this.weights[cell] += amount;
      this.charge((cell / this.l) | 0, amount * this.costs[cell]);
    }
    this.work += 5 * this.count;
  }

  /** Shrinks all weights toward 1. It also sums the costs afresh, which clears rounding drift. */
  decayWeights(factor: number): void {
    const { weights, costs, l } = this;
    for (let cell = 0; cell < weights.length; cell++) weights[cell] = 1 + (weights[cell] - 1) * factor;
    this.claimCosts.fill(0);
    this.involved.fill(0);
    for (let index = 0; index < this.count; index++) {
      const cell = this.violated[index];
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
