import { createInstance, type Instance } from "@fairdim/model";
import { assess, compile, hasEqualWeights, nameAllocation, type Problem } from "@fairdim/model/internal";
import type { Contestant, Finding } from "../task.js";
import { balanceProgram, divisibilityBound, fairnessProgram, ownersIn, type Program } from "./textbook.js";

/** An integer-programming solver. It resolves with whether it claims that the program has no solution. */
export type Peer = (
  program: Program,
  /** In `Date.now()` time. */
  deadline: number,
  onSolution: (values: ArrayLike<number>) => void,
) => Promise<boolean>;

/** Asks a solver for an allocation that is fair up to c. It resolves with whether it claims that there is none. */
type Ask = (
  instance: Instance,
  problem: Problem,
  c: number,
  deadline: number,
  found: (owners: Int32Array) => void,
) => Promise<boolean>;

/** Asks a solver to minimise the largest gap. */
type Balance = (problem: Problem, deadline: number, found: (owners: Int32Array) => void) => Promise<unknown>;

/** The share of the remaining time that one value of c gets on the way up. */
const TURN = 0.25;

/**
 * Tries each c upwards in short turns until there is an allocation, then spends all that is left on bettering it.
 * Fixing c gives HiGHS and CP-SAT better bounds than minimising it as a variable, since c = 0 needs no removal variables.
 */
async function searchOnC(
  ask: Ask,
  instance: Instance,
  problem: Problem,
  deadline: number,
  report: (finding: Finding) => void,
): Promise<void> {
  let lowerBound = divisibilityBound(problem);
  // No bundle of an even deal has more items, so a solution exists below this.
  let best = Math.ceil(problem.itemCount / problem.agentCount) + 1;
  report({ lowerBound });
  const attempt = async (c: number, until: number): Promise<void> => {
    const refuted = await ask(instance, problem, c, until, (owners) => {
      report({ allocation: nameAllocation(instance, owners) });
      // A quick look, to steer the search: the allocation may be fairer than asked or, by rounding, less fair.
      const seen = assess(problem, owners, { work: 1e6 });
      best = Math.min(best, seen.c, Math.max(c, seen.atLeast));
    });
    if (!refuted) return;
    lowerBound = c + 1;
    report({ lowerBound });
  };
  for (let c = lowerBound; c < best - 1 && Date.now() < deadline; c++) {
    await attempt(c, Date.now() + (deadline - Date.now()) * TURN);
  }
  for (let tried = Infinity; lowerBound < best && best < tried && Date.now() < deadline; ) {
    tried = best;
    await attempt(best - 1, deadline);
  }
}

export function contestantOn(ask: Ask, balance?: Balance): Contestant {
  return async ({ instance: input, notion, goal, timeLimit }, report) => {
    const deadline = Date.now() + timeLimit * 1000;
    const instance = createInstance(input);
    const problem = compile(instance, { notion });
    if (problem.restrictions.length > 0 || !hasEqualWeights(problem)) {
      throw new Error("The peers are given no rules.");
    }
    if (goal === "least-c") await searchOnC(ask, instance, problem, deadline, report);
    else await balance?.(problem, deadline, (owners) => report({ allocation: nameAllocation(instance, owners) }));
  };
}

/** A solver on the textbook models. */
export function asContestant(peer: Peer): Contestant {
  return contestantOn(
    (_, problem, c, deadline, found) =>
      peer(fairnessProgram(problem, c), deadline, (values) => found(ownersIn(problem, values))),
    (problem, deadline, found) => peer(balanceProgram(problem), deadline, (values) => found(ownersIn(problem, values))),
  );
}
