import type { Instance, InstanceInput, SettleDefinition, SettleResult } from "@fairdim/model";
import {
  brokenConstraints,
  checkOptions,
  createInstanceWith,
  describeConstraint,
  type Goal,
  nameSettlement,
  type OptionTable,
  settleBasis,
  settleProblem,
} from "@fairdim/model/internal";
import { isAlwaysSettleable, toHighestBidders, withClearWinners } from "@fairdim/search/internal";
import { clashOf } from "../bounds/explain-no.js";
import { firstAllocation } from "../first-allocation.js";
import { SHARING_OPTIONS, type SharingOptions } from "../objects/options.js";
import { readObjects, type WithBundles } from "../objects/read-objects.js";
import type { SolveOptions } from "../options.js";
import { closingTime } from "../result.js";
import { cutShort, type Run, startRun } from "../run.js";
import { leavingTimeForLater, runGoals } from "../run-goals.js";

export interface SettleOptions
  extends SettleDefinition,
    Pick<SolveOptions, "timeLimit" | "seed" | "threads" | "signal"> {
  /** Called each time that a better allocation is found. */
  onProgress?: (progress: { phase: "value" | "payments"; seconds: number }) => void;
}

const SETTLE_OPTIONS: OptionTable<SettleOptions> = {
  chores: "any",
  rules: "any",
  settle: "any",
  cash: "any",
  timeLimit: "any",
  seed: "any",
  threads: "any",
  signal: "signal",
  onProgress: "function",
};

async function settleInstance(instance: Instance, options: SettleOptions, whole: Run): Promise<SettleResult> {
  const started = Date.now();
  const problem = settleProblem(instance, options);
  const run = { ...whole, deadline: whole.deadline - closingTime(problem) };
  const basisOf = (hasEnded: boolean) => {
    const basis = settleBasis(instance, problem, options);
    return { ...basis, ...(!hasEnded && cutShort(run)), notes: [...run.notes, ...basis.notes] };
  };
  const start = await firstAllocation(problem, run, toHighestBidders(problem));
  if ("status" in start) {
    if (start.status === "unknown") return { ...basisOf(false), ...start };
    const clash = (await clashOf(problem, run)).map((rule) => describeConstraint(instance, rule));
    return { ...basisOf(true), ...start, clash };
  }

  const gainIn = (phase: "value" | "payments") => () =>
    options.onProgress?.({ phase, seconds: (Date.now() - started) / 1000 });
  const total: Goal = { kind: "totalValue" };
  const request = { goals: [total], exhaustive: total, onGain: gainIn("value") };
  const first = await runGoals(problem, start, request, leavingTimeForLater(run));
  const [{ proven, exact, value }] = first.stages;
  // No restriction can hold the total, so the second search ranks it first, and is told how high it can be.
  const goals: Goal[] = [
    { kind: "totalValue", ...(proven && { enough: value }) },
    ...(isAlwaysSettleable(problem) ? [] : [{ kind: "settleable" as const }]),
    { kind: "payments" },
  ];
  const narrowed = withClearWinners(problem, value);
  const second = await runGoals(narrowed, first.best, { goals, onGain: gainIn("payments") }, run);
  const { owners } = second.best;
  if (brokenConstraints(problem, owners).length > 0)
    throw new Error("An allocation failed its final check. This is a bug in fairdim.");
  const smallestPayments = second.stages[0].proven;
  return {
    ...basisOf(first.ended && second.ended),
    status: proven || smallestPayments ? "optimal" : "feasible",
    ...(proven && !exact && { exact: false }),
    smallestPayments,
    ...nameSettlement(instance, problem, owners),
  };
}

/**
 * Divides things and money in one dimension, as for an estate or a shared rent. The things go where they are worth most
 * in total under the rules, and among equals so that the least money changes hands. The payments end all envy, and do
 * best for whoever ends with least (Gal, Mash, Procaccia and Zick). Negative values are debts.
 *
 * @throws InputError (as a rejection) if the instance, a rule or an option is malformed.
 * @example
 * const result = await settle({ agents: ["north", "south"], items: ["piano"], values: [[[4000]], [[1000]]] });
 * if ("payments" in result) console.log(result.payments?.south); // → 2000
 */
export function settle(instance: Instance | InstanceInput, options?: SettleOptions): Promise<SettleResult>;
/** The same for a list of objects, as `divide` takes them. It gives the same objects back, and changes none of them. */
export function settle<Item extends object | string, const Agent extends string = string>(
  items: readonly Item[],
  options: Omit<SettleOptions, "rules"> & SharingOptions<Item, Agent>,
): Promise<SettleResult & WithBundles<Item, Agent>>;
export async function settle(input: object, options: Omit<SettleOptions, "rules"> = {}): Promise<SettleResult> {
  const isList = Symbol.iterator in Object(input);
  const known = { ...(isList && SHARING_OPTIONS), ...SETTLE_OPTIONS };
  const run = startRun(options, checkOptions(options, known));
  const signed = { debts: true };
  if (!isList) return settleInstance(createInstanceWith(signed, input as Instance), options, run);
  const { instance, rules, withObjects } = readObjects(
    input as object[],
    options as SharingOptions<object>,
    run.notes,
    signed,
  );
  return withObjects(await settleInstance(instance, { ...options, rules }, run));
}
