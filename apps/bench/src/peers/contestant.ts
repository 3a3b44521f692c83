import { createInstance } from "@fairdim/model";
import { assess, compile, hasEqualWeights, nameAllocation, type Problem } from "@fairdim/model/internal";
import type { Contestant } from "../task.js";
import { balanceProgram, divisibilityBound, fairnessProgram, ownersIn, type Program } from "./textbook.js";

/** An integer-programming solver. It resolves with whether it claims that the program has no solution. */
export type Peer = (
  program: Program,
  /** In `Date.now()` time. */
  deadline: number,
  onSolution: (values: ArrayLike<number>) => void,
) => Promise<boolean>;

interface Listener {
  allocation(owners: Int32Array): void;
  lowerBound(c: number): void;
}

/** The share of the remaining time that one value of c gets on the way up. */
const TURN = 0.25;

/**
 * Tries each c upwards in short turns until there is an allocation, then spends all that is left on bettering it.
 * Fixing c gives both peers better bounds than minimising it as a variable, since c = 0 needs no removal variables.
 */
async function searchOnC(peer: Peer, problem: Problem, deadline: number, listener: Listener): Promise<void> {
  let lowerBound = divisibilityBound(problem);
  // No bundle of an even deal has more items, so a solution exists below this.
  let best = Math.ceil(problem.itemCount / problem.agentCount) + 1;
  listener.lowerBound(lowerBound);
  const attempt = async (c: number, until: number): Promise<void> => {
    const refuted = await peer(fairnessProgram(problem, c), until, (values) => {
      const owners = ownersIn(problem, values);
      listener.allocation(owners);
      // A quick look, to steer the search: the allocation may be fairer than asked or, by rounding, less fair.
      const seen = assess(problem, owners, { work: 1e6 });
      best = Math.min(best, seen.c, Math.max(c, seen.atLeast));
    });
    if (!refuted) return;
    lowerBound = c + 1;
    listener.lowerBound(lowerBound);
  };
  for (let c = lowerBound; c < best - 1 && Date.now() < deadline; c++) {
    await attempt(c, Date.now() + (deadline - Date.now()) * TURN);
  }
  for (let tried = Infinity; lowerBound < best && best < tried && Date.now() < deadline; ) {
    tried = best;
    await attempt(best - 1, deadline);
  }
}

export function asContestant(peer: Peer): Contestant {
  return async ({ instance: input, notion, goal, timeLimit }, report) => {
    const deadline = Date.now() + timeLimit * 1000;
    const instance = createInstance(input);
    const problem = compile(instance, { notion });
    if (problem.restrictions.length > 0 || !hasEqualWeights(problem)) {
      throw new Error("The textbook model has no rules.");
    }
    const listener: Listener = {
      allocation: (owners) => report({ allocation: nameAllocation(instance, owners) }),
      lowerBound: (lowerBound) => report({ lowerBound }),
    };
    if (goal === "least-c") await searchOnC(peer, problem, deadline, listener);
    else await peer(balanceProgram(problem), deadline, (values) => listener.allocation(ownersIn(problem, values)));
  };
}
