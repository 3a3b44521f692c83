import type { Outcome } from "@fairdim/model/internal";
import { Bundles } from "../state/bundles.js";
import { type Lots, NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { highBit, ItemSet, lowBit, MOST_ITEMS, place } from "./bundles/item-set.js";
import { type Candidates, type Level, Levels } from "./bundles/levels.js";
import type { Steps } from "./bundles/lister.js";
import { type ExactOptions, type ExactSearch, LeafChecker } from "./exact-search.js";

/** The next bundles of a list: those before the entry `end`, which are all that cost less than `below`. */
interface Band {
  list: Candidates;
  end: number;
  below: number;
  /** Its bundles for each unit by which trying them all lowers the spare price. */
  density: number;
}

/** The price of the rest, less the least that the waiting agents' bundles can cost. */
function spareOf({ lists, restPrice }: Level): number {
  let spare = restPrice;
  for (const { least, waiting } of lists) spare -= least * waiting;
  return spare;
}

/**
 * Exact search that hands out whole bundles. Two whole bundles can be compared exactly, so where bundles are small, or
 * few of them are worth their due, this prunes far sooner than going item by item.
 *
 * Each agent has a list of bundles by rising price, which is usually their size. Once its cheapest ones have been tried,
 * its bundle is known to cost more, and a branch ends when those least prices add up to more than the items that are
 * left. So only the beginnings of the lists are ever needed, and the search branches on the shortest of those.
 */
export class BundleSearch implements ExactSearch {
  nodes = 0;
  private readonly part: ExactOptions["part"];
  private readonly levels: Levels;
  private readonly given: Bundles;
  private readonly leaves: LeafChecker;
  private readonly candidate = new ItemSet();
  private readonly steps: Steps;
  private spent = 0;
  private pauseAt = 0;
  /** The branches of the root so far, and its spare price before the first. */
  private branches = 0;
  private firstSpare = 0;
  /** The share of that which it has ruled out, and which stands for the share of the tree. */
  private ruledOut = 0;

  /** Whether it can take the problem, and is likely to beat going item by item. */
  static suits({ problem }: Lots, c: number): boolean {
    const { agentCount: n, itemCount: m, values, leftover } = problem;
    if (leftover || m > MOST_ITEMS || n < 3 || n > m || c * n >= m || values.length > TUNING.maxBundleSearchValues)
      return false;
    return m <= n * (c === 0 ? TUNING.maxListedSize.exact : TUNING.maxListedSize.withRemovals);
  }

  constructor(lots: Lots, c: number, { deadline, part }: ExactOptions) {
    this.part = part;
    this.levels = new Levels(lots, c);
    this.given = new Bundles(lots);
    this.leaves = new LeafChecker(c, deadline);
    this.steps = this.search(this.levels.root);
  }

  get work(): number {
    return this.spent + this.levels.work + this.leaves.work;
  }

  /** At first the work goes into the lists, which often settle the question, and the tree so far says little. */
  get progress(): number {
    return this.work < TUNING.firstListing.work && this.nodes < TUNING.firstListing.nodes ? 0.5 : this.ruledOut;
  }

  run(work: number): Outcome | undefined {
    for (this.pauseAt = this.work + work; !this.given.lots.contradictory; ) {
      const { done, value } = this.steps.next();
      if (done) break;
      if (value || this.work >= this.pauseAt) return value;
    }
    return this.leaves.verdict;
  }

  private *search(level: Level): Steps {
    for (let spare = spareOf(level); spare >= 0; spare = spareOf(level)) {
      const band = yield* this.thinnestBand(level, spare);
      if (!band) continue;
      const { list, end, below } = band;
      const count = (end - list.next) / 3;
      if (spare === 0 && (yield* this.branchOnItem(level, count))) return;
      for (const share = Math.min(spare + 1, (below - list.least) * list.waiting); list.next < end; list.next += 3) {
        list.least = list.bundles[list.next + 2];
        if (spareOf(level) < 0) return;
        if (!level.parent) this.noteProgress(spare, share * (1 - (end - list.next) / 3 / count));
        yield* this.branch(level, list, list.next);
      }
      list.least = below;
    }
  }

  /** Looks at the next band of each list. If some are empty, it skips those instead, and gives nothing. */
  private *thinnestBand(level: Level, spare: number): Steps<Band | undefined> {
    const { lists, rest } = level;
    const { step, most } = this.levels.prices;
    const width = Math.min(step, Math.floor(spare / rest.waiting) + 1);
    // Listing by value costs much, so the bands that higher levels have listed already go first.
    const isInherited = step > 1 && lists.some(({ waiting, inherited, least }) => waiting > 0 && inherited > least);
    let thinnest: Band | undefined;
    for (let index = 0; index < lists.length && spareOf(level) >= 0; index++) {
      const list = lists[index];
      const below = Math.min(list.least + width, isInherited && spare > 0 ? list.inherited : Infinity);
      if (list.waiting === 0 || below <= list.least) continue;
      if (list.least > most[list.agents[0]]) {
        list.least += spare + 1;
        break;
      }
      if (list.listed < below) yield* this.levels.extend(level, index, below);
      let end = list.next;
      while (end < list.length && list.bundles[end + 2] < below) end += 3;
      const density = (end - list.next) / (list.waiting * (below - list.least));
      if (end === list.next) list.least = below;
      else if (!thinnest || density < thinnest.density) thinnest = { list, end, below, density };
      this.spent += 60;
    }
    return spareOf(level) === spare ? thinnest : undefined;
  }

  /**
   * With no price to spare, each bundle must cost its least, and one of them must hold each item. If some item is in
   * fewer bundles than `fewest`, this tries those, and says true.
   */
  private *branchOnItem(level: Level, fewest: number): Steps<boolean> {
    const lists = level.lists.filter(({ waiting }) => waiting > 0);
    const item = this.rarestItem(level.rest, lists, fewest);
    if (item === NONE) return false;
    for (const [index, list] of lists.entries()) {
      const { bundles, next, length, least } = list;
      for (let at = next; at < length && bundles[at + 2] === least; at += 3) {
        if (((bundles[at] & lowBit(item)) | (bundles[at + 1] & highBit(item))) === 0) continue;
        if (!level.parent) this.noteProgress(0, (index + (at - next) / (length - next)) / lists.length);
        yield* this.branch(level, list, at);
      }
    }
    return true;
  }

  private rarestItem(rest: ItemSet, lists: readonly Candidates[], below: number): number {
    const counts = new Array<number>(this.given.owners.length).fill(0);
    for (const { bundles, next, length, least } of lists) {
      for (let at = next; at < length && bundles[at + 2] === least; at += 3) {
        const { items, size } = this.candidate.assign(bundles[at], bundles[at + 1]);
        for (let index = 0; index < size; index++) counts[items[index]]++;
        this.spent += 8 * size;
      }
    }
    let rarest = NONE;
    for (let item = 0; item < counts.length; item++)
      if (rest.has(item) && counts[item] < (rarest === NONE ? below : counts[rarest])) rarest = item;
    return rarest;
  }

  private noteProgress(spare: number, inBand: number): void {
    if (this.branches === 0) this.firstSpare = spare;
    this.ruledOut = (this.firstSpare - spare + inBand) / (this.firstSpare + 1);
  }

  /** Hands out the bundle at an entry of a list, and searches on. The last agent gets what is left. */
  private *branch(parent: Level, list: Candidates, at: number): Steps {
    const { given, levels, part } = this;
    if (!parent.parent && this.branches++ % (part?.count ?? 1) !== (part?.index ?? 0)) return;
    if (this.work >= this.pauseAt) yield undefined;
    this.nodes++;
    const level = levels.give(parent, list, at);
    if (!level) return;
    const { rest } = level;
    const keepsRules = place(given, level.bundle, level.agent);
    if (keepsRules && rest.waiting > 1) yield* this.search(level);
    else if (keepsRules) {
      const [last] = (level.lists.find(({ waiting }) => waiting > 0) as Candidates).agents;
      const mayBeFair = levels.fits(level, last, rest, true) && levels.fits(level, last, rest, false);
      const found = mayBeFair && place(given, rest, last) && this.leaves.check(given);
      place(given, rest, NONE);
      if (found) yield found;
    }
    place(given, level.bundle, NONE);
  }
}
