import type { Random } from "@fairdim/model/internal";
import type { Guide } from "../local/guided-annealing.js";
import type { Score } from "../objectives/kind.js";
import { NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import { FAULT, type GroupLayout, LEADING_FAULTS } from "./layout.js";
import { Proposals } from "./proposals.js";
import { type Aim, Round, WORK } from "./round.js";
import { SplitState } from "./split-state.js";

/** How a split stands, for choosing what to aim at. */
interface Standing {
  gaps: Float64Array;
  /** Under `auto`, the averages that are beyond their tolerance, the worst first. */
  beyond: number[];
  /** The measures in the order in which their gaps count. */
  ranked: number[];
}

function standingOf(split: SplitState): Standing {
  const { match, tolerances } = split.layout;
  const gaps = split.layout.beyondConcessions(split.gaps());
  const all = [...gaps.keys()].sort((a, b) => gaps[b] - gaps[a]);
  const beyond = match === "auto" ? all.filter((at) => at < tolerances.length && gaps[at] > tolerances[at]) : [];
  return { gaps, beyond, ranked: [...new Set([...beyond, ...all])] };
}

/** Holds the first `depth` gaps, and lowers the next. */
function gapAim(
  { match, columns, tolerances, concessions }: GroupLayout,
  { gaps, beyond, ranked }: Standing,
  depth: number,
): Aim {
  const averagesOnly = depth < beyond.length;
  const next = Math.max(TUNING.negligibleGap, gaps[ranked[depth]] ?? 0);
  const limits = gaps.map((_, at) => (match === "auto" && !averagesOnly && at < columns ? tolerances[at] : Infinity));
  const sizes = limits.map((limit, at) => (averagesOnly && at >= columns ? Infinity : Math.min(limit, next)));
  for (const at of ranked.slice(0, depth)) [sizes[at], limits[at]] = [Infinity, gaps[at]];
  for (const [at, concession] of concessions.entries())
    if (concession > 0) [sizes[at], limits[at]] = [Infinity, concession];
  return { fault: NONE, holdsMoves: match === "auto" && !averagesOnly, sizes, limits };
}

/** Holds whatever comes before the fault, and lowers it. */
function faultAim(layout: GroupLayout, standing: Standing, fault: number): Aim {
  const free = standing.gaps.map(() => Infinity);
  const before = layout.match === "auto" ? standing.beyond.length : layout.measures;
  const limits = fault === FAULT.moves ? gapAim(layout, standing, before).limits : free;
  return { fault, holdsMoves: false, sizes: free, limits };
}

/**
 * The rounds of annealing for a layout, each from the best split so far. A cycle goes down the keys, and each is longer
 * than the last. They end when longer ones stop paying, or the work is spent; the clock plays no part.
 */
export function* roundsFor(layout: GroupLayout, best: () => Score, random: Random): Generator<Guide> {
  const split = new SplitState(layout);
  const proposals = new Proposals(layout, random);
  const lotCount = layout.lots.all.length;
  const standing = (): Standing => standingOf(split.follow(best().owners));
  let work = 0;
  function* round(aim: Aim, length: number, uphillRate: number): Generator<Guide> {
    const guide = new Round(split, best().owners, proposals, aim, Math.ceil(length), uphillRate);
    yield guide;
    work += guide.work;
  }
  const descent = TUNING.descentMovesPerLot * (lotCount + 100);
  /** For each leading fault, the rounds in a row that did not lower it. */
  const failures = new Array<number>(LEADING_FAULTS).fill(0);

  function* mendFaults(length: number, uphillRate: number): Generator<Guide> {
    for (let fault = 0; fault < LEADING_FAULTS; fault++) {
      const before = best().keys[fault];
      if (before === 0 || failures[fault] >= TUNING.maxFailedRounds) continue;
      yield* round(faultAim(layout, standing(), fault), length, uphillRate);
      if (best().keys[fault] < before) failures.fill(0, fault);
      else failures[fault]++;
    }
  }

  function* lowerGaps(length: number, uphillRate: number): Generator<Guide> {
    if (layout.measures > 0) yield* round(gapAim(layout, standing(), 0), length, uphillRate);
    if (best().keys[layout.movesKey] > 0)
      yield* round(faultAim(layout, standing(), FAULT.moves), length / 2, uphillRate);
    // A gap that stands well above the next is likely stuck, and must not hide it.
    for (let depth = 1, left = TUNING.maxHoldingRounds; depth < layout.measures && left > 0; depth++) {
      const now = standing();
      const [above, next] = [now.gaps[now.ranked[depth - 1]], now.gaps[now.ranked[depth]]];
      if (next < TUNING.negligibleGap || (above < TUNING.stuckGapRatio * next && depth !== now.beyond.length)) continue;
      yield* round(gapAim(layout, now, depth), length / TUNING.maxHoldingRounds, uphillRate);
      left--;
    }
  }

  yield* mendFaults(descent, 0);
  yield* lowerGaps(descent, 0);
  const budget = Math.min(
    TUNING.groupWork + TUNING.groupWorkPerLot * lotCount,
    TUNING.maxGroupWorkPerPair * lotCount ** 2,
  );
  // A large table gets too few moves for each lot to gain by going uphill.
  const uphillRate = lotCount > TUNING.maxUphillLots ? 0 : TUNING.firstUphillRate;
  /** The work of a cycle, for each move of its main round. It is judged by the one before. */
  let rate = work / descent;
  for (let length = 4 * descent, idle = 0; idle < TUNING.maxIdleCycles; length *= TUNING.cycleGrowth) {
    const [{ keys }, before] = [best(), work];
    const isEven = keys.every((key, at) => key < TUNING.negligibleGap || failures[at] >= TUNING.maxFailedRounds);
    const affordable = (budget - work) / Math.max(rate, 2 * WORK.proposal);
    if (isEven || affordable < length / TUNING.cycleGrowth ** 2) return;
    if (affordable < length * 2) length = affordable;
    yield* mendFaults(length / 2, uphillRate);
    if (keys.some((key, at) => at < LEADING_FAULTS && best().keys[at] < key)) yield* lowerGaps(descent, 0);
    yield* lowerGaps(length, uphillRate);
    rate = (work - before) / length;
    const first = keys.findIndex((key, at) => Math.abs(best().keys[at] - key) > TUNING.minRelativeGain * key);
    idle = first < 0 ? idle + 1 : 0;
  }
}
