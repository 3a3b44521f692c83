// The payments that end the envy in an envy graph, exactly and in whole steps.
import type { Problem } from "../instance/problem.js";
import { TUNING } from "../tuning.js";
import { floorDivide } from "./amounts.js";
import type { EnvyGraph, Subsidies } from "./envy-graph.js";

/** Agent i receives `exact[i] / over` steps. */
export interface ExactPayments extends Subsidies {
  exact: bigint[];
  over: bigint;
}

/**
 * Each agent gets the least subsidy that ends its envy. What that leaves of the cash, or lacks, is shared by
 * entitlement. No other payments that end the envy have a smaller largest charge per unit of entitlement.
 *
 * For maximin payments (Gal, Mash, Procaccia and Zick, "Which Is the Fairest (Rent Division) of Them All?", 2017), each
 * subsidy must also bring its agent's bundle up to a worth of 0. Any envy-free payments that leave everyone with at
 * least t are then, agent by agent, at least these subsidies plus t. As the sum is fixed, only one set of payments
 * reaches the largest t, so it is also the best for the second worst off, and so on.
 */
export function exactPayments({ money, weights: whole }: Problem, graph: EnvyGraph, cash: bigint): ExactPayments {
  const subsidies = graph.subsidies(money?.isMaximin ? whole.map((_, agent) => -graph.ownWorth(agent)) : undefined);
  const weights = whole.map(BigInt);
  const weightSum = weights.reduce((sum, weight) => sum + weight);
  const common = graph.parts[0] * weights[0];
  const rest = weights.reduce((left, weight, agent) => left - weight * subsidies.least[agent], cash * common);
  const exact = weights.map((weight, agent) => weight * (subsidies.least[agent] * weightSum + rest));
  return { ...subsidies, exact, over: common * weightSum };
}

/** Exactly `count` agents, as early in `order` as can be, among whom are all the enviers of each. */
function closedSet(order: number[], count: number, enviers: number[][]): Set<number> | undefined {
  let tries = TUNING.roundingWork / order.length ** 2;
  const extend = (chosen: Set<number>, from: number): Set<number> | undefined => {
    if (chosen.size >= count) return chosen.size === count ? chosen : undefined;
    for (let at = from; at < order.length && tries-- > 0; at++) {
      if (chosen.has(order[at])) continue;
      const more = new Set(chosen).add(order[at]);
      for (const agent of more) for (const envier of enviers[agent]) more.add(envier);
      const found = extend(more, at + 1);
      if (found) return found;
    }
    return undefined;
  };
  return extend(new Set(), 0);
}

/**
 * Rounds payments to whole steps with the same sum. The largest remainders go up. Among equal ones, an agent waits for
 * those who would otherwise envy it for the step. For maximin payments, the odd steps go to the worst off who can have
 * them without causing any envy, if such agents are found.
 */
export function roundPayments({ money }: Problem, graph: EnvyGraph, payments: ExactPayments): bigint[] {
  const { exact, over, least, unsettled } = payments;
  const rounded = exact.map((amount) => floorDivide(amount, over));
  const remainders = exact.map((amount, agent) => amount - rounded[agent] * over);
  const oddSteps = Number(remainders.reduce((sum, rest) => sum + rest) / over);
  const isTight = (agent: number, other: number): boolean =>
    graph.envy(agent, other) + least[other] - least[agent] === unsettled;
  const agents = [...exact.keys()];
  const enviers = agents.map((other) => agents.filter((agent) => isTight(agent, other)));
  if (money?.isMaximin && graph.parts.every((part) => part === 1n)) {
    const endOf = (agent: number): bigint => graph.ownWorth(agent) + least[agent];
    const worstFirst = agents.toSorted((a, b) => Number(endOf(a) - endOf(b)));
    const raised = closedSet(worstFirst, oddSteps, enviers);
    if (raised) return rounded.map((amount, agent) => (raised.has(agent) ? amount + 1n : amount));
  }
  const waiting = new Set(agents);
  const enviersWaiting = enviers.map(({ length }) => length);
  const isBefore = (a: number, b: number): boolean =>
    remainders[a] === remainders[b] ? enviersWaiting[a] < enviersWaiting[b] : remainders[a] > remainders[b];
  for (let step = 0; step < oddSteps; step++) {
    const first = [...waiting].reduce((best, agent) => (isBefore(agent, best) ? agent : best));
    rounded[first]++;
    waiting.delete(first);
    for (const other of waiting) if (isTight(first, other)) enviersWaiting[other]--;
  }
  return rounded;
}
