import { type Outcome, undecided } from "@fairdim/model/internal";
import type { BundleLimits } from "../../bounds/bundle-sizes.js";
import { KdTree } from "../../math/kd-tree.js";
import { total } from "../../math/sums.js";
import { Bundles } from "../../state/bundles.js";
import { type Lots, NONE } from "../../state/lots.js";
import { shareFactors } from "../../state/worth.js";
import { TUNING } from "../../tuning.js";
import { highBit, ItemSet, lowBit, place } from "./item-set.js";

/** Yields nothing where a search may pause, and an outcome where it has one. */
export type Steps<Value = void> = Generator<Outcome | undefined, Value>;

/** Which of an agent's bundles are wanted: those made of the rest that cost at least `from` and less than `below`. */
export interface Request {
  agent: number;
  rest: ItemSet;
  from: number;
  below: number;
  /** Whether the claims allow a bundle to be so heavy, or else so light. A part is never heavier than the whole. */
  fits(bundle: ItemSet, isHeavy: boolean): boolean;
}

/** Sets of items, in rows: a set's value in each dimension and its price make a point, and it has two masks. */
interface Sets {
  count: number;
  points: Float64Array;
  readonly masks: number[];
}

const TOO_MANY = undecided("memory", "There are too many bundles to list.");

/**
 * Sorts bundles by price, and then by their masks. The parts of a search list different ranges of prices at a time, and
 * cover its tree only if they all meet the bundles in one order.
 */
function byPrice(bundles: readonly number[]): number[] {
  const starts = Array.from({ length: bundles.length / 3 }, (_, index) => 3 * index);
  starts.sort((a, b) => bundles[a + 2] - bundles[b + 2] || bundles[a + 1] - bundles[b + 1] || bundles[a] - bundles[b]);
  const sorted: number[] = [];
  for (const at of starts) sorted.push(bundles[at], bundles[at + 1], bundles[at + 2]);
  return sorted;
}

/**
 * Lists the bundles that keep the rules about one bundle, and are within its limits of value. It meets in the middle:
 * each set from one half of the lots looks up, in a k-d tree, the sets from the other half that complete it.
 */
export class BundleLister {
  work = 0;
  private readonly lots: Lots;
  private readonly prices: Int32Array;
  private readonly limits: BundleLimits;
  private readonly scales: Float64Array[];
  private readonly heads: Sets;
  private readonly tails: Sets;
  private readonly box: Float64Array;
  private readonly bundle = new ItemSet();
  /** It holds one bundle at a time, to try the rules on it. */
  private readonly trial: Bundles;

  constructor(lots: Lots, prices: Int32Array, limits: BundleLimits) {
    const { weights, dimensionCount: l } = lots.problem;
    const factors = shareFactors(lots.problem);
    this.lots = lots;
    this.prices = prices;
    this.limits = limits;
    this.trial = new Bundles(lots);
    [this.heads, this.tails] = [0, 1].map(() => ({ count: 1, points: new Float64Array(l + 1), masks: [0, 0] }));
    this.box = new Float64Array(2 * (l + 1));
    const priceScale = 1 / Math.abs(total(prices));
    this.scales = weights.map((_, agent) =>
      Float64Array.of(...factors.subarray(agent * l, (agent + 1) * l), priceScale),
    );
  }

  /** Gives the low mask, high mask and price of each bundle in turn, by rising price. */
  *list(request: Request): Steps<number[]> {
    const { agent, rest } = request;
    const { lots, heads, tails } = this;
    const offered = [...lots.all].filter((lot) => rest.has(lot) && lots.allows(lot, agent));
    const free = offered.filter((lot) => lots.fixed[lot] === NONE);
    const pinned = offered.filter((lot) => lots.fixed[lot] !== NONE);
    yield* this.fill(heads, [...pinned, ...free.slice(0, free.length >> 1)], request);
    yield* this.fill(tails, free.slice(free.length >> 1), request);
    const tree = new KdTree(this.scales[agent]).fill(tails.points, tails.count);
    const found: number[] = [];
    for (let head = 0; head < heads.count; head++) {
      this.complete(head, tree, request, found);
      if (head % 32 === 31) yield found.length > 3 * TUNING.maxListedBundles ? TOO_MANY : undefined;
    }
    this.work += 5000 + 50 * found.length;
    return byPrice(found);
  }

