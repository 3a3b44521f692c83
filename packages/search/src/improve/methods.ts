import type { Random } from "@fairdim/model/internal";
import { type Cutoff, ItemSearch } from "../exact/by-item.js";
import { Narrowing } from "../lattice/narrowing.js";
import { canResplit } from "../lattice/resplit.js";
import { Leveller } from "../local/levelling.js";
import { ObjectiveAnnealer } from "../local/objective-annealing.js";
import { TabuSearch } from "../local/tabu.js";
import { ViolationCost } from "../local/violation-cost.js";
import type { Incumbent } from "../objectives/incumbent.js";
import type { LiveAllocation, ObjectiveBound, ObjectiveKind, Score } from "../objectives/kind.js";
import { type Candidate, checkingCost, ifFair } from "../state/candidate.js";
import { Rankings } from "../state/rankings.js";
import { Worth } from "../state/worth.js";

/** How many times more a check costs where it must search for removal sets of several items. */
const JOINT_CHECK_FACTOR = 6;

/** One way to look for better allocations. It goes on until the incumbent's work reaches `end`. */
export type Method = (end: number) => void;

/** Offers the allocation of a search that ignores c, and checks its c only if it scores better. */
function offerUnchecked(incumbent: Incumbent, live: LiveAllocation): void {
  const { problem } = incumbent.lots;
  incumbent.offer(live.bundles.owners, live.worth.sums, () => {
    const isJoint = problem.notion === "strong" && incumbent.c > 1 && incumbent.c < problem.itemCount;
    incumbent.work += checkingCost(problem) * (isJoint ? JOINT_CHECK_FACTOR : 1);
    return ifFair(problem, live.bundles.owners, incumbent.c, incumbent.deadline);
  });
}

export function levelling(incumbent: Incumbent, random: Random): Method {
  const { lots } = incumbent;
  const lookCost = checkingCost(lots.problem) + incumbent.objective.scoringCost;
  let leveller: Leveller | undefined;
  return (end) => {
    leveller ??= new Leveller(lots, incumbent.best.owners, random);
    while (incumbent.wants(end)) {
      const before = leveller.work;
      const worthALook = leveller.advance(end - incumbent.work, lookCost);
      incumbent.work += leveller.work - before;
      if (worthALook) offerUnchecked(incumbent, leveller);
    }
  };
}

export function tabu(incumbent: Incumbent, random: Random): Method {
  let search: TabuSearch | undefined;
  return (end) => {
    let before = search?.work ?? 0;
    search ??= new TabuSearch(incumbent.lots, incumbent.best.owners, random);
    let bar = search.worstEnvy(incumbent.score.sums);
    for (; incumbent.wants(end); before = search.work) {
      search.step();
      if (search.worstEnvy() < bar * (1 - 1e-9)) {
        offerUnchecked(incumbent, search);
        bar = search.worstEnvy(incumbent.score.sums);
      }
      incumbent.work += search.work - before;
    }
  };
}

/** Splits pairs of bundles anew by lattice reduction, which reaches far finer gaps than exchanges do. Undefined if it does not apply. */
export function lattices(incumbent: Incumbent, random: Random): Method | undefined {
  const { lots, c, deadline, objective, score } = incumbent;
  const { problem } = lots;
  const gaps = problem.identical && canResplit(problem) && objective.gaps?.(lots, score);
  if (!gaps) return undefined;
  const narrowing = new Narrowing(lots, gaps, random);
  return (end) => {
    const { best } = incumbent;
    const before = narrowing.work;
    const owners = narrowing.run(best.owners, end - incumbent.work);
    incumbent.work += narrowing.work - before;
    if (owners) incumbent.offer(owners, new Worth(lots, owners).sums, () => ifFair(problem, owners, c, deadline));
    if (incumbent.best !== best) narrowing.reward();
    // Once it has nothing to try, its turns pass at no cost.
    if (narrowing.exhausted) incumbent.work = Math.max(incumbent.work, end);
  };
}

/** Rounds of annealing from the best so far: a plain descent first, and then rounds that tend to grow longer. */
export function annealing(
  incumbent: Incumbent,
  pricerOf: NonNullable<ObjectiveKind["pricer"]>,
  random: Random,
): Method {
  const { lots, c, objective } = incumbent;
  const { agentCount: n, itemCount, values } = lots.problem;
  const rankings = new Rankings(lots.problem);
  const pause = 3 * (objective.scoringCost + lots.all.length + (c > 1 && c < itemCount ? 100 * n * n : 0));
  let rounds = 0;
  const startRound = (): ObjectiveAnnealer => {
    const start = (rounds % 4 === 0 && (objective.relaxedStart ?? incumbent.relaxed)) || incumbent.best.owners;
    const violations = new ViolationCost(lots, start, c, rankings, incumbent.best.removals);
    const length =
      Math.min(lots.all.length * Math.min(n, 30) * 10, 3e6) * 2 ** random.below(1 + Math.min(5, rounds >> 1));
    const pricer = pricerOf(violations, incumbent.score, 4 ** random.below(3));
    incumbent.work += 20 * values.length + violations.work;
    return new ObjectiveAnnealer(violations, pricer, random, length, rounds++ > 0);
  };
  let round: ObjectiveAnnealer | undefined;
  return (turnEnd) => {
    const turn = turnEnd - incumbent.work;
    if (!round || round.finished) round = startRound();
    const { violations } = round;
    const { bundles, worth } = violations;
    const keep = (): Candidate => ({ owners: bundles.owners.slice(), removals: violations.removals() });
    let offeredAt = incumbent.work;
    for (const end = incumbent.work + turn; incumbent.wants(end) && !round.finished; ) {
      const before = round.work;
      const moved = round.advance(end - incumbent.work);
      incumbent.work += round.work - before;
      const last = round.finished || (incumbent.work >= end && pause < turn);
      if (!violations.fair || !(last || (moved && incumbent.work - offeredAt >= pause))) continue;
      incumbent.offer(bundles.owners, worth.sums, keep);
      offeredAt = incumbent.work;
    }
  };
}

/** Depth-first search for anything better. When it ends, the best so far is the best there is. */
export function exhausting(incumbent: Incumbent): Method {
  const { lots, c, objective, deadline } = incumbent;
  /** The score that the bound was drawn for. */
  let bounded: Score | undefined;
  let mayBeat: ObjectiveBound | undefined;
  const cutoff: Cutoff = {
    symmetric: objective.symmetric,
    ignoresClaims: objective.ignoresClaims,
    isPromising(partial, { deficits }) {
      if (incumbent.score !== bounded) mayBeat = objective.bound?.(incumbent.score, partial, deficits.floors);
      bounded = incumbent.score;
      partial.work += 4 * partial.problem.totals.length;
      if (mayBeat && !mayBeat()) return false;
      if (partial.depth < partial.order.length) return true;
      partial.work += 3000;
      const [{ owners }, { sums }] = [partial.bundles, partial.worth];
      return incumbent.isBeatenBy({ keys: objective.keysOf(owners, sums), owners, sums });
    },
  };
  let search: ItemSearch | undefined;
  return (end) => {
    search ??= new ItemSearch(lots, c, { cutoff, deadline });
    while (incumbent.wants(end)) {
      const before = search.work;
      const outcome = search.run(end - incumbent.work);
      incumbent.work += search.work - before + 1000;
      if (outcome?.status === "found") incumbent.adopt(outcome);
      else if (outcome) incumbent.finish(outcome.status === "refuted" && !incumbent.doubtful);
    }
  };
}
