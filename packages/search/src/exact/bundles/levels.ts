import { agentClasses, type Problem } from "@fairdim/model/internal";
import { bundleLimits } from "../../bounds/bundle-sizes.js";
import { total } from "../../math/sums.js";
import { type Lots, NONE } from "../../state/lots.js";
import { BundleClaims, Rest } from "./claims.js";
import { ItemSet } from "./item-set.js";
import { BundleLister, type Steps } from "./lister.js";
import { type Prices, pricesOf } from "./prices.js";

/** Entries of a list that are read between two pauses. */
const STRETCH = 30_000;

/** The bundles that some interchangeable agents could still get. They are listed only as far as they are needed. */
export class Candidates {
  /** The agents who still wait are the first `waiting` of these. */
  readonly agents: readonly number[];
  waiting: number;
  /** The first `length` entries are the low mask, high mask and price of each bundle in turn, by rising price. */
  readonly bundles: number[] = [];
  length = 0;
  /** The bundles before the entry `next` are ruled out, and so is any that costs less than `least`. */
  next = 0;
  least = 0;
  /** The list is complete below the price `listed`, and one further up is complete below `inherited`. */
  listed = 0;
  inherited = 0;
  /** How far the list one level up has been read. */
  read = 0;
  /** What deeper levels have spent on listing bundles, because this list ended too soon. */
  spentBelow = 0;

  constructor(agents: readonly number[]) {
    this.agents = agents;
    this.waiting = agents.length;
  }
}

/** The state of the search after some bundles have been handed out. Each depth uses one level again and again. */
export interface Level {
  readonly parent: Level | undefined;
  child: Level | undefined;
  /** Who got the latest bundle, and its items. */
  agent: number;
  readonly bundle: Rest;
  readonly rest: Rest;
  restPrice: number;
  readonly lists: Candidates[];
}

function choose(count: number, size: number): number {
  return size <= 0 ? 1 : (choose(count - 1, size - 1) * count) / size;
}

/** Makes the levels of the search by bundle, and fills their lists. */
export class Levels {
  readonly root: Level;
  readonly prices: Prices;
  private readonly problem: Problem;
  private readonly maxSize: Int32Array;
  private readonly claims: BundleClaims;
  private readonly lister: BundleLister;
  private readonly classes: number[][];
  private readonly candidate = new ItemSet();
  private spent = 0;

  constructor(lots: Lots, c: number) {
    const limits = bundleLimits(lots, c);
    const leaders = agentClasses(lots.problem);
    this.problem = lots.problem;
    this.prices = pricesOf(lots, limits);
    this.maxSize = limits.maxSize;
    this.claims = new BundleClaims(lots.problem, c);
    this.lister = new BundleLister(lots, this.prices.ofItem, limits);
    this.classes = [...new Set(leaders)].map((leader) => [...leaders.keys()].filter((at) => leaders[at] === leader));
    this.root = this.create(undefined);
    for (const list of this.root.lists) list.least = list.listed = list.inherited = this.prices.least[list.agents[0]];
  }

  get work(): number {
    return this.spent + this.claims.work + this.lister.work;
  }

  /** The next level, with the bundle at an entry of a list handed out. Undefined if the rest cannot be shared then. */
  give(parent: Level, list: Candidates, at: number): Level | undefined {
    const { claims } = this;
    parent.child ??= this.create(parent);
    const level = parent.child;
    const { rest } = level;
    level.agent = list.agents[list.waiting - 1];
    level.bundle.assign(list.bundles[at], list.bundles[at + 1]);
    level.restPrice = parent.restPrice - list.bundles[at + 2];
    claims.subtract(parent.rest, level.agent, level.bundle, rest);
    let room = 0;
    for (let index = 0; index < level.lists.length; index++) {
      const own = level.lists[index];
      const above = parent.lists[index];
      own.waiting = above === list ? above.waiting - 1 : above.waiting;
      own.least = own.listed = above.least;
      own.inherited = Math.max(above.listed, above.inherited);
      own.read = above.next;
      own.length = own.next = own.spentBelow = 0;
      room += own.waiting * this.maxSize[own.agents[0]];
    }
    this.spent += 300;
    for (let given = level; given.parent && this.problem.criterion === "envy"; given = given.parent) {
      if (!claims.mayStandBesideRest(given.agent, given.bundle, false, rest, false)) return undefined;
      if (!claims.mayStandBesideRest(given.agent, given.bundle, true, rest, false)) return undefined;
    }
    return room >= rest.size ? level : undefined;
  }

