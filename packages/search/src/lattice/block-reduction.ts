import { TUNING } from "../tuning.js";
import { type Basis, LOVASZ_DELTA } from "./basis.js";

/** Operations that one node of an enumeration takes. */
const NODE_COST = 12;

/** Schnorr and Euchner's block reduction (BKZ): a row gives way to the shortest combination of the next few. */
export class BlockReduction {
  private readonly basis: Basis;
  private readonly width = TUNING.maxBlockSize + 1;
  /** The block's part of the basis's `mu`, transposed. */
  private readonly mu = new Float64Array(this.width ** 2);
  /** At `k * width + j`: the best real coefficient for level k, given those of the levels from j up. */
  private readonly centres = new Float64Array(this.width ** 2);
  /** For each level, the highest one that has changed since the centres of the level below were worked out. */
  private readonly stale = new Int32Array(this.width);
  private readonly coefficients = new Float64Array(this.width);
  private readonly steps = new Float64Array(this.width);
  /** For each level, the squared length so far, and the share of the best squared length at which it is pruned. */
  private readonly lengths = new Float64Array(this.width);
  private readonly shares = new Float64Array(this.width);

  constructor(basis: Basis) {
    this.basis = basis;
  }

  /** Reduces the block of `depth` rows from row `first`. All rows before its last must be LLL-reduced. */
  reduce(first: number, depth: number): void {
    const { basis, width } = this;
    basis.reduce(first + depth - 1, first + depth);
    for (let k = 0; k < depth; k++) {
      for (let j = k + 1; j < depth; j++) this.mu[k * width + j] = basis.mu[(first + j) * basis.rank + first + k];
      this.centres[k * width + depth] = 0;
      this.stale[k] = depth - 1;
      this.shares[k] = LOVASZ_DELTA * Math.min(1, (depth - k + TUNING.pruningSlack) / depth);
    }
    basis.work += 2 * depth * depth;
    const shortest = this.shortest(basis.squares.subarray(first, first + depth));
    if (!shortest) return;
    basis.insert(first, shortest);
    basis.reduce(first, first + depth);
  }

  /**
   * The coefficients of a combination that is shorter than the first row, by pruned depth-first enumeration. Level k
   * chooses the coefficient of row k, from the last level down, nearest to its centre first.
   */
  private shortest(squares: Float64Array): Float64Array | undefined {
    const { width, mu, centres, stale, coefficients, steps, lengths, shares } = this;
    const depth = squares.length;
    let shortest: Float64Array | undefined;
    let least = squares[0];
    let nodes = 0;
    coefficients[depth - 1] = lengths[depth] = 0;
    for (let k = depth - 1; nodes < TUNING.maxBlockNodes; nodes++) {
      const off = coefficients[k] - centres[k * width + k + 1];
      const length = lengths[k + 1] + off * off * squares[k];
      if (!(length < least * shares[k])) {
        if (++k === depth) break;
      } else if (k > 0) {
        const row = (k - 1) * width;
        const highest = stale[k];
        let centre = centres[row + highest + 1];
        for (let j = highest; j >= k; j--) {
          centre -= coefficients[j] * mu[row + j];
          centres[row + j] = centre;
        }
        lengths[k] = length;
        stale[k] = k;
        k--;
        if (stale[k] < highest) stale[k] = highest;
        coefficients[k] = Math.floor(centre + 0.5);
        steps[k] = centre >= coefficients[k] ? 1 : -1;
        continue;
      } else if (length > 0) {
        least = length;
        shortest = coefficients.slice(0, depth);
      }
      // Of a combination and its opposite, only one is visited.
      if (lengths[k + 1] === 0) coefficients[k]++;
      else {
        coefficients[k] += steps[k];
        steps[k] = (steps[k] > 0 ? -1 : 1) - steps[k];
      }
    }
    this.basis.work += NODE_COST * nodes;
    return shortest;
  }
}
