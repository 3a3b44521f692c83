import type { Random } from "@fairdim/model/internal";
import { KdTree } from "../math/kd-tree.js";
import type { Bundles } from "../state/bundles.js";
import { NONE } from "../state/lots.js";

/** Equal lots that are drawn from one bundle at most, so that rare kinds of lot get a place too. */
const MAX_EQUAL_LOTS = 3;

/** Small sets of lots, smallest first, with what each would carry from the first bundle to the second. */
class Subsets {
  count = 0;
  points = new Float64Array(0);
  /** The net number of items that each subset carries. */
  carried = new Int32Array(0);
  private parents = new Int32Array(0);
  private lasts = new Int32Array(0);
  private lots: number[] = [];

  fill(lots: number[], bundles: Bundles, first: number, scales: Float64Array, most: number): void {
    const width = scales.length;
    if (this.parents.length < most) {
      this.points = new Float64Array(most * width);
      this.carried = new Int32Array(most);
      this.parents = new Int32Array(most);
      this.lasts = new Int32Array(most).fill(NONE);
    }
    const { points, carried, parents, lasts } = this;
    const { values, sizes } = bundles.lots;
    let count = 1;
    for (let parent = 0; parent < count && count < most; parent++) {
      for (let next = lasts[parent] + 1; next < lots.length && count < most; next++, count++) {
        const lot = lots[next];
        const sign = bundles.owners[lot] === first ? 1 : -1;
        for (let k = 0; k < width; k++) {
          points[count * width + k] = points[parent * width + k] + sign * values[lot * width + k] * scales[k];
        }
        carried[count] = carried[parent] + sign * sizes[lot];
        parents[count] = parent;
        lasts[count] = next;
      }
    }
    this.lots = lots;
    this.count = count;
  }

  lotsOf(subset: number): number[] {
    const lots: number[] = [];
    for (let at = subset; at > 0; at = this.parents[at]) lots.push(this.lots[this.lasts[at]]);
    return lots;
  }
}

/**
 * Finds lots to exchange between two bundles of agents who value alike, by meeting in the middle: two lists of
 * `breadth` subsets each offer breadth² exchanges, and a k-d tree finds the best in far fewer steps.
 */
export class Exchanges {
  work = 0;
  private readonly bundles: Bundles;
  private readonly random: Random;
  private readonly left = new Subsets();
  private readonly right = new Subsets();
  private readonly target: Float64Array;
  private readonly tree: KdTree;

  constructor(bundles: Bundles, random: Random) {
    this.bundles = bundles;
    this.random = random;
    this.target = new Float64Array(bundles.lots.problem.dimensionCount);
    this.tree = new KdTree(this.target.map(() => 1));
  }

  /**
   * The lots whose exchange carries most nearly `wanted` from a to b, with values multiplied by `scales`. Only an
   * exchange that keeps the rules and misses by a squared distance below `below` counts; otherwise the list is empty.
   */
  best(a: number, b: number, wanted: Float64Array, scales: Float64Array, breadth: number, below: number): number[] {
    const { bundles, left, right, target, random } = this;
    // Many lots in small sets, or fewer lots in larger sets: each finds exchanges that the other cannot.
    const each = Math.ceil(
      random.next() < 0.5 ? breadth ** 0.5 * 1.4 : random.next() < 0.5 ? breadth - 1 : Math.log2(breadth) + 1,
    );
    const drawn = random.shuffle([...this.draw(a, each), ...this.draw(b, each)]);
    left.fill(drawn.slice(0, drawn.length >> 1), bundles, a, scales, breadth);
    right.fill(drawn.slice(drawn.length >> 1), bundles, a, scales, breadth);
    const tree = this.tree.fill(right.points, right.count);
    const ruled = bundles.lots.problem.restrictions.length > 0;
    let subset = 0;
    const accept = (point: number): boolean => subset + point > 0 && (!ruled || this.keepsRules(a, b, subset, point));
    let [bestLeft, bestRight, least] = [0, 0, below];
    for (; subset < left.count; subset++) {
      for (let k = 0; k < target.length; k++) target[k] = wanted[k] - left.points[subset * target.length + k];
      const point = tree.nearest(target, least, accept);
      if (point >= 0) [bestLeft, bestRight, least] = [subset, point, tree.distance];
    }
    this.work += 4000 + tree.work + (left.count + right.count) * (10 + 3 * target.length);
    return [...left.lotsOf(bestLeft), ...right.lotsOf(bestRight)];
  }

  /** Up to `count` random lots of the agent that are free to move. */
  private draw(agent: number, count: number): number[] {
    const { bundles, random } = this;
    const { lotOf, values, problem } = bundles.lots;
    const size = bundles.sizes[agent];
    const seen = new Map<number, number>();
    const drawn: number[] = [];
    const looks = Math.min(size, 12 * count);
    // Stepping by a prime that is larger than any bundle visits each member once.
    const step = size > 0 ? [2_000_003, 2_750_159, 4_256_233, 7_368_787][random.below(4)] % size : 0;
    for (let look = 0, at = random.below(size); look < looks && drawn.length < count; look++, at = (at + step) % size) {
      const lot = bundles.members[agent][at];
      if (lotOf[lot] !== lot || bundles.lots.fixed[lot] !== NONE) continue;
      let hash = 0;
      for (let k = 0; k < problem.dimensionCount; k++)
        hash = (Math.imul(hash, 40503) + values[lot * problem.dimensionCount + k]) & 0x3fffffff;
      const alike = seen.get(hash) ?? 0;
      seen.set(hash, alike + 1);
      if (alike < MAX_EQUAL_LOTS) drawn.push(lot);
      this.work += 80;
    }
    return drawn;
  }

  private keepsRules(a: number, b: number, leftSubset: number, rightSubset: number): boolean {
    const { bundles, left, right } = this;
    this.work += 20;
    if (!bundles.rules.keepsSizes(a, b, left.carried[leftSubset] + right.carried[rightSubset])) return false;
    this.work += 400;
    const lots = [...left.lotsOf(leftSubset), ...right.lotsOf(rightSubset)];
    return bundles.rules.keepsExchange(lots, bundles.owners, a, b);
  }
}
