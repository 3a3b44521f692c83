import type { Outcome, Problem } from "@fairdim/model/internal";
import { subsetSums } from "../math/sums.js";
import { TUNING } from "../tuning.js";
import { BundleSearch } from "./by-bundle.js";
import type { ExactOptions, ExactSearch } from "./exact-search.js";
import { ItemSets, MOST_ITEMS } from "./item-sets.js";

/** The price of all items if the agents agreed on their values. A price and a set of items fit in one double. */
const WHOLE = 2 ** 21;
const SETS = 2 ** MOST_ITEMS;
/** The share of the progress that listing the bundles counts for. */
const LISTING = 0.2;

/** Bundles by rising price and then mask, each with the agents who could take it as bits. */
interface Candidates {
  bundles: number[];
  prices: number[];
  takers: number[];
}

/** Each item's price: at least its share, on average over the dimensions, in the eyes of whoever values it most. */
function pricesOf({ values, totals, stride, agentCount, itemCount, dimensionCount: l }: Problem): number[] {
  return Array.from({ length: itemCount }, (_, item) => {
    let most = 0;
    for (let agent = 0; agent < agentCount; agent++) {
      let share = 0;
      for (let k = 0; k < l; k++) share += values[agent * stride + item * l + k] / totals[agent * l + k] / l;
      most = Math.max(most, share);
    }
    return Math.ceil(most * WHOLE + 0.5);
  });
}

/** All sets of some items, each as its price times `SETS` plus its mask, in rising order. */
function pricedSets(prices: readonly number[], start: number, end: number): Float64Array {
  const vectors = prices.map((price, item) => [price * SETS + 2 ** item]);
  return subsetSums(vectors.slice(start, end), 1).sort();
}

/**
 * Exact search at c = 0 for a few agents who value nearly alike. A bundle without envy is worth its due to its holder,
 * so it costs at least that, and all items together cost little more than all dues. So every bundle's price lies in a
 * narrow window. Those that do are listed once, and handed out cheapest first.
 */
export class PriceSearch implements ExactSearch {
  progress = 0;
  private readonly problem: Problem;
  private readonly part: ExactOptions["part"];
  private readonly sets: ItemSets;
  private readonly steps: Generator<Outcome | undefined, void>;
  private readonly startFallback: () => ExactSearch;
  private fallback: ExactSearch | undefined;
  /** The bundles handed out so far, and to whom. */
  private readonly given: { agent: number; bundle: number }[] = [];
  private spent = 0;
  private pauseAt = 0;

  static suits(problem: Problem, c: number): boolean {
    const { agentCount: n, itemCount: m, dimensionCount: l, identical, totals } = problem;
    if (c !== 0 || identical || !BundleSearch.applies(problem) || totals.includes(0)) return false;
    if (n < 3 || n > m || n ** m < TUNING.minPriceSearchAllocations || n * l > TUNING.maxBundleSearchColumns)
      return false;
    return pricesOf(problem).reduce((sum, price) => sum + price) <= TUNING.maxTotalPriceRatio * WHOLE;
  }

  /** If the bundles are too many to list, the other search takes over. */
  constructor(problem: Problem, { part }: ExactOptions, startFallback: () => ExactSearch) {
    this.problem = problem;
    this.part = part;
    this.startFallback = startFallback;
    this.sets = new ItemSets(problem, 0);
    this.steps = this.start();
  }

  get work(): number {
    return this.spent + this.sets.work + (this.fallback?.work ?? 0);
  }

  run(work: number): Outcome | undefined {
    if (this.fallback) {
      const outcome = this.fallback.run(work);
      this.progress = this.fallback.progress;
      return outcome;
    }
    this.pauseAt = this.work + work;
    const { done, value } = this.steps.next();
    return done ? { status: "refuted" } : value;
  }

  private *start(): Generator<Outcome | undefined, void> {
    const { agentCount: n, itemCount: m } = this.problem;
    const prices = pricesOf(this.problem);
    const total = prices.reduce((sum, price) => sum + price);
    const least = Math.floor(WHOLE / n);
    // The most expensive bundle is whatever is left, so only the others are listed.
    const most = Math.floor((total - (n - 2) * least) / 2);
    const [lefts, rights] = [pricedSets(prices, 0, m >> 1), pricedSets(prices, m >> 1, m)];
    const listed: number[] = [];
    let first = rights.length;
    const count = lefts.findLastIndex((left) => left < (most + 1) * SETS) + 1;
    for (const [index, left] of lefts.subarray(0, count).entries()) {
      while (first > 0 && left + rights[first - 1] >= least * SETS) first--;
      this.list(left, rights.subarray(first), (most + 1) * SETS, listed);
      if (listed.length > TUNING.maxPricedBundles) this.fallback = this.startFallback();
      this.progress = (LISTING * index) / count;
      if (this.fallback || this.work >= this.pauseAt) yield undefined;
    }
    const sorted = Array.from(Float64Array.from(listed).sort());
    const bundles = sorted.map((set) => set % SETS);
    const takers = bundles.map((bundle) => this.takersOf(bundle));
    const candidates = { bundles, takers, prices: sorted.map((set) => Math.floor(set / SETS)) };
    yield* this.search(candidates, 2 ** m - 1, total, 2 ** n - 1);
  }

