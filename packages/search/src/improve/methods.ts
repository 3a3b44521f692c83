import type { Random } from "@fairdim/model/internal";
import { ItemSearch } from "../exact/by-item.js";
import { Narrowing } from "../lattice/narrowing.js";
import { canResplit } from "../lattice/resplit.js";
import { type Guide, GuidedAnnealer } from "../local/guided-annealing.js";
import { Leveller } from "../local/levelling.js";
import { ObjectiveAnnealer } from "../local/objective-annealing.js";
import { TabuSearch } from "../local/tabu.js";
import { ViolationCost } from "../local/violation-cost.js";
import type { LiveAllocation, ObjectiveKind } from "../objectives/kind.js";
import { ObjectiveGoal } from "../objectives/objective-goal.js";
import { type Candidate, checkingCost, ifFair } from "../state/candidate.js";
import { Rankings } from "../state/rankings.js";
import { Worth } from "../state/worth.js";
import { TUNING } from "../tuning.js";
import type { Incumbent } from "./incumbent.js";

/** How many times more a check costs where it must search for removal sets of several items. */
const JOINT_CHECK_FACTOR = 6;

/** One way to look for better allocations. It goes on until the incumbent's work reaches `end`. */
export type Method = (end: number) => void;

/** Offers the state of a search that knows nothing of c. */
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
  const lookCost = checkingCost(lots.problem) + incumbent.scorer.objective.scoringCost;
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

/** Splits pairs of bundles anew by lattice reduction, which reaches far finer gaps than exchanges do. It may not apply. */
export function lattices(incumbent: Incumbent, random: Random): Method | undefined {
  const { lots, c, deadline, scorer, score } = incumbent;
  const { problem } = lots;
  const gaps = problem.identical && canResplit(problem) && scorer.objective.gaps?.(lots, score);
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

/** Rounds of annealing from the best so far: a cold one first, and then hot ones that tend to grow longer. */
export function annealing(
  incumbent: Incumbent,
  pricerOf: NonNullable<ObjectiveKind["pricer"]>,
  random: Random,
): Method {
  const { lots, c } = incumbent;
  const { objective } = incumbent.scorer;
  const { agentCount: n, itemCount, values } = lots.problem;
  const rankings = new Rankings(lots.problem);
  const pause = 3 * (objective.scoringCost + lots.all.length + (c > 1 && c < itemCount ? 100 * n * n : 0));
  let rounds = 0;
  const startRound = (): ObjectiveAnnealer => {
    const start = (rounds % 4 === 0 && objective.relaxedStart) || incumbent.best.owners;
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

/** The rounds of annealing that an objective lays out for itself. They know nothing of c. */
export function guided(incumbent: Incumbent, guides: Iterator<Guide>, random: Random, onEnd: () => void): Method {
  const { scoringCost } = incumbent.scorer.objective;
  let round: GuidedAnnealer | undefined;
  let [counted, lookAt] = [0, 0];
  return (end) => {
    while (incumbent.wants(end)) {
      if (!round || round.finished) {
        const next = guides.next();
        if (next.done) return onEnd();
        [round, counted, lookAt] = [new GuidedAnnealer(next.value, random), 0, 0];
      }
      const { bundles } = round.guide;
      const moved = round.advance();
      if (round.finished ? bundles.rules.breaches === 0 : moved && round.work >= lookAt) {
        const before = round.work;
        const isBetter = round.guide.beats(incumbent.score.keys);
        if (isBetter) incumbent.adopt({ owners: bundles.owners.slice() });
        lookAt = round.work + TUNING.workPerComparison * (round.work - before + (isBetter ? scoringCost : 0));
      }
      incumbent.work += round.work - counted;
      counted = round.work;
    }
  };
}

/** Depth-first search for anything better. When it ends, the best so far is the best there is. */
export function exhausting(incumbent: Incumbent): Method {
  const { lots, c, scorer, deadline } = incumbent;
  let search: ItemSearch | undefined;
  return (end) => {
    search ??= new ItemSearch(lots, c, { goal: new ObjectiveGoal(scorer, () => incumbent.score), deadline });
    while (incumbent.wants(end)) {
      const before = search.work;
      const outcome = search.run(end - incumbent.work);
      incumbent.work += search.work - before + 1000;
      if (outcome?.status === "found") incumbent.adopt(outcome);
      else if (outcome) incumbent.finish(outcome.status === "refuted" && !scorer.doubtful);
    }
  };
}
