import { createYielder, type Problem } from "@fairdim/model/internal";
import { arithmeticBound, exactSearchFits, localSearchFits } from "@fairdim/search/internal";
import { isOver, type Run } from "../run.js";
import { TUNING } from "../tuning.js";
import { EngineHost } from "../workers/engine-host.js";
import type { Bounds } from "./bounds.js";

/** Whether all values are small counts, on which SAT does well. */
export function hasSmallValues({ values }: Problem): boolean {
  return values.every((value) => value <= 3);
}

/** Local and depth-first search in turns. Each gallops: while it succeeds at once, it doubles its step in c. */
class AlternatingSearch {
  /** Operations so far. Those of a depth-first search that is nearly done count for less. */
  spent = 0;
  private readonly bounds: Bounds;
  private readonly host: EngineHost;
  private localWork = 0;
  private exactWork: number;
  private downwardStep = 0;
  private upwardStep = 0;
  private turn = 0;
  /** The c just below the best allocation's, while the search at it is nearly done. A "no" there closes the bounds. */
  decisiveC: number | undefined;
  private start: Int32Array | undefined;

  constructor(bounds: Bounds, host: EngineHost) {
    this.bounds = bounds;
    this.host = host;
    // On a large instance, local search gets a fair try before depth-first search is even set up. Small counts are
    // mostly zeros, and make an instance look larger than it is.
    this.exactWork = (hasSmallValues(bounds.problem) ? 20 : 200) * bounds.problem.values.length;
  }

  /** Gives a turn to whichever search is behind. False if neither can work. */
  step(engine: Run["engine"]): boolean {
    const { problem, upper, questions } = this.bounds;
    const slice = Math.min(TUNING.longestSlice, TUNING.firstSlice + this.spent / 4 + 20 * problem.values.length);
    const provable = engine !== "search" && exactSearchFits(problem, questions[0]);
    if (engine !== "branch" && localSearchFits(problem, upper) && (this.localWork <= this.exactWork || !provable))
      this.find(slice);
    else if (provable) this.prove(slice);
    else return false;
    return true;
  }

  private find(slice: number): void {
    const { asked, lower, upper, best } = this.bounds;
    const target = Math.max(asked ?? lower, upper - (best ? this.downwardStep >> 1 : 0));
    const result = this.host.find(target, this.start, slice);
    const { outcome, work } = result;
    this.bounds.record(result, target, "search");
    this.downwardStep = outcome ? Math.min(2 * this.downwardStep + 1, (upper - lower) >> 1) : 0;
    this.start = this.bounds.best === best ? undefined : this.bounds.best?.owners;
    this.localWork += work;
    this.spent += work;
  }

  private prove(slice: number): void {
    const { problem, asked, lower, upper, questions, best } = this.bounds;
    const galloping = this.upwardStep > 0 && best && asked === undefined;
    const next = this.decisiveC === upper ? upper : questions[this.turn++ % questions.length];
    const wanted = galloping ? Math.min(upper, lower + (this.upwardStep >> 1)) : next;
    const c = exactSearchFits(problem, wanted) ? wanted : questions[0];
    const result = this.host.prove(c, questions, undefined, slice);
    const { outcome, work, workLeft = Infinity } = result;
    this.bounds.record(result, c, "branch");
    this.upwardStep = outcome?.status === "refuted" ? 2 * this.upwardStep + 1 : this.upwardStep > 1 ? 1 : 0;
    if (this.bounds.best !== best) this.start = this.bounds.best?.owners;
    if (c === upper) this.decisiveC = workLeft < TUNING.nearlyDoneWork ? c : undefined;
    const counted = workLeft < TUNING.nearlyDoneWork ? work / TUNING.nearlyDonePriority : work;
    this.exactWork += counted;
    this.spent += counted;
  }
}

/**
 * The first stage, on the calling thread: arithmetic, a greedy start, and then local and depth-first search in turns.
 * It is measured in operations, so whatever it settles, it settles the same way every time.
 */
export async function searchOnCallingThread(bounds: Bounds, run: Run): Promise<void> {
  const { problem } = bounds;
  const host = new EngineHost();
  host.load(problem, run);
  const yieldTurn = createYielder();
  if (run.engine !== "branch") {
    await yieldTurn();
    bounds.raise(arithmeticBound(problem));
    await yieldTurn();
    if (!bounds.impossible) bounds.record({ outcome: host.start() }, problem.itemCount, "search");
  }
  const search = new AlternatingSearch(bounds, host);
  const budget =
    TUNING.callingThreadWork / (hasSmallValues(problem) ? 4 : 1) + TUNING.workPerValue * problem.values.length;
  // Among many hard calls, none would get through its budget in time, while the other cores stood idle.
  let mayWait = TUNING.waitingShare * (run.deadline - Date.now());
  while (
    search.spent < budget * (search.decisiveC === bounds.upper ? TUNING.nearlyDoneExtension : 1) &&
    !bounds.closed &&
    mayWait >= 0
  ) {
    const asked = Date.now();
    await yieldTurn();
    mayWait -= Date.now() - asked;
    if (isOver(run) || !search.step(run.engine)) return;
  }
}
