import type { Random } from "@fairdim/model/internal";
import type { Score } from "../objectives/kind.js";
import { NONE } from "../state/lots.js";
import { TUNING } from "../tuning.js";
import type { Tier } from "./key-order.js";
import type { GroupLayout } from "./layout.js";
import { Proposals } from "./proposals.js";
import { type Aim, Round, WORK } from "./round.js";
import { SplitState } from "./split-state.js";

/** How a split stands, for choosing what to aim at. */
interface Standing {
  gaps: Float64Array;
  /** The measures in the order in which their gaps count, each with the first tier in which it does. */
  ranked: { measure: number; tier: Tier }[];
}

function standingOf(split: SplitState): Standing {
  const gaps = split.layout.beyondConcessions(split.gaps());
  const tiers = split.layout.order.tiers.filter(({ fault }) => fault === NONE);
  const ranked = Array.from(gaps, (gap, measure) => {
    const tier = tiers.find(({ tolerances }) => gap > tolerances[measure]) ?? tiers[tiers.length - 1];
    return { measure, tier };
  });
  return { gaps, ranked: ranked.sort((a, b) => a.tier.start - b.tier.start || gaps[b.measure] - gaps[a.measure]) };
}

/** Lowers a tier's keys. It holds the tiers before it, and the first `depth` of the ranked gaps. */
function aimAt({ order, concessions }: GroupLayout, { gaps, ranked }: Standing, tier: Tier, depth: number): Aim {
  const before = order.tiers.slice(0, order.tiers.indexOf(tier));
  const next = Math.max(TUNING.negligibleGap, gaps[ranked[depth]?.measure] ?? 0);
  const limits = gaps.map((_, at) => Math.min(...before.map(({ tolerances }) => tolerances[at] ?? Infinity)));
  const units = gaps.map((_, at) => (at < tier.tolerances.length ? next : Infinity));
  for (const { measure } of ranked.slice(0, depth)) [units[measure], limits[measure]] = [Infinity, gaps[measure]];
  for (const [at, concession] of order.leading.includes(tier.fault) ? [] : concessions.entries()) {
    if (concession > 0) [units[at], limits[at]] = [Infinity, concession];
  }
  return { fault: tier.fault, heldFaults: before.filter(({ fault }) => fault !== NONE).length, units, limits };
}

/**
 * The rounds of annealing, each from the best split so far. A cycle of rounds goes down the list of goals, and each
 * cycle is longer than the last. They end when longer ones stop paying or the work is spent; the clock plays no part.
 * They pause once, early on, for lattices. Where those work well they narrow the gaps far sooner, and the rounds end there.
 */
export function* roundsFor(layout: GroupLayout, best: () => Score, random: Random): Generator<Round | undefined, void> {
  const split = new SplitState(layout);
  const proposals = new Proposals(split, random);
  const lotCount = layout.lots.all.length;
  const standing = (): Standing => standingOf(split.follow(best().owners));
  const widestGap = (): number => Math.max(...standing().gaps);
  let work = 0;
  function* round(aim: Aim, length: number, uphillRate: number): Generator<Round> {
    const next = new Round(split, best().owners, proposals, aim, Math.ceil(length), uphillRate);
    yield next;
    work += next.work;
  }
  const descent = TUNING.descentMovesPerLot * (lotCount + 100);
  const gapAim = (now: Standing, depth: number): Aim => aimAt(layout, now, now.ranked[depth].tier, depth);
  const faultAim = (now: Standing, tier: Tier): Aim =>
    aimAt(layout, now, tier, now.ranked.filter((gap) => gap.tier.start < tier.start).length);
  const { tiers, leading } = layout.order;
  /** For each leading fault, the rounds in a row that did not lower it. */
  const failures = leading.map(() => 0);

  function* lowerLeadingFaults(length: number, uphillRate: number): Generator<Round> {
    for (const key of leading.keys()) {
      const before = best().keys[key];
      if (before === 0 || failures[key] >= TUNING.maxFailedRounds) continue;
      yield* round(faultAim(standing(), tiers[key]), length, uphillRate);
      if (best().keys[key] < before) failures.fill(0, key);
      else failures[key]++;
    }
  }

  function* lowerTheRest(length: number, uphillRate: number): Generator<Round> {
    if (layout.measures > 0) yield* round(gapAim(standing(), 0), length, uphillRate);
    for (const tier of tiers.slice(leading.length)) {
      if (tier.fault !== NONE && best().keys[tier.start] > 0)
        yield* round(faultAim(standing(), tier), length / 2, uphillRate);
    }
    // A gap that stands well above the next, or in an earlier tier, is likely stuck. It is held while the next is lowered.
    for (let depth = 1, left = TUNING.maxHoldingRounds; depth < layout.measures && left > 0; depth++) {
      const now = standing();
      const [above, next] = now.ranked.slice(depth - 1);
      const isStuck =
        above.tier !== next.tier || now.gaps[above.measure] >= TUNING.stuckGapRatio * now.gaps[next.measure];
      if (!isStuck || now.gaps[next.measure] < TUNING.negligibleGap) continue;
      yield* round(gapAim(now, depth), length / TUNING.maxHoldingRounds, uphillRate);
      left--;
    }
  }

  yield* lowerLeadingFaults(descent, 0);
  yield* lowerTheRest(descent, 0);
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
    yield* lowerLeadingFaults(length / 2, uphillRate);
    if (keys.some((key, at) => at < leading.length && best().keys[at] < key)) yield* lowerTheRest(descent, 0);
    yield* lowerTheRest(length, uphillRate);
    rate = (work - before) / length;
    const first = keys.findIndex((key, at) => Math.abs(best().keys[at] - key) > TUNING.minRelativeGain * key);
    idle = first < 0 ? idle + 1 : 0;
    const pauseAt = TUNING.shareBeforeRefining * budget;
    if (before >= pauseAt || work < pauseAt || !leading.every((_, key) => best().keys[key] === 0)) continue;
    const annealed = widestGap();
    yield;
    if (widestGap() < Math.min(TUNING.refinedGap, (1 - TUNING.minRefiningGain) * annealed)) return;
  }
}
