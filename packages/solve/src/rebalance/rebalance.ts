import {
  createInstance,
  type Instance,
  type InstanceInput,
  type RebalanceDefinition,
  type Rebalanced,
  type RebalanceResult,
  type Value,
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
import type { Field } from "../objects/fields.js";
import { SHARING_OPTIONS, type SharingOptions } from "../objects/options.js";
import { readObjects, type WithBundles } from "../objects/read-objects.js";
import type { SolveOptions } from "../options.js";
import { cutShort, type Run, startRun } from "../run.js";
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

/** For a list of objects. `fromColumn` or `from` says who has each now. */
export interface RebalanceObjectsOptions<Item = object, Agent extends string = string>
  extends Omit<RebalanceOptions, "rules" | "moveCost">,
    SharingOptions<Item, Agent> {
  /** The field that says what moving each object costs. It is evened out too, unless `columns` leaves it out. */
  moveCost?: Field<Item> | Exclude<RebalanceOptions["moveCost"], string>;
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
    return { ...basis, ...(!hasEnded && cutShort(run)), notes: [...run.notes, ...notes] };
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
  const fewest = moves.proven ? moves.value : Math.min(moves.value, moves.bestPossible ?? 0);
  const isExact =
    (moves.exact || fewest <= (moves.objective.bestPossible ?? 0)) && (reached || !evenness.proven || evenness.exact);
  return {
    ...basisOf(ended),
    status: fewest === moves.value && (reached || evenness.proven) ? "optimal" : "feasible",
    ...(!isExact && { exact: false }),
    reached,
    ...(!reached && (evenness.proven || isRefuted) && { outOfReach: true }),
    ...figures,
    lowerBound: inUsersUnits(plan, fewest),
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
export function rebalance(instance: Instance | InstanceInput, options?: RebalanceOptions): Promise<RebalanceResult>;
/**
 * The same for a list of objects. It gives the same objects back, and changes none of them.
 *
 * @example
 * const shards = [{ gb: 40, server: "s1" }, { gb: 41, server: "s1" }];
 * const { bundles } = await rebalance(shards, { agents: ["s1", "s2"], fromColumn: "server", within: "5%" });
 * console.log(bundles.s2.length); // → 1
 */
export function rebalance<Item extends object | string, const Agent extends string = string>(
  items: readonly Item[],
  options: RebalanceObjectsOptions<Item, Agent>,
): Promise<RebalanceResult & WithBundles<Item, Agent>>;
export async function rebalance(
  input: readonly object[] | Instance | InstanceInput,
  given: RebalanceOptions | RebalanceObjectsOptions = {},
): Promise<RebalanceResult> {
  const isList = Array.isArray(input);
  const options = given as RebalanceOptions;
  const run = startRun(options, checkOptions(options, { ...(isList && SHARING_OPTIONS), ...REBALANCE_OPTIONS }));
  if (!isList) return rebalanceInstance(createInstance(input as Instance), options, run);
  const { instance, rules, list, withObjects } = readObjects(input, given as RebalanceObjectsOptions, run.notes);
  let { moveCost } = options;
  if (typeof moveCost === "string" && !instance.dimensions.includes(moveCost)) {
    const kept = new Set(instance.items);
    const cells = list.values(moveCost, "moveCost").filter((_, at) => kept.has(list.names[at]));
    moveCost = { name: moveCost, values: cells as Value[] };
  }
  return withObjects(await rebalanceInstance(instance, { ...options, rules, moveCost }, run));
}
