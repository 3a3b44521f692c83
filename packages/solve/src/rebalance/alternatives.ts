import type { Alternative } from "@fairdim/model";
import {
  brokenConstraints,
  limitedTo,
  measureRebalancing,
  movedItems,
  type RebalanceProblem,
} from "@fairdim/model/internal";
import { firstAllocation } from "../first-allocation.js";
import type { Run } from "../run.js";
import { runGoals } from "../run-goals.js";
import { rebalanceGoals } from "./search.js";

type Options = Pick<RebalanceProblem, "within"> | Pick<RebalanceProblem, "maxMoves">;
type Point = Omit<Alternative, "options"> & { moves: number; deviation: number };

const ROUND_SHARES = [0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];

/** Two settings that may save moves and two that may be more even, the nearer ones first. */
function optionsAround({ within, maxMoves, costName }: RebalanceProblem, { moves, deviation }: Point): Options[] {
  if (maxMoves !== undefined) {
    const rounded = (limit: number): number => (costName ? Number(limit.toPrecision(2)) : Math.round(limit));
    return [...new Set([0.75, 1.5, 0.5, 2].map((times) => rounded(times * maxMoves)))].map((maxMoves) => ({
      maxMoves,
    }));
  }
  const looser = moves > 0 ? ROUND_SHARES.filter((share) => share > Math.max(within, deviation)) : [];
  const tighter = deviation <= within ? ROUND_SHARES.filter((share) => share < deviation).reverse() : [];
  return [looser[0], tighter[0], looser[1], tighter[1]].filter(Boolean).map((within) => ({ within }));
}

/** The same search as for the answer, under other options. Undefined if it found nothing, or was cut short. */
async function pointFor(plan: RebalanceProblem, run: Run): Promise<Point | undefined> {
  const problem = limitedTo(plan, plan.maxMoves);
  const start = await firstAllocation(problem, run);
  if (!("owners" in start)) return undefined;
  const { best, ended } = await runGoals(problem, start, { goals: rebalanceGoals(plan.within) }, run);
  if (!ended || brokenConstraints(problem, best.owners).length > 0) return undefined;
  return pointOf(plan, best.owners);
}

export function pointOf(plan: RebalanceProblem, owners: Int32Array): Point {
  const { reached: _, ...figures } = measureRebalancing(plan, owners);
  return { moves: movedItems(plan.problem.homes as Int32Array, owners).length, ...figures };
}

/** Other answers, for as long as one more search of this many milliseconds fits into the time that is left. */
export async function findAlternatives(
  plan: RebalanceProblem,
  answer: Point,
  duration: number,
  run: Run,
): Promise<(Point & Alternative)[]> {
  const found: (Point & Alternative)[] = [];
  for (const options of optionsAround(plan, answer)) {
    const point = Date.now() + duration < run.deadline && (await pointFor({ ...plan, ...options }, run));
    if (point) found.push({ ...point, options });
  }
  return found;
}

/** Those that are a real choice, by their moves: neither the answer nor another of them is as good on both counts. */
export function tradeOffs(answer: Point, found: readonly (Point & Alternative)[]): Alternative[] {
  const costOf = ({ cost, moves }: Point): number => cost ?? moves;
  const sorted = [answer, ...found].sort((a, b) => costOf(a) - costOf(b) || a.deviation - b.deviation);
  const front = sorted.filter((point, at) => sorted.slice(0, at).every(({ deviation }) => point.deviation < deviation));
  return front.filter((point): point is Point & Alternative => point !== answer);
}
