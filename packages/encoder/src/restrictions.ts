import {
  type Count,
  honouring,
  limitsSizes,
  NO_HOME,
  type Problem,
  restrictionsIn,
  sizeLimits,
} from "@fairdim/model/internal";
import { addEvenSizes, addMaximality } from "./leftovers.js";
import type { Holds, Lot } from "./lots.js";
import type { Literal, Term, ZeroOneModel } from "./zero-one.js";

const HONOURED = honouring("fixed barred joined count count.orNone nearHome even maximal");

function addCount(model: ZeroOneModel, held: readonly Literal[], { min, max, orNone }: Count): void {
  model.count(held, orNone ? 0 : min, max);
  if (!orNone || min < 2) return;
  const some = model.newVariable();
  for (const literal of held) model.clause([-literal, some]);
  model.atLeast([...held.map((literal): Term => [1n, literal]), [-BigInt(min), some]], 0n);
}

/** Adds the rows for the restrictions that the lots do not keep by themselves. */
export function addRestrictions(model: ZeroOneModel, problem: Problem, lots: readonly Lot[], holds: Holds): void {
  const { min, max } = sizeLimits(problem);
  const allItems = Array.from({ length: problem.itemCount }, (_, item) => item);
  const held = (agent: number, items: readonly number[] = allItems): Literal[] =>
    items.map((item) => holds(agent, item));
  for (const agent of min.keys()) {
    if (min[agent] > 0 || max[agent] < problem.itemCount) model.count(held(agent), min[agent], max[agent]);
  }
  for (const restriction of restrictionsIn(problem, HONOURED)) {
    switch (restriction.kind) {
      case "count":
        if (limitsSizes(restriction)) break;
        for (const agent of restriction.agents ?? min.keys())
          addCount(model, held(agent, restriction.items), restriction);
        break;
      case "nearHome": {
        const away = [...(problem.homes ?? [])].flatMap((home, item) => (home === NO_HOME ? [] : -holds(home, item)));
        model.count(away, 0, restriction.most);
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
