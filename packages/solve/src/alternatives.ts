// What putting the least c first has cost. Each look is a short search with a larger c.
import type { Alternative, Objective } from "@fairdim/model";
import { type Confirmed, confirm, type Problem } from "@fairdim/model/internal";
import {
  type Candidate,
  fitsWelfare,
  type Incumbent,
  isAlwaysSettleable,
  Lots,
  movesBound,
  solveGoals,
} from "@fairdim/search/internal";
import type { Found } from "./bounds/bounds.js";
import { isOver, type Run } from "./run.js";
import { runGoals } from "./run-goals.js";
import { TUNING } from "./tuning.js";

/** The answer of `solve`, and how it was reached. */
export interface Answered {
  readonly problem: Problem;
  readonly objective: Objective;
  readonly result: Found;
  /** The objective's figure for it. */
  readonly value: number;
  /** It meets a bound that needs no search. For `balance`, that bound holds at any c. */
  readonly isIdeal: boolean;
  /** The first allocation that was found. A call with `c: "any"` starts from it, and so goes the way that a look does. */
  readonly first: Candidate;
  /** The work that the looks may take together. */
  readonly work: number;
}

type Look = (answered: Answered, run: Run) => Promise<Alternative[]>;

/** Pursues an objective, but not the goals that break its ties. */
async function pursue({ problem }: Answered, name: Objective, start: Candidate, c: number, work: number, run: Run) {
  const all = solveGoals(problem, name);
  const goals = all.slice(0, all.findIndex(({ kind }) => kind === name) + 1);
  return (await runGoals(problem, start, { goals, c, work }, run)).stages[0];
}

/** The best allocation of a look, if it passes the checker. */
function checked({ lots, c, best }: Incumbent, run: Run): Extract<Confirmed, { status: "found" }> | undefined {
  const outcome = confirm(lots.problem, c, { status: "found", ...best }, run.deadline);
  return outcome.status === "found" ? outcome : undefined;
}

/** At most half the worst envy. */
const evener: Look = async (answered, run) => {
  const { problem, objective, result, first, work } = answered;
  if (answered.isIdeal || result.worstEnvy < TUNING.noticeableEnvy) return [];
  const look = await pursue(answered, objective, first, problem.itemCount, work, run);
  const found = look.value <= result.worstEnvy / 2 && checked(look, run);
  return found && found.atLeast > result.c ? [{ c: found.c, worstEnvy: found.worstEnvy, options: { c: "any" } }] : [];
};

/** At most half the moves, at one of the next few c. While the looks end with a proof, it goes on to half again. */
const fewerMoves: Look = async (answered, run) => {
  const { problem, objective, result } = answered;
  const fewestAt = movesBound(Lots.of(problem));
  const alternatives: Alternative[] = [];
  let [start, left]: [Candidate, number] = [result, answered.work];
  let moves = answered.value;
  for (let c = result.c + 1; c <= result.c + TUNING.alternativeSteps && left > 0 && moves > 0; c++) {
    if (fewestAt(c) > moves / 2) continue;
    const look = await pursue(answered, objective, start, c, left, run);
    [start, left] = [look.best, look.proven ? left - look.work : 0];
    const found = look.value <= moves / 2 && checked(look, run);
    if (!found || found.atLeast <= result.c) continue;
    moves = look.value;
    alternatives.push({ c: found.c, moves, options: { c: found.c, maxMoves: moves } });
  }
  return alternatives;
};

/** A larger total in money, which payments could share out. That is all that matters only if there is one dimension. */
const richer: Look = async (answered, run) => {
  const { problem, result, first, work } = answered;
  if (problem.dimensionCount > 1 || problem.homes || isAlwaysSettleable(problem) || !fitsWelfare(problem)) return [];
  const look = await pursue(answered, "welfare", first, problem.itemCount, work, run);
  const now = look.objective.figureOf(look.scoreOf(result));
  const gain = Number(((look.value - now) * (problem.chores ? -1 : 1)).toFixed(-(problem.money?.exponent ?? 0)));
  const found = gain > TUNING.noticeableGain * now && checked(look, run);
  return found ? [{ c: found.c, gain, options: { c: "any", objective: "welfare" } }] : [];
};

const LOOKS: Partial<Record<Objective, Look>> = { balance: evener, moves: fewerMoves };

/** Other answers, which give up a little of c for much of the objective or, with money, of the total value. */
export async function findAlternatives(answered: Answered, run: Run): Promise<Alternative[]> {
  const alternatives: Alternative[] = [];
  for (const look of [LOOKS[answered.objective], richer]) {
    if (look && !isOver(run)) alternatives.push(...(await look(answered, run)));
  }
  return alternatives;
}
