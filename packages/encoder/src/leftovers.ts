// The restrictions that arise only where items may be left over.
import {
  forEachAmount,
  honouring,
  type Problem,
  restrictionsIn,
  sizeLimits,
  sumOf,
  sumsOf,
  wants,
} from "@fairdim/model/internal";
import { type Holds, heldBy, type Lot, negated } from "./lots.js";
import { FALSE, type Literal, type Term, TRUE, type ZeroOneModel } from "./zero-one.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** How many more items an agent gets than another. */
function leadOf(problem: Problem, holds: Holds, agent: number, other: number): Term[] {
  return [...heldBy(problem, holds, [agent]), ...negated(heldBy(problem, holds, [other]))];
}

export function addEvenSizes(model: ZeroOneModel, problem: Problem, holds: Holds): void {
  for (const agent of problem.weights.keys()) {
    for (const other of problem.weights.keys()) {
      if (other !== agent) model.atLeast(leadOf(problem, holds, agent, other), -1n);
    }
  }
}

/** A lot is left over only if each agent who wants it has a blocker: a true literal that says a restriction stops it. */
export function addMaximality(model: ZeroOneModel, problem: Problem, lots: readonly Lot[], holds: Holds): void {
  const restrictions = restrictionsIn(problem, HONOURED);
  const agents = [...problem.weights.keys()];
  const barred = new Set(restrictions.flatMap((each) => (each.kind === "barred" ? `${each.item} ${each.agent}` : [])));
  const even = restrictions.some(({ kind }) => kind === "even");
  const { max: maxSize } = sizeLimits(problem);
  const sums = sumsOf(problem);
  const partsOf = Array.from({ length: problem.itemCount }, (): [sum: number, amount: number][] => []);
  for (const [index, sum] of sums.entries()) {
    forEachAmount(sum, problem.itemCount, (item, amount) => partsOf[item].push([index, amount]));
  }

  const known = new Map<string, Literal>();
  /** A literal that can be true only if the terms add up to at least the bound. */
  const onlyIf = (key: string, termsOf: () => Term[], bound: number): Literal => {
    if (!known.has(key)) {
      const terms = termsOf();
      const sizes = terms.map(([coefficient]) => (coefficient < 0n ? -coefficient : coefficient));
      const slack = BigInt(bound) + sumOf(sizes.filter((_, at) => terms[at][0] < 0n));
      const literal = slack <= 0n ? TRUE : slack > sumOf(sizes) ? FALSE : model.newVariable();
      if (slack > 0n && literal !== FALSE) model.atLeast([...terms, [slack, -literal]], BigInt(bound));
      known.set(key, literal);
    }
    return known.get(key) as Literal;
  };

  function* blockers({ items }: Lot, agent: number): Generator<Literal> {
    if (maxSize[agent] < problem.itemCount) {
      const size = (): Term[] => heldBy(problem, holds, [agent]);
      yield onlyIf(`size ${agent} ${items.length}`, size, maxSize[agent] - items.length + 1);
    }
    const amounts = new Map<number, number>();
    for (const [index, amount] of items.flatMap((item) => partsOf[item])) {
      amounts.set(index, (amounts.get(index) ?? 0) + amount);
    }
    for (const [index, amount] of amounts) {
      const { pools, poolOf } = sums[index].pooling;
      if (poolOf[agent] < 0) continue;
      const { agents: members, min, max, orNone } = pools[poolOf[agent]];
      const pool = `${index} ${poolOf[agent]}`;
      const held = (): Term[] => heldBy(problem, holds, members, sums[index]);
      if (max < Infinity) yield onlyIf(`full ${pool} ${amount}`, held, max - amount + 1);
      if (orNone && amount < min) yield onlyIf(`none ${pool}`, () => negated(held()), 0);
    }
    for (const other of even ? agents : []) {
      const lead = (): Term[] => leadOf(problem, holds, agent, other);
      if (other !== agent) yield onlyIf(`ahead ${agent} ${other} ${items.length}`, lead, 2 - items.length);
    }
  }

  for (const lot of lots) {
    const left = holds(problem.agentCount, lot.items[0]);
    for (const agent of left === FALSE ? [] : agents) {
      model.spend(lot.items.length);
      const wanted = lot.items.some((item) => wants(problem, agent, item));
      if (wanted && !lot.items.some((item) => barred.has(`${item} ${agent}`)))
        model.clause([-left, ...blockers(lot, agent)]);
    }
  }
}