  /**
   * Whether the claims allow a waiting agent's bundle to be so heavy, or else so light. Its claims with the bundles of
   * the level `known` are taken as tested.
   */
  fits(level: Level, agent: number, bundle: ItemSet, isHeavy: boolean, known?: Level): boolean {
    const { claims } = this;
    const isEnvy = this.problem.criterion === "envy";
    for (let given = level; isEnvy && given.parent && given !== known; given = given.parent) {
      const mayHold = isHeavy
        ? claims.mayStandBeside(agent, bundle, given.agent, given.bundle)
        : claims.mayStandBeside(given.agent, given.bundle, agent, bundle);
      if (!mayHold) return false;
    }
    return known !== undefined || claims.mayStandBesideRest(agent, bundle, isHeavy, level.rest, true);
  }

  /**
   * Completes a list below a price, if it can by striking from the list above it. A higher level that is asked for more
   * bundles lists them only once the levels below it have spent as much on doing so themselves. Until then it says false.
   */
  *extend(level: Level, index: number, below: number, cost: number = this.listingCost(level, below)): Steps<boolean> {
    const { parent, rest } = level;
    const list = level.lists[index];
    if (parent && (parent.lists[index].listed >= below || (yield* this.extend(parent, index, below, cost)))) {
      while (!this.strike(level, list, parent.lists[index], below)) yield undefined;
      return true;
    }
    list.spentBelow += cost;
    if (list.spentBelow < this.listingCost(level, below)) return false;
    const [agent] = list.agents;
    const fits = (bundle: ItemSet, isHeavy: boolean): boolean => this.fits(level, agent, bundle, isHeavy);
    const request = { agent, rest, from: list.listed, below: Math.max(below, list.listed + this.prices.step), fits };
    for (const entry of yield* this.lister.list(request)) list.bundles[list.length++] = entry;
    list.listed = request.below;
    list.spentBelow = 0;
    return true;
  }

  private create(parent: Level | undefined): Level {
    const [bundle, rest] = [new Rest(this.problem), new Rest(this.problem)];
    const lists = this.classes.map((agents) => new Candidates(agents));
    return { parent, child: undefined, agent: NONE, bundle, rest, restPrice: total(this.prices.ofItem), lists };
  }

  /** Roughly how many sets of the rest have this price. */
  private listingCost({ rest, restPrice }: Level, below: number): number {
    return choose(rest.size, Math.round(rest.size * Math.min(0.5, (below - 1) / (restPrice || 1))));
  }

  /** Copies for a while the bundles that neither overlap the latest one nor clash with it. True once it is done. */
  private strike(level: Level, list: Candidates, { bundles, length }: Candidates, below: number): boolean {
    const { candidate } = this;
    const { parent, rest } = level;
    const { low, high, size } = level.bundle;
    const { chores, criterion } = this.problem;
    const agent = list.agents[0];
    const end = Math.min(length, list.read + STRETCH);
    let at = list.read;
    for (; at < end && bundles[at + 2] < below; at += 3) {
      if (((bundles[at] & low) | (bundles[at + 1] & high)) !== 0 || bundles[at + 2] < list.listed) continue;
      this.spent += 40;
      // The claim in which the larger bundle is the heavy one fails more often.
      const isHeavy = candidate.assign(bundles[at], bundles[at + 1]).size >= size;
      if (!this.fits(level, agent, candidate, isHeavy, parent)) continue;
      if (!this.fits(level, agent, candidate, !isHeavy, parent)) continue;
      if (criterion === "envy" && !this.claims.mayStandBesideRest(agent, candidate, chores, rest, true)) continue;
      for (let entry = at; entry < at + 3; entry++) list.bundles[list.length++] = bundles[entry];
    }
    this.spent += 100 + at - list.read;
    list.read = at;
    if (at === end && end < length) return false;
    list.listed = below;
    return true;
  }
}
