import type { Outcome, Statistics } from "@fairdim/model/internal";
import { isOn, type Method } from "../methods.js";
import type { Lots } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { BundleSearch } from "./by-bundle.js";
import { ItemSearch } from "./by-item.js";
import { RemovedPairSearch } from "./by-removed-pair.js";
import type { ExactOptions, ExactSearch } from "./exact-search.js";

interface Specialist {
  suits(lots: Lots, c: number): boolean;
  new (lots: Lots, c: number, options: ExactOptions): ExactSearch;
}

const SPECIALISTS: [Method, Specialist][] = [
  ["by-bundle", BundleSearch],
  ["by-removed-pair", RemovedPairSearch],
];

/**
 * The exact search that suits a problem. Item by item suits any. It has a short try before a specialist, since it ends
 * at once where a few large items decide, and it takes over again if the specialist runs out of memory.
 */
export class ChosenSearch {
  /** The method that worked last, which is the one that gave any outcome. */
  method: Method = "by-item";
  /** The operations of each method, and the nodes of all. */
  readonly statistics: Statistics = { nodes: 0 };
  work = 0;
  progress = 0;
  private readonly byItem: ExactSearch;
  private specialist: { method: Method; start(): ExactSearch; search?: ExactSearch } | undefined;

  constructor(lots: Lots, c: number, options: ExactOptions) {
    const [method, Search] = SPECIALISTS.find(([method, { suits }]) => isOn(method) && suits(lots, c)) ?? [];
    this.specialist = method && Search && { method, start: () => new Search(lots, c, options) };
    // Parts of two different trees would not add up to a whole, so beside a specialist it searches all of its own.
    this.byItem = new ItemSearch(lots, c, this.specialist ? { deadline: options.deadline } : options);
  }

  /** Searches for about this many operations; undefined if there is more to do. */
  run(work: number): Outcome | undefined {
    const specialist = this.work < TUNING.itemTrialWork && isOn("by-item") ? undefined : this.specialist;
    if (specialist) specialist.search ??= specialist.start();
    const search = specialist?.search ?? this.byItem;
    const [workBefore, nodesBefore] = [search.work, search.nodes];
    const outcome = search.run(work);
    this.method = specialist?.method ?? "by-item";
    this.work += search.work - workBefore;
    this.progress = search.progress;
    this.statistics[this.method] = search.work;
    this.statistics.nodes += search.nodes - nodesBefore;
    if (outcome?.status !== "undecided" || outcome.why !== "memory") return outcome;
    this.specialist = undefined;
    return undefined;
  }
}
