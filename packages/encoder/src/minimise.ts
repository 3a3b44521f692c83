import {
  brokenConstraints,
  compareByGoals,
  confirm,
  costOf,
  isPlainSum,
  type Limits,
  type LinearGoal,
  type Problem,
  type Removal,
  withWasteAllowed,
  ZERO,
} from "@fairdim/model/internal";
import { decode, type Encoding } from "./encode.js";
import { GoalRows } from "./goal-rows.js";
import type { RealPart } from "./highs.js";
import { IntegerProgram } from "./ilp.js";
import { TUNING } from "./tuning.js";
import { Overrun, TRUE } from "./zero-one.js";

/** What is known of the best allocation for ranked goals. */
export interface Minimum {
  /** It has passed the exact checker. */
  best: { owners: Int32Array; removals?: Removal[] };
  /** No allocation does better. */
  optimal: boolean;
  /** No allocation's first goal is below this. For a product, it is a logarithm. */
  bound: number;
}

/** The values that an allocation gives to the variables that say who gets what. */
function valuesOf({ bundles }: Encoding, owners: Int32Array): Map<number, number> {
  const values = new Map<number, number>();
  for (const [holder, bundle] of bundles.entries()) {
    for (const [item, literal] of bundle) {
      if (literal !== TRUE) values.set(Math.abs(literal), Number((owners[item] === holder) === literal > 0));
    }
  }
  return values;
}

/** Minimises one goal after another, and holds each at its optimum. It keeps `known` up to date, as time may run out. */
async function minimiseInOrder(
  program: IntegerProgram,
  goals: readonly LinearGoal[],
  known: Minimum,
  limits: Limits,
): Promise<void> {
  const { encoding } = program;
  const part: RealPart = { variableCount: 0, rows: [] };
  const added: GoalRows[] = [];
  for (const [rank, goal] of goals.entries()) {
    const rows = new GoalRows(goal, encoding, part);
    added.push(rows);
    rows.refine(known.best.owners);
    const isZero = isPlainSum(goal) && costOf(goal, known.best.owners)[0] === 0n;
    for (let round = 0; !isZero; round++) {
      if (round === TUNING.cutRounds) return;
      // A plain sum can often be 0. Asking for that fixes most variables, so the answer comes many times sooner.
      const asksZero = round === 0 && isPlainSum(goal);
      const more = asksZero
        ? { rows: [...part.rows, rows.atMost(ZERO)] }
        : { start: valuesOf(encoding, known.best.owners) };
      const solution = await program.solve(limits, { ...part, objective: rows.objective, ...more });
      if (!solution && asksZero) continue;
      if (!solution) return;
      if (rank === 0 && !asksZero) known.bound = Math.max(known.bound, rows.figureAt(solution.bound));
      const isCutOff = solution.values && program.cutOff(solution.values);
      const found = !isCutOff && solution.values && decode(encoding, solution.values);
      const order = found ? compareByGoals(goals.slice(0, rank + 1), found.owners, known.best.owners) : 1;
      if (found && order < 0) known.best = found;
      if (!solution.optimal) return;
      if (isCutOff || (found && added.filter((each) => each.refine(found.owners)).length > 0)) continue;
      // An "optimum" that is worse than a known allocation shows that the tolerances have misled HiGHS.
      if (order > 0) return;
      break;
    }
    part.rows.push(rows.atMost(costOf(goal, known.best.owners)));
  }
  known.optimal = added.every(({ isCoarse }) => isCoarse);
}

/**
 * Finds with HiGHS the best allocation for ranked goals that keeps the rules and is fair up to c, as `start` must be.
 * Allocations are checked exactly, but `optimal` and the bound rest on floating point.
 *
 * The rows for fairness and against waste outnumber all the others, and the best allocation often needs none of them. So
 * they are added only if the best one without them fails the checker.
 */
export async function minimiseByIlp(
  problem: Problem,
  c: number,
  goals: readonly LinearGoal[],
  start: Minimum["best"],
  limits: Limits,
): Promise<Minimum> {
  const attempt = async (own: Problem, ownC: number, bound: number): Promise<Minimum> => {
    const known: Minimum = { best: start, optimal: false, bound };
    try {
      await minimiseInOrder(new IntegerProgram(own, ownC, limits.deadline, false), goals, known, limits);
    } catch (error) {
      if (!(error instanceof Overrun)) throw error;
    }
    return known;
  };
  const relaxed = await attempt(withWasteAllowed(problem), problem.itemCount, -Infinity);
  if (relaxed.best === start) return relaxed;
  const { owners } = relaxed.best;
  if (c >= problem.itemCount && brokenConstraints(problem, owners).length === 0) return relaxed;
  const checked = confirm(problem, c, { status: "found", owners }, limits.deadline);
  if (checked.status === "found") return { ...relaxed, best: { owners, removals: checked.removals } };
  return attempt(problem, c, relaxed.bound);
}
