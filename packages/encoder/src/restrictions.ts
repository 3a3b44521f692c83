import {
  honouring,
  NO_HOME,
  type Pool,
  type Problem,
  restrictionsIn,
  sizeLimits,
  sumsOf,
} from "@fairdim/model/internal";
import { addEvenSizes, addMaximality } from "./leftovers.js";
import { type Holds, heldBy, type Lot, negated } from "./lots.js";
import type { Term, ZeroOneModel } from "./zero-one.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** Keeps the terms, which are what a pool holds of a sum, within the pool's limits. */
function addLimits(model: ZeroOneModel, held: readonly Term[], { min, max, orNone }: Pool): void {
  const least = orNone ? 0 : min;
  if (least === max) model.exactly(held, BigInt(max));
  if (least !== max && least > 0) model.atLeast(held, BigInt(least));
  if (least !== max && max < Infinity) model.atLeast(negated(held), -BigInt(max));
  if (!orNone || min < 2) return;
  const some = model.newVariable();
  for (const [, literal] of held) model.clause([-literal, some]);
  model.atLeast([...held, [-BigInt(min), some]], 0n);
}

/** Adds the rows for the restrictions that the lots do not keep by themselves. */
export function addRestrictions(model: ZeroOneModel, problem: Problem, lots: readonly Lot[], holds: Holds): void {
  const { min, max } = sizeLimits(problem);
  for (const agent of min.keys()) {
    const limits = { agents: [agent], min: min[agent], max: max[agent] < problem.itemCount ? max[agent] : Infinity };
    if (limits.min > 0 || limits.max < Infinity) addLimits(model, heldBy(problem, holds, [agent]), limits);
  }
  for (const sum of sumsOf(problem)) {
    for (const pool of sum.pooling.pools) addLimits(model, heldBy(problem, holds, pool.agents, sum), pool);
  }
  for (const restriction of restrictionsIn(problem, HONOURED)) {
    switch (restriction.kind) {
      case "nearHome": {
        const away = [...(problem.homes ?? [])].flatMap((home, item): Term[] =>
          home === NO_HOME ? [] : [[BigInt(problem.moveCosts?.[item] ?? 1), -holds(home, item)]],
        );
        model.atLeast(negated(away), -BigInt(restriction.most));
        break;
      }
      case "even":
        addEvenSizes(model, problem, holds);
        break;
      case "maximal":
        addMaximality(model, problem, lots, holds);
        break;
    }
  }
}
