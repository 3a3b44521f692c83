import type { Instance } from "../instance/instance.js";
import { Ledger } from "../instance/ledger.js";
import type { Problem } from "../instance/problem.js";
import { ceilDivide, writeAmount } from "./amounts.js";
import { EnvyGraph } from "./envy-graph.js";
import { exactPayments, roundPayments } from "./payments.js";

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

/** The payments for an allocation, and the envy that they leave. `given` payments, in steps, are only measured. */
export function settlementOf(
  { agents, dimensions }: Instance,
  problem: Problem,
  owners: Int32Array,
  given?: bigint[],
): Settled {
  const { money, chores } = problem;
  if (!money) return {};
  const ledger = new Ledger(problem, owners);
  const graph = new EnvyGraph(problem, (agent, bundle, dimension) => ledger.value(agent, bundle, dimension));
  const { parts } = graph;
  const unrounded = exactPayments(problem, graph, money.cash);
  const { cycle } = unrounded;
  const paid = given ?? roundPayments(problem, graph, unrounded);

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
