import {
  createInstance,
  type Instance,
  type InstanceInput,
  type RebalanceDefinition,
  type Rebalanced,
  type RebalanceResult,
} from "@fairdim/model";
import {
  brokenConstraints,
  checkOptions,
  describeRule,
  inUsersUnits,
  job,
  limitedTo,
  measureRebalancing,
  nameAllocation,
  nameChanges,
  noHolders,
  type OptionTable,
  rebalanceBasis,
  rebalanceProblem,
} from "@fairdim/model/internal";
import type { ObjectiveSearch } from "@fairdim/search/internal";
import { clashOf } from "../bounds/explain-no.js";
import { firstAllocation } from "../first-allocation.js";
import type { SolveOptions } from "../options.js";
import { type Run, startRun } from "../run.js";
import { runGoals } from "../run-goals.js";
import { TUNING } from "../tuning.js";
import { findAlternatives, pointOf, tradeOffs } from "./alternatives.js";
import { prove, rebalanceGoals } from "./search.js";

export interface RebalanceOptions
  extends RebalanceDefinition,
    Pick<SolveOptions, "timeLimit" | "seed" | "threads" | "signal"> {
  /** `false` saves the search for alternatives, which takes about four times as long as that for the answer. */
  alternatives?: boolean;
  /** Called each time that a better allocation is found. */
  onProgress?: (progress: { moves: number; deviation: number; seconds: number }) => void;
}

const REBALANCE_OPTIONS: OptionTable<RebalanceOptions> = {
  rules: "any",
  within: "any",
  maxMoves: "any",
  moveCost: "any",
  alternatives: "any",
  timeLimit: "any",
  seed: "any",
  threads: "any",
  signal: "signal",
  onProgress: "function",
};

async function rebalanceInstance(instance: Instance, options: RebalanceOptions, whole: Run): Promise<RebalanceResult> {
  const started = Date.now();
  const plan = rebalanceProblem(instance, options);
  if (!plan.problem.homes) throw noHolders(job("rebalance"));
  const problem = limitedTo(plan, plan.maxMoves);
  const run = { ...whole, deadline: whole.deadline - problem.values.length / TUNING.measuredValues };
  const basisOf = (hasEnded: boolean) => {
    const { notes, ...basis } = rebalanceBasis(plan);
    const stopped = run.signal?.aborted ? ("aborted" as const) : ("time-limit" as const);
    return { ...basis, ...(!hasEnded && { stopped }), notes: [...run.notes, ...notes] };
  };
  const start = await firstAllocation(problem, run);
  if ("status" in start) {
    if (start.status === "unknown") return { ...basisOf(false), ...start };
    const clash = (await clashOf(problem, run)).map((rule) => describeRule(instance, plan, rule));
    return { ...basisOf(true), ...start, clash };
  }

  const goals = rebalanceGoals(plan.within);
  const onGain = ({ incumbent }: ObjectiveSearch): void =>
    options.onProgress?.({ ...pointOf(plan, incumbent.best.owners), seconds: (Date.now() - started) / 1000 });
  const found = await runGoals(problem, start, { goals, onGain }, run);
  const first = pointOf(plan, found.best.owners);
  const [{ best, stages, ended }, others] = await Promise.all([
    prove(found, goals, run),
    options.alternatives === false ? [] : findAlternatives(plan, first, Date.now() - started, run),
  ]);

  const [evenness, moves] = stages;
  const { reached, ...figures } = measureRebalancing(plan, best.owners);
  if (brokenConstraints(problem, best.owners).length > 0 || figures.deviation > evenness.value * (1 + 1e-12))
    throw new Error("An allocation failed its final check. This is a bug in fairdim.");
  const isRefuted = (evenness.bestPossible ?? -1) >= plan.within;
  const isExact = moves.exact && (reached || !evenness.proven || evenness.exact);
  return {
    ...basisOf(ended),
    status: moves.proven && (reached || evenness.proven) ? "optimal" : "feasible",
    ...(!isExact && { exact: false }),
    reached,
    ...(!reached && (evenness.proven || isRefuted) && { outOfReach: true }),
    ...figures,
    lowerBound: inUsersUnits(plan, moves.proven ? moves.value : (moves.bestPossible ?? 0)),
    alternatives: tradeOffs(pointOf(plan, best.owners), others),
    allocation: nameAllocation(instance, best.owners),
    ...(nameChanges(instance, problem, best.owners) as Pick<Rebalanced, "moves" | "moved">),
  };
}

/**
 * Finds the fewest moves after which every agent's total in every dimension is near its due, under every rule. If no
 * allocation gets that near, it finds the nearest, in the fewest moves. The agents must value alike, and c plays no part.
 *
 * @throws InputError (as a rejection) if the instance, a rule or an option is malformed.
 */
export async function rebalance(
  input: Instance | InstanceInput,
  options: RebalanceOptions = {},
): Promise<RebalanceResult> {
  const run = startRun(options, checkOptions(options, REBALANCE_OPTIONS));
  return rebalanceInstance(createInstance(input), options, run);
}
