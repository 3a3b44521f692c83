import {
  type Allocation,
  type Audit,
  createInstance,
  type Definition,
  type Instance,
  type InstanceInput,
} from "@fairdim/model";
import {
  brokenConstraints,
  checkOptions,
  compile,
  DEFINITION_OPTIONS,
  Ledger,
  nameAllocation,
  type OptionTable,
  ownersOf,
  type Problem,
} from "@fairdim/model/internal";
import { MaximinShares, ParetoSearch } from "@fairdim/search/internal";
import type { SolveOptions } from "../options.js";
import { runInTurns, startRun } from "../run.js";
import { efxFailures } from "./efx.js";
import { judgeShares } from "./shares.js";
import { inOwnUnits } from "./units.js";

/** Of the definition, only `chores` and `rules` matter. */
export interface AuditOptions extends Definition, Pick<SolveOptions, "timeLimit" | "seed" | "signal"> {}

const OPTIONS: OptionTable<AuditOptions> = { ...DEFINITION_OPTIONS, timeLimit: "any", seed: "any", signal: "signal" };

function judgeEfx(instance: Instance, problem: Problem, owners: Int32Array): Audit["efxByDimension"] {
  const { agents, items, dimensions } = instance;
  const amount = inOwnUnits(instance, problem);
  return efxFailures(problem, owners).map((failure, k) => {
    if (!failure) return { dimension: dimensions[k], efx: true };
    const { agent, other, item, value } = failure;
    const witness = { agent: agents[agent], other: agents[other], item: items[item], value: amount(value, agent, k) };
    return { dimension: dimensions[k], efx: false, witness };
  });
}

/** No search's "better" is trusted: this tests it against the rules and the values. */
function dominates(problem: Problem, better: Int32Array, given: Int32Array): boolean {
  const { dimensionCount: l, totals, chores } = problem;
  const [ours, theirs] = [better, given].map((owners) => new Ledger(problem, owners));
  const gains = totals.map((_, cell) => {
    const [agent, k] = [Math.floor(cell / l), cell % l];
    return (chores ? -1 : 1) * (ours.value(agent, agent, k) - theirs.value(agent, agent, k));
  });
  const keepsRules = brokenConstraints(problem, better).length === 0;
  return keepsRules && gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
}

/**
 * Judges an allocation by the notions of one-dimensional fair division: whether it is EFX in each dimension, what part
 * of its maximin share each agent has, and whether it is Pareto-optimal. Each failure comes with a witness. The last two
 * are NP-hard, and are null if the time limit ends first. It computes on the calling thread, in short turns.
 *
 * @throws InputError (as a rejection) if a name is unknown, or the allocation, a rule or an option is malformed.
 */
export async function audit(
  input: Instance | InstanceInput,
  allocation: Allocation,
  options: AuditOptions = {},
): Promise<Audit> {
  const notes = checkOptions(options, OPTIONS);
  const { timeLimit, seed, signal } = options;
  const run = startRun({ timeLimit, seed, signal });
  const instance = createInstance(input);
  const problem = compile(instance, options);
  notes.push(...(problem.notes ?? []));
  const owners = ownersOf(instance, allocation, problem.leftover);
  const efxByDimension = judgeEfx(instance, problem, owners);
  const efx = efxByDimension.every((each) => each.efx);
  if (brokenConstraints(problem, owners).length > 0) {
    notes.push("The division breaks a rule, so it was not compared with those that keep them.");
    return { efx, mms: null, paretoOptimal: null, efxByDimension, shares: [], mmsBound: null, notes };
  }

  const [shares, pareto] = [new MaximinShares(problem, owners, run), new ParetoSearch(problem, owners, run)];
  await runInTurns([shares, pareto], run);
  const { mms, ...findings } = judgeShares(instance, problem, owners, shares.shares);
  const better = pareto.improvement && dominates(problem, pareto.improvement, owners) ? pareto.improvement : undefined;
  const paretoOptimal = better ? false : pareto.optimal || null;
  if (paretoOptimal === null || findings.shares.some(({ share }) => share === null)) {
    const cause = run.signal?.aborted
      ? "The audit was stopped early."
      : "The time limit ended the audit. More time may settle more.";
    notes.push(shares.finished && pareto.finished ? "The instance is too large for the audit to settle." : cause);
  }
  const witness = better && { paretoWitness: nameAllocation(instance, better) };
  return { efx, mms, paretoOptimal, efxByDimension, ...findings, ...witness, notes };
}