  /** Lists each union of the left set with a right one that is below the limit and has a taker. */
  private list(left: number, rights: Float64Array, limit: number, listed: number[]): void {
    for (let at = 0; at < rights.length && left + rights[at] < limit; at++) {
      const set = left + rights[at];
      if (this.takersOf(set - Math.floor(set / SETS) * SETS) !== 0) listed.push(set);
    }
    this.spent += 50;
  }

  /** The agents to whom a bundle is worth their due. */
  private takersOf(bundle: number): number {
    const { agentCount: n, itemCount } = this.problem;
    const rest = ((1 << itemCount) - 1) ^ bundle;
    let takers = 0;
    for (let agent = 0; agent < n; agent++)
      if (this.sets.mayAcceptAll(agent, bundle, rest, n - 1)) takers |= 1 << agent;
    return takers;
  }

  /** Hands the cheapest of the remaining bundles to one of the agents who are waiting. */
  private *search(
    candidates: Candidates,
    rest: number,
    restPrice: number,
    waiting: number,
  ): Generator<Outcome | undefined, void> {
    const { given, part, sets } = this;
    const { bundles, prices, takers } = candidates;
    const count = this.problem.agentCount - given.length;
    const isRoot = given.length === 0;
    const end = isRoot ? prices.findLastIndex((price) => price * count <= restPrice) + 1 : prices.length;
    for (let index = 0; index < end && prices[index] * count <= restPrice; index++) {
      if (isRoot) this.progress = LISTING + ((1 - LISTING) * index) / end;
      if (isRoot && part && index % part.count !== part.index) continue;
      const left = rest ^ bundles[index];
      const leftPrice = restPrice - prices[index];
      for (let bits = takers[index]; bits !== 0; bits &= bits - 1) {
        const agent = 31 - Math.clz32(bits & -bits);
        const others = waiting ^ (1 << agent);
        given.push({ agent, bundle: bundles[index] });
        this.spent += 60;
        if (given.every(({ agent, bundle }) => sets.mayAcceptAll(agent, bundle, left, count - 1))) {
          if (count === 2) yield* this.finish(31 - Math.clz32(others), left);
          else {
            const most = (leftPrice - (count - 3) * prices[index]) / 2;
            yield* this.search(this.narrow(candidates, index, agent, most), left, leftPrice, others);
          }
        }
        given.pop();
        if (this.work >= this.pauseAt) yield undefined;
      }
    }
  }

  /** The later candidates, up to a price, that cause no envy either way if the agent takes the one at `index`. */
  private narrow({ bundles, prices, takers }: Candidates, index: number, agent: number, most: number): Candidates {
    const { sets } = this;
    const taken = bundles[index];
    const kept: Candidates = { bundles: [], prices: [], takers: [] };
    let at = index + 1;
    for (; at < prices.length && prices[at] <= most; at++) {
      const bundle = bundles[at];
      if ((bundle & taken) !== 0) continue;
      let willing = takers[at] & ~(1 << agent);
      if (willing === 0 || !sets.mayAccept(agent, taken, bundle)) continue;
      for (let bits = willing; bits !== 0; bits &= bits - 1)
        if (!sets.mayAccept(31 - Math.clz32(bits & -bits), bundle, taken)) willing ^= bits & -bits;
      if (willing === 0) continue;
      kept.bundles.push(bundle);
      kept.prices.push(prices[at]);
      kept.takers.push(willing);
    }
    this.spent += 100 + 3 * (at - index);
    return kept;
  }

  /** Gives the last agent what is left, which the others are known not to envy. At c = 0 these tests are exact. */
  private *finish(last: number, left: number): Generator<Outcome, void> {
    if (!this.given.every(({ bundle }) => this.sets.mayAccept(last, left, bundle))) return;
    const ownerOf = (item: number): number => this.given.find(({ bundle }) => (bundle >> item) & 1)?.agent ?? last;
    yield { status: "found", owners: new Int32Array(this.problem.itemCount).map((_, item) => ownerOf(item)) };
  }
}
