import { assess, brokenConstraints, type Outcome, type Problem } from "@fairdim/model/internal";
import { addAssignment, type Bundles } from "./assignment.js";
import { addFairness, type RemovalChoice } from "./fairness.js";
import { type Allowance, isTrue, ZeroOneModel } from "./zero-one.js";

/** The existence question as a 0/1 model, and the meaning of its variables. */
export interface Encoding {
  readonly problem: Problem;
  readonly c: number;
  readonly model: ZeroOneModel;
  readonly bundles: Bundles;
  readonly choices: readonly RemovalChoice[];
}

/**
 * The model has a solution exactly if some allocation keeps the rules and is fair up to c items. Every solution is
 * such an allocation, but some are left out if it is to `breakSymmetry`.
 *
 * @throws Overrun past the allowance, whose size counts terms.
 */
export function encode(problem: Problem, c: number, allowance: Allowance, breakSymmetry = true): Encoding {
  const model = new ZeroOneModel(allowance);
  const bundles = addAssignment(model, problem, breakSymmetry);
  return { problem, c, model, bundles, choices: addFairness(model, problem, bundles, c) };
}

type Found = Extract<Outcome, { status: "found" }>;

/** The allocation that a solver's values stand for, if it keeps the rules and is proven fair up to c. */
export function decode({ problem, c, bundles, choices }: Encoding, values: Uint8Array): Found | undefined {
  const owners = new Int32Array(problem.itemCount).fill(-1);
  for (const [agent, bundle] of bundles.entries()) {
    for (const [item, literal] of bundle) if (isTrue(values, literal)) owners[item] = agent;
  }
  if (owners.includes(-1) || brokenConstraints(problem, owners).length > 0) return undefined;
  if (c >= problem.itemCount) return { status: "found", owners };
  const hints = choices.map(({ removed, ...claim }) => ({
    ...claim,
    items: [...removed].filter(([, literal]) => isTrue(values, literal)).map(([item]) => item),
  }));
  // No search is needed: a claim with no removal variables has one envied dimension, or c items at most to remove.
  const { c: proven, removals } = assess(problem, owners, { hints, target: c, work: 0 });
  return proven <= c ? { status: "found", owners, removals } : undefined;
}