  /** Adds to `found` the bundles that one of the heads makes with any of the tails. */
  private complete(head: number, tree: KdTree, request: Request, found: number[]): void {
    const { heads, tails, limits, box, bundle } = this;
    const { agent, from, below, fits } = request;
    const l = this.lots.problem.dimensionCount;
    for (let k = 0; k <= l; k++) {
      const held = heads.points[head * (l + 1) + k];
      box[2 * k] = (k < l ? limits.floors[agent * l + k] : from) - held;
      box[2 * k + 1] = (k < l ? limits.ceilings[agent * l + k] : below - 1) - held;
    }
    tree.within(box, (tail) => {
      bundle.assign(
        heads.masks[2 * head] | tails.masks[2 * tail],
        heads.masks[2 * head + 1] | tails.masks[2 * tail + 1],
      );
      this.work += 60;
      if (fits(bundle, true) && fits(bundle, false) && this.keepsRules(bundle, agent))
        found.push(bundle.low, bundle.high, (heads.points[head * (l + 1) + l] + tails.points[tail * (l + 1) + l]) | 0);
      return false;
    });
    this.work += tree.work + 50;
    tree.work = 0;
  }

  private keepsRules(bundle: ItemSet, agent: number): boolean {
    if (this.lots.problem.restrictions.length === 0) return true;
    const keepsRules = place(this.trial, bundle, agent) && !this.trial.rules.lacks(agent);
    place(this.trial, bundle, NONE);
    this.work += 50 * bundle.size;
    return keepsRules;
  }

  /** Lists the sets of some lots that are not too heavy to be part of a bundle. The pinned lots must come first. */
  private *fill(sets: Sets, offered: readonly number[], request: Request): Steps {
    const width = this.lots.problem.dimensionCount + 1;
    sets.count = 1;
    sets.points.fill(0, 0, width);
    sets.masks.fill(0, 0, 2);
    for (const lot of offered) {
      if (sets.count * width > TUNING.maxHalfNumbers) yield TOO_MANY;
      if (sets.points.length < 2 * sets.count * width) {
        const { points } = sets;
        sets.points = new Float64Array(3 * sets.count * width);
        sets.points.set(points);
      }
      this.addLot(sets, lot, request);
      if (sets.count > 1000) yield undefined;
    }
  }

  /** Adds a copy of each set with the lot in it. For a pinned lot, the copy takes the place of the set. */
  private addLot(sets: Sets, lot: number, { agent, from, below, fits }: Request): void {
    const { lots, limits, bundle } = this;
    const { stride, dimensionCount: l, chores } = lots.problem;
    const { points, masks, count } = sets;
    let [low, high, price] = [0, 0, 0];
    for (let item = lot; item !== NONE; item = lots.nextItem[item])
      [low, high, price] = [low | lowBit(item), high | highBit(item), price + this.prices[item]];
    if (lots.fixed[lot] !== NONE) sets.count = 0;
    for (let set = 0, at = 0, offset = agent * stride + lot * l; set < count; set++, at += l + 1) {
      if (chores ? points[at + l] + price < from : points[at + l] + price >= below) continue;
      const to = sets.count * (l + 1);
      let isLight = true;
      for (let k = 0; k < l && isLight; k++) {
        points[to + k] = points[at + k] + lots.values[offset + k];
        isLight = points[to + k] <= limits.ceilings[agent * l + k];
      }
      points[to + l] = points[at + l] + price;
      this.work += 20 + 2 * l;
      if (!isLight || bundle.assign(masks[2 * set] | low, masks[2 * set + 1] | high).size > limits.maxSize[agent])
        continue;
      if (!fits(bundle, true)) continue;
      masks[2 * sets.count] = bundle.low;
      masks[2 * sets.count++ + 1] = bundle.high;
    }
    this.work += 100 + 4 * count;
  }
}
