import type { Instance } from "../instance/instance.js";
import { Ledger } from "../instance/ledger.js";
import type { Problem } from "../instance/problem.js";
import { ceilDivide, floorDivide, writeAmount } from "./amounts.js";
import { EnvyGraph, partsOf } from "./envy-graph.js";

/** Agent → what it receives, or if negative pays. An amount is text only if no number holds it exactly. */
export type Payments = Record<string, number | string>;

/** What a result has if `settle` was given. */
export interface Settled {
  /** They add up to the cash and, but for rounding, end all envy in money. Absent if no payments can. */
  payments?: Payments;
  settlement?: {
    dimension: string;
    cash: number | string;
    /** The largest envy after `payments`, which rounding leaves, or after `nearest`. In money, rounded up. */
    envyLeft: number | string;
    /** If no payments end the envy: agents who would gain in all, were each to take the next one's bundle. */
    cycle?: string[];
    /** Then also the payments that leave the least. */
    nearest?: Payments;
  };
}

/**
 * Rounds payments of `exact[agent] / over` to whole steps with the same sum. The largest remainders go up. Among equal
 * remainders, the agent goes first whom the fewest others would envy for the extra step.
 */
function roundAll(exact: bigint[], over: bigint, isTight: (agent: number, other: number) => boolean): bigint[] {
  const rounded = exact.map((amount) => floorDivide(amount, over));
  const remainders = exact.map((amount, agent) => amount - rounded[agent] * over);
  const waiting = new Set(exact.keys());
  const enviers = exact.map((_, other) => exact.filter((_, agent) => isTight(agent, other)).length);
  const isBefore = (a: number, b: number): boolean =>
    remainders[a] === remainders[b] ? enviers[a] < enviers[b] : remainders[a] > remainders[b];
  for (let steps = remainders.reduce((sum, rest) => sum + rest) / over; steps > 0n; steps--) {
    const first = [...waiting].reduce((best, agent) => (isBefore(agent, best) ? agent : best));
    rounded[first]++;
    waiting.delete(first);
    for (const other of waiting) if (isTight(first, other)) enviers[other]--;
  }
  return rounded;
}

/**
 * Each agent gets the least subsidy that ends its envy. What that leaves of the cash, or lacks, is shared by
 * entitlement. No other payments that end the envy have a smaller largest charge per unit of entitlement.
 */
export function settlementOf({ agents, dimensions }: Instance, problem: Problem, owners: Int32Array): Settled {
  const { money, chores } = problem;
  if (!money) return {};
  const ledger = new Ledger(problem, owners);
  const parts = partsOf(problem);
  const graph = new EnvyGraph(problem, money, parts, (agent, bundle) => ledger.value(agent, bundle, money.dimension));
  const { unsettled, least, cycle } = graph.subsidies();
  const weights = problem.weights.map(BigInt);
  const weightSum = weights.reduce((sum, weight) => sum + weight);
  const rest = weights.reduce(
    (left, weight, agent) => left - weight * least[agent],
    money.cash * parts[0] * weights[0],
  );
  const paid = roundAll(
    weights.map((weight, agent) => weight * (least[agent] * weightSum + rest)),
    parts[0] * weights[0] * weightSum,
    (agent, other) => graph.envy(agent, other) + least[other] - least[agent] === unsettled,
  );

  // As in a claim, envy is measured on the scale of the heavier bundle.
  const received = paid.map((amount, agent) => amount * parts[agent]);
  let envyLeft = 0n;
  for (const agent of agents.keys()) {
    for (const other of agents.keys()) {
      const envy = graph.envy(agent, other) + received[other] - received[agent];
      const part = parts[chores ? agent : other];
      if (envy > envyLeft * part) envyLeft = ceilDivide(envy, part);
    }
  }
  const write = (steps: bigint): number | string => writeAmount(steps, money.exponent);
  const payments = Object.fromEntries(agents.map((name, agent) => [name, write(paid[agent])]));
  const settlement = { dimension: dimensions[money.dimension], cash: write(money.cash), envyLeft: write(envyLeft) };
  if (!cycle) return { payments, settlement };
  return { settlement: { ...settlement, cycle: cycle.map((agent) => agents[agent]), nearest: payments } };
}
