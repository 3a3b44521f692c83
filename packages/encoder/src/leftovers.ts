// The restrictions that arise only where items may be left over.
import { type Count, honouring, type Problem, restrictionsIn, wants } from "@fairdim/model/internal";
import type { Holds, Lot } from "./lots.js";
import { FALSE, type Literal, type Term, TRUE, type ZeroOneModel } from "./zero-one.js";

const HONOURED = honouring("fixed barred joined count count.orNone nearHome even maximal");

function allItems({ itemCount }: Problem): number[] {
  return Array.from({ length: itemCount }, (_, item) => item);
}

/** How many of the items an agent gets, times a sign. */
function tally(holds: Holds, agent: number, items: readonly number[], sign: 1n | -1n): Term[] {
  return items.map((item) => [sign, holds(agent, item)]);
}

export function addEvenSizes(model: ZeroOneModel, problem: Problem, holds: Holds): void {
  const items = allItems(problem);
  for (const agent of problem.weights.keys()) {
    for (const other of problem.weights.keys()) {
      if (other !== agent) model.atLeast([...tally(holds, agent, items, 1n), ...tally(holds, other, items, -1n)], -1n);
    }
  }
}

/** A lot is left over only if each agent who wants it has a blocker: a true literal that says a restriction stops it. */
export function addMaximality(model: ZeroOneModel, problem: Problem, lots: readonly Lot[], holds: Holds): void {
  const restrictions = restrictionsIn(problem, HONOURED);
  const agents = [...problem.weights.keys()];
  const everything = allItems(problem);
  const barred = new Set(restrictions.flatMap((each) => (each.kind === "barred" ? `${each.item} ${each.agent}` : [])));
  const even = restrictions.some(({ kind }) => kind === "even");
  const countsOf = everything.map((): [index: number, count: Count][] => []);
  for (const [index, count] of restrictions.entries()) {
    if (count.kind === "count") for (const item of count.items ?? everything) countsOf[item].push([index, count]);
  }

  const known = new Map<string, Literal>();
  /** A literal that can be true only if the terms, of coefficients ±1, add up to at least the bound. */
  const onlyIf = (key: string, termsOf: () => Term[], bound: number): Literal => {
    if (!known.has(key)) {
      const terms = termsOf();
      const slack = BigInt(bound + terms.filter(([sign]) => sign < 0n).length);
      const literal = slack <= 0n ? TRUE : slack > terms.length ? FALSE : model.newVariable();
      if (slack > 0n) model.atLeast([...terms, [slack, -literal]], BigInt(bound));
      known.set(key, literal);
    }
    return known.get(key) as Literal;
  };

  function* blockers({ items }: Lot, agent: number): Generator<Literal> {
    const amounts = new Map<number, [Count, number]>();
    for (const [index, count] of items.flatMap((item) => countsOf[item])) {
      amounts.set(index, [count, (amounts.get(index)?.[1] ?? 0) + 1]);
    }
    for (const [index, [count, amount]] of amounts) {
      if (count.agents && !count.agents.includes(agent)) continue;
      const held = (sign: 1n | -1n) => (): Term[] => tally(holds, agent, count.items ?? everything, sign);
      if (count.max < Infinity) yield onlyIf(`full ${index} ${agent} ${amount}`, held(1n), count.max - amount + 1);
      if (count.orNone && amount < count.min) yield onlyIf(`none ${index} ${agent}`, held(-1n), 0);
    }
    for (const other of even ? agents : []) {
      const lead = (): Term[] => [...tally(holds, agent, everything, 1n), ...tally(holds, other, everything, -1n)];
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
