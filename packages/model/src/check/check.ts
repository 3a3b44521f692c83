import { type Allocation, type Changes, nameAllocation, nameChanges, ownersOf } from "../instance/allocation.js";
import { createInstance, type Instance, type InstanceInput } from "../instance/instance.js";
import { checkOptions, DEFINITION_OPTIONS, type OptionTable } from "../instance/options.js";
import { type Criterion, compile, type Definition, type Notion, rulesInForce } from "../instance/problem.js";
import { wholeNumber } from "../messages/names.js";
import { withNotes } from "../messages/notes.js";
import { type MoneyOptions, withMoney } from "../money/money.js";
import { type Settled, settlementOf } from "../money/settlement.js";
import { brokenConstraints, describeConstraint } from "../rules/constraints.js";
import type { Rules } from "../rules/rules.js";
import { mergeKeepingGetters } from "../runtime/lazy.js";
import { assess } from "./assess.js";
import type { Audit } from "./audit.js";
import { type Certificate, removalsOf } from "./certificate.js";
import { certify } from "./certify.js";
import { deadlineAfter } from "./engine.js";

export interface CheckOptions extends Definition, MoneyOptions {
  /** Pass only if the allocation is fair up to this many items. */
  c?: number;
  /** Seconds, by default 10. Checking the strong notion is NP-hard (Theorem 15). */
  timeLimit?: number;
  /** A certificate to start from. Its entries are verified, and those that fail are ignored. */
  certificate?: Certificate;
}

const CHECK_OPTIONS: OptionTable<CheckOptions> = {
  c: "any",
  ...DEFINITION_OPTIONS,
  timeLimit: "any",
  certificate: "any",
  settle: "any",
  cash: "any",
};

/** How fair a given allocation is. */
export interface CheckResult extends Changes, Settled {
  version: 1;
  /**
   * `failed`: a rule is broken, or the allocation is proven not fair up to the requested c. `undecided`: time ran out
   * before the requested c, or without one the allocation's least c, was settled.
   */
  status: "passed" | "failed" | "undecided";
  notion: Notion;
  criterion: Criterion;
  chores: boolean;
  /** All the rules that were in force. */
  rules?: Rules;
  requestedC?: number;
  /** The certificate proves the allocation fair up to c items. */
  c: number;
  /** This allocation is not fair up to anything less. It equals `c` unless time ran out. */
  atLeast: number;
  allocation: Allocation;
  certificate: Certificate;
  /** The largest envy before any removal, as a share of the envier's total for that dimension. */
  worstEnvy: number;
  /** A sentence for each broken rule. */
  brokenRules: string[];
  /** For reports: what `audit` in `@fairdim/solve` says of the same allocation. `check` itself leaves it out. */
  audit?: Audit;
  /** Options that were ignored and values that were rounded. Absent if there are none. */
  notes?: string[];
}

/**
 * Finds the least c for which an allocation is fair (Definitions 1 and 2), and tests the rules.
 *
 * @throws InputError if a name is unknown, or the allocation does not give each item to one agent.
 * @example
 * const instance = { agents: ["north", "south"], items: ["a", "b"], values: [[3], [5]] };
 * console.log(check(instance, { north: ["a"], south: ["b"] }).c); // → 1
 */
export function check(
  input: Instance | InstanceInput,
  allocation: Allocation,
  options: CheckOptions = {},
): CheckResult {
  const slips = checkOptions(options, CHECK_OPTIONS);
  const deadline = deadlineAfter(options.timeLimit);
  const instance = createInstance(input);
  const problem = withMoney(instance, compile(instance, options), options);
  const owners = ownersOf(instance, allocation, problem.leftover);
  const requestedC = options.c === undefined ? undefined : wholeNumber(options.c, "c");
  let hints = removalsOf(instance, options.certificate ?? []);
  let proven = 0;
  if (requestedC !== undefined) {
    // The question that was asked comes first; the least c gets the time that is left.
    const asked = assess(problem, owners, { deadline, hints, target: requestedC, shareSets: true });
    [hints, proven] = [asked.removals, asked.atLeast];
  }
  const { c, removals, worstEnvy, ...least } = assess(problem, owners, { deadline, hints, shareSets: true });
  const atLeast = Math.max(proven, least.atLeast);
  const brokenRules = brokenConstraints(problem, owners).map((rule) => describeConstraint(instance, rule));
  const failed = brokenRules.length > 0 || atLeast > (requestedC ?? Infinity);
  const rules = rulesInForce(instance, options);
  const verdict = {
    version: 1,
    status: failed ? "failed" : c <= (requestedC ?? atLeast) ? "passed" : "undecided",
    notion: problem.notion,
    criterion: problem.criterion,
    chores: problem.chores,
    ...(rules && { rules }),
    ...(requestedC !== undefined && { requestedC }),
    c,
    atLeast,
    allocation: nameAllocation(instance, owners),
    ...nameChanges(instance, problem, owners),
    ...settlementOf(instance, problem, owners),
  } as const;
  const proof = certify(instance, problem, { owners, removals });
  const result = mergeKeepingGetters(verdict, proof, { worstEnvy, brokenRules });
  return withNotes<CheckResult>(result, slips, problem.notes);
}
