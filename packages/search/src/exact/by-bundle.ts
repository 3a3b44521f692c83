import { agentClasses, assess, hasEqualWeights, type Outcome, outOfTime, type Problem } from "@fairdim/model/internal";
import { TUNING } from "../tuning.js";
import type { ExactOptions, ExactSearch } from "./exact-search.js";
import { ItemSets, MOST_ITEMS, subsetsOf } from "./item-sets.js";

/** The state of the search after some bundles have been handed out. */
interface Level {
  parent: Level | undefined;
  /** Who got the latest bundle, and its items. */
  agent: number;
  bundle: number;
  size: number;
  /** The items and the agents that are left. */
  rest: number;
  restSize: number;
  waiting: number[];
  /** By `size * n + class`: the bundles of `rest` that clash with none handed out, in descending order. */
  candidates: (number[] | undefined)[];
}

function choose(count: number, size: number): number {
  return size === 0 ? 1 : (choose(count - 1, size - 1) * count) / size;
}

/**
 * Exact search that hands out whole bundles, smallest first, and strikes from the lists of candidates every bundle
 * that clashes with one already given. Two whole bundles can be compared exactly, so where bundles hold only a few
 * items this prunes far sooner than going item by item.
 */
export class BundleSearch implements ExactSearch {
  progress = 0;
  private readonly problem: Problem;
  private readonly c: number;
  private readonly options: ExactOptions;
  private readonly sets: ItemSets;
  private readonly classes: Int32Array;
  private readonly steps: Generator<Outcome | undefined, void>;
  private spent = 0;
  private pauseAt = 0;
  private firstBundles = 0;
  private unchecked = false;

  /** Whether it can take the problem. Chores that all value alike make the same comparisons as goods. */
  static applies(problem: Problem): boolean {
    const { agentCount, itemCount, restrictions, criterion, chores, identical } = problem;
    const plain =
      restrictions.length === 0 && criterion === "envy" && hasEqualWeights(problem) && (identical || !chores);
    return plain && agentCount > 1 && itemCount <= MOST_ITEMS;
  }

  /** Whether it is likely to beat going item by item. */
  static suits(problem: Problem, c: number): boolean {
    const { agentCount: n, itemCount: m, dimensionCount: l, identical } = problem;
    if (!BundleSearch.applies(problem) || n < 4 || n ** m < 1e7 || (c + 1) * n > m) return false;
    const valuations = identical ? 1 : n;
    return (
      m <= 5 * n &&
      valuations * l <= TUNING.maxBundleSearchColumns &&
      valuations * choose(m, Math.ceil(m / n)) <= TUNING.maxCandidateBundles
    );
  }

  constructor(problem: Problem, c: number, options: ExactOptions) {
    const { itemCount, weights } = problem;
    this.problem = problem;
    this.c = c;
    this.options = options;
    this.sets = new ItemSets(problem, c);
    this.classes = agentClasses(problem);
    const rest = 2 ** itemCount - 1;
    const root = { parent: undefined, agent: -1, bundle: rest, size: 0, rest, restSize: itemCount, candidates: [] };
    this.steps = this.search({ ...root, waiting: [...weights.keys()] });
  }

  get work(): number {
    return this.spent + this.sets.work;
  }

  run(work: number): Outcome | undefined {
    this.pauseAt = this.work + work;
    const { done, value } = this.steps.next();
    if (!done) return value;
    return this.unchecked ? outOfTime() : { status: "refuted" };
  }

