import { createYielder, type Problem } from "@fairdim/model/internal";
import { arithmeticBound, exactSearchFits, localSearchFits } from "@fairdim/search/internal";
import { isOver, type Run } from "../run.js";
import { TUNING } from "../tuning.js";
import { EngineHost } from "../workers/engine-host.js";
import type { Bounds } from "./bounds.js";

/** Whether all values are small counts, on which SAT does well. */
export function isCounting({ values }: Problem): boolean {
  return values.every((value) => value <= 3);
}

/** Local and depth-first search in turns. While answers come at once, each moves c in growing leaps. */
class Turns {
  /** Operations, with those of a search that is within reach counted at a discount. */
  spent = 0;
  private readonly bounds: Bounds;
  private readonly host: EngineHost;
  private found = 0;
  private proved: number;
  private down = 0;
  private up = 0;
  private turn = 0;
  /** The highest question, while its search is within reach. Either answer to it does most. */
  closing: number | undefined;
  private start: Int32Array | undefined;

  constructor(bounds: Bounds, host: EngineHost) {
    this.bounds = bounds;
    this.host = host;
    // On a large instance, local search gets a fair try before depth-first search is even set up. Small counts are
    // mostly zeros, and make an instance look larger than it is.
    this.proved = (isCounting(bounds.problem) ? 20 : 200) * bounds.problem.values.length;
  }

  /** Gives a turn to whichever search is behind. False if neither can work. */
  take(engine: Run["engine"]): boolean {
    const { problem, upper, questions } = this.bounds;
    const slice = Math.min(TUNING.longestSlice, TUNING.firstSlice + this.spent / 4 + 20 * problem.values.length);
    const provable = engine !== "search" && exactSearchFits(problem, questions[0]);
    if (engine !== "branch" && localSearchFits(problem, upper) && (this.found <= this.proved || !provable))
      this.find(slice);
    else if (provable) this.prove(slice);
    else return false;
    return true;
  }

  private find(slice: number): void {
    const { asked, lower, upper, best } = this.bounds;
    const target = Math.max(asked ?? lower, upper - (best ? this.down >> 1 : 0));
    const { outcome, work } = this.host.find(target, this.start, slice);
    this.bounds.record(outcome, target, "search");
    this.down = outcome ? Math.min(2 * this.down + 1, (upper - lower) >> 1) : 0;
    this.start = this.bounds.best === best ? undefined : this.bounds.best?.owners;
    this.found += work;
    this.spent += work;
  }

  private prove(slice: number): void {
    const { problem, asked, lower, upper, questions, best } = this.bounds;
    const leaping = this.up > 0 && best && asked === undefined;
    const next = this.closing === upper ? upper : questions[this.turn++ % questions.length];
    const wanted = leaping ? Math.min(upper, lower + (this.up >> 1)) : next;
    const c = exactSearchFits(problem, wanted) ? wanted : questions[0];
    const { outcome, work, workLeft = Infinity } = this.host.prove(c, questions, undefined, slice);
    this.bounds.record(outcome, c, "branch");
    this.up = outcome?.status === "refuted" ? 2 * this.up + 1 : this.up > 1 ? 1 : 0;
    if (this.bounds.best !== best) this.start = this.bounds.best?.owners;
    if (c === upper) this.closing = workLeft < TUNING.withinReach ? c : undefined;
    const counted = workLeft < TUNING.withinReach ? work / TUNING.favour : work;
    this.proved += counted;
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
    if (!bounds.impossible) bounds.record(host.start(), problem.itemCount, "search");
  }
  const turns = new Turns(bounds, host);
  const budget =
    (isCounting(problem) ? TUNING.patience / 4 : TUNING.patience) + TUNING.patiencePerValue * problem.values.length;
  // Among many hard calls, none would get through its budget in time, while the other cores stood idle.
  let mayWait = TUNING.waitingShare * (run.deadline - Date.now());
  while (
    turns.spent < budget * (turns.closing === bounds.upper ? TUNING.overtime : 1) &&
    !bounds.closed &&
    mayWait >= 0
  ) {
    const asked = Date.now();
    await yieldTurn();
    mayWait -= Date.now() - asked;
    if (isOver(run) || !turns.take(run.engine)) return;
  }
}
