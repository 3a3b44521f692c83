import type { Undecided } from "@fairdim/model";
import { counted, hasEqualWeights, type Problem, rulesBeyond, undecided } from "@fairdim/model/internal";
import { evenDeal } from "./even-deal.js";
import { evenRounding } from "./even-rounding.js";
import { iterativeRelaxation } from "./iterative-relaxation.js";
import { iterativeRounding } from "./iterative-rounding.js";
import { manyAgents } from "./many-agents.js";
import type { Method } from "./method.js";
import { pairedItems } from "./paired-items.js";
import { rankedBlocks } from "./ranked-blocks.js";
import { roundRobin } from "./round-robin.js";
import { sharedDimension } from "./shared-dimension.js";
import { twoAgents, twoIdenticalAgents } from "./two-agents.js";

/** Among equal guarantees the earlier method wins. The cheaper ones come first, but for the even deal. */
export const METHODS = [
  roundRobin,
  rankedBlocks,
  twoIdenticalAgents,
  pairedItems,
  sharedDimension,
  twoAgents,
  evenRounding,
  iterativeRounding,
  manyAgents,
  iterativeRelaxation,
  evenDeal,
];

/** A method, and the c that it is proven to reach under one problem's definition. */
export interface Guarantee {
  readonly method: Method;
  readonly c: number;
  /** The removal sets of the method's own proof serve. Otherwise they are made of each dimension's largest items. */
  readonly direct: boolean;
}

function refuseRules(problem: Problem): Undecided | undefined {
  const refused = rulesBeyond(problem, []);
  if (refused === undefined) return undefined;
  return undecided("unsupported", `No polynomial algorithm here can honour ${refused}. Use an exact engine.`);
}

/**
 * What a method's bound implies for the problem's own definition.
 *
 * - Strong up to c is weak up to c, and weak up to c is strong up to ℓc: take the union of the ℓ sets.
 * - With two agents, envy-free up to c is proportional up to c with the same sets, whatever the entitlements.
 * - With more agents and equal entitlements, the same holds under the weak notion: average a dimension's n − 1
 *   inequalities and keep the best of their sets. It fails under the strong notion, where no set need be best in all
 *   dimensions: if two agents hold (1, 0) and (0, 1) and a third nothing, that is strong sEF1 but not strong sPROP1.
 */
export function guaranteeOf(method: Method, problem: Problem): Guarantee | Undecided {
  const { agentCount, dimensionCount, criterion, notion } = problem;
  const refuse = (cause: string): Undecided => undecided("unsupported", `The guarantee of ${method.source} ${cause}`);
  const unmet = method.unmet?.(problem);
  if (unmet) {
    const agents = `${counted(agentCount, "agent")}${problem.identical ? "" : " who value differently"}`;
    const shape = `${agents} and ${counted(dimensionCount, "dimension")}`;
    return refuse(`needs ${unmet}, but the instance has ${shape}. Use another algorithm.`);
  }
  if (method.choresOnlyAlike && problem.chores && !problem.identical) {
    return refuse('does not hold for "chores" among agents who value differently. Use another algorithm.');
  }
  if (method.criterion === "proportional" && criterion === "envy") {
    return refuse('is for the criterion "proportional", not "envy". Use another algorithm.');
  }
  const averaged = (method.criterion ?? "envy") !== criterion && agentCount > 2;
  if (!hasEqualWeights(problem) && (!method.entitlements || averaged)) {
    return refuse('does not hold here with the rule "entitlements". Leave the rule out, or use another algorithm.');
  }
  const direct = notion === "strong" && method.notion !== "weak" && !averaged;
  const sets = notion === "weak" || direct ? 1 : dimensionCount;
  return refuseRules(problem) ?? { method, c: sets * method.bound(problem), direct };
}

/** The least c that any method guarantees, or a refusal that names the rule in the way. */
export function bestGuarantee(problem: Problem): Guarantee | Undecided {
  const guarantees = METHODS.map((method) => guaranteeOf(method, problem)).filter((found) => "method" in found);
  if (guarantees.length > 0) return guarantees.reduce((best, guarantee) => (guarantee.c < best.c ? guarantee : best));
  // Theorem 9 takes every shape, and iterative rounding every entitlement, so only this case is left.
  const cause = 'No polynomial algorithm here bounds envy under the rule "entitlements" for three or more agents';
  const remedy = 'Use the criterion "proportional", or an exact engine.';
  return refuseRules(problem) ?? undecided("unsupported", `${cause} in several dimensions. ${remedy}`);
}