  /** Bundles come in order of rising size, and within a size of falling mask, so each allocation is met once. */
  private *search(level: Level): Generator<Outcome | undefined, void> {
    const { rest, restSize, waiting } = level;
    const { part } = this.options;
    const agents = waiting.filter(
      (agent) => waiting.find((other) => this.classes[other] === this.classes[agent]) === agent,
    );
    for (let size = level.size; size * waiting.length <= restSize; size++) {
      // If all the bundles left have this size, the next one holds the highest item.
      const lowest = size > 0 && size * waiting.length === restSize ? 1 << (31 - Math.clz32(rest)) : 0;
      const highest = size === level.size ? level.bundle : rest;
      for (const [turn, agent] of agents.entries()) {
        const bundles = this.candidates(level, size, agent);
        const others = waiting.filter((other) => other !== agent);
        for (let index = 0; index < bundles.length && bundles[index] >= lowest; index++) {
          const bundle = bundles[index];
          if (bundle > highest) continue;
          if (!level.parent) {
            // Each size tends to cost more than all smaller ones together.
            this.progress =
              (1 + (turn + index / bundles.length) / agents.length) /
              2 ** (1 + Math.floor(restSize / waiting.length) - size);
            if (part && this.firstBundles++ % part.count !== part.index) continue;
          }
          const next = {
            parent: level,
            agent,
            bundle,
            size,
            rest: rest ^ bundle,
            restSize: restSize - size,
            waiting: others,
            candidates: [],
          };
          this.spent += 60;
          if (!this.mayShareRest(next)) continue;
          if (others.length > 1) yield* this.search(next);
          else yield* this.finish(next);
          if (this.work >= this.pauseAt) yield undefined;
        }
        this.spent += 150;
      }
    }
  }

  private valuationOf(agent: number): number {
    return this.problem.identical ? 0 : agent;
  }

  /** Whether the items that are left can still be shared among the agents who are left. */
  private mayShareRest(level: Level): boolean {
    const { sets } = this;
    const { rest, waiting } = level;
    const { identical } = this.problem;
    for (let given = level; given.parent; given = given.parent) {
      if (!sets.mayAcceptAll(this.valuationOf(given.agent), given.bundle, rest, waiting.length)) return false;
      if (identical && !sets.maySuffice(0, rest, waiting.length, given.bundle)) return false;
    }
    return true;
  }

  private isCompatible(given: Level, agent: number, bundle: number): boolean {
    const { sets } = this;
    return (
      sets.mayAccept(this.valuationOf(given.agent), given.bundle, bundle) &&
      sets.mayAccept(this.valuationOf(agent), bundle, given.bundle)
    );
  }

  private isCompatibleWithAll(level: Level, agent: number, bundle: number): boolean {
    for (let given = level; given.parent; given = given.parent)
      if (!this.isCompatible(given, agent, bundle)) return false;
    return true;
  }

  private candidates(level: Level, size: number, agent: number): number[] {
    const { agentCount: n, itemCount, identical } = this.problem;
    const { parent, rest } = level;
    const key = size * n + this.classes[agent];
    let bundles = level.candidates[key];
    if (bundles) return bundles;
    bundles = [];
    if (parent && size <= Math.ceil(itemCount / n)) {
      const earlier = this.candidates(parent, size, agent);
      const highest = size === level.size ? level.bundle : rest;
      for (let index = 0; index < earlier.length; index++) {
        const bundle = earlier[index];
        if ((bundle & level.bundle) === 0 && bundle <= highest && this.isCompatible(level, agent, bundle))
          bundles.push(bundle);
      }
      this.spent += 2 * earlier.length;
    } else {
      // Larger bundles are too many to list at the root, and are needed only once few items are left.
      const [valuation, parts] = [this.valuationOf(agent), level.waiting.length - 1];
      for (const bundle of subsetsOf(rest, size)) {
        const viable =
          this.sets.mayAcceptAll(valuation, bundle, rest ^ bundle, parts) &&
          (!identical || this.sets.maySuffice(0, rest ^ bundle, parts, bundle));
        if (viable && this.isCompatibleWithAll(level, agent, bundle)) bundles.push(bundle);
        this.spent += 30;
      }
    }
    level.candidates[key] = bundles;
    return bundles;
  }

  /** Gives the last agent what is left. */
  private *finish(level: Level): Generator<Outcome, void> {
    const [last] = level.waiting;
    if (!this.isCompatibleWithAll(level, last, level.rest)) return;
    const owners = new Int32Array(this.problem.itemCount).fill(last);
    for (let given = level; given.parent; given = given.parent) {
      for (let item = 0; item < owners.length; item++) if ((given.bundle >> item) & 1) owners[item] = given.agent;
    }
    const { c, atLeast, removals } = assess(this.problem, owners, { target: this.c, deadline: this.options.deadline });
    this.spent += 20_000;
    if (c <= this.c) yield { status: "found", owners, removals };
    else if (atLeast <= this.c) this.unchecked = true;
  }
}
