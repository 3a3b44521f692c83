import { holderCount, type Problem } from "@fairdim/model/internal";
import { lotsOf } from "./lots.js";
import { addRestrictions } from "./restrictions.js";
import { orderPeers, orderTwins, restrictToFirstPeers } from "./symmetry.js";
import { FALSE, type Literal, TRUE, type ZeroOneModel } from "./zero-one.js";

/** For each holder (the agents, then any leftovers): each item that it may get → the literal that says it does. */
export type Bundles = readonly ReadonlyMap<number, Literal>[];

/** One literal for each agent who may get a lot, of which exactly one is true. Two agents share one variable. */
function chooseOne(model: ZeroOneModel, count: number): Literal[] {
  if (count === 1) return [TRUE];
  if (count === 2) {
    const variable = model.newVariable();
    return [variable, -variable];
  }
  const literals = Array.from({ length: count }, () => model.newVariable());
  model.count(literals, 1, 1);
  return literals;
}

/**
 * Adds the variables and rows that say: every item has one owner, and the rules hold. With `breakSymmetry`, some
 * allocations are left out that differ from others only by swapping equal agents or equal items.
 */
export function addAssignment(model: ZeroOneModel, problem: Problem, breakSymmetry = true): Bundles {
  const lots = lotsOf(problem, model);
  const classes = breakSymmetry ? restrictToFirstPeers(problem, lots) : [];
  const bundles = Array.from({ length: holderCount(problem) }, () => new Map<number, Literal>());
  for (const { items, agents } of lots) {
    model.spend(items.length * agents.length);
    for (const [at, literal] of chooseOne(model, agents.length).entries()) {
      for (const item of items) bundles[agents[at]].set(item, literal);
    }
  }
  const holds = (agent: number, item: number): Literal => bundles[agent].get(item) ?? FALSE;
  addRestrictions(model, problem, lots, holds);
  for (const peers of classes) orderPeers(model, peers, holds);
  if (breakSymmetry) orderTwins(model, problem, lots, holds);
  return bundles;
}
