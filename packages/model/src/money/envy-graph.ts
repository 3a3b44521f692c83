// Halpern and Shah, "Fair Division with Subsidy" (2019): payments can end all envy exactly if no cycle of agents has a
// positive sum of envies, and the least subsidy of an agent is the heaviest path that starts from it. Klein Elmalem,
// Gonen and Segal-Halevi, and Aziz et al. (both 2024) show the same per unit of entitlement.

import type { Money, Problem } from "../instance/problem.js";
import { gcd } from "../numbers/integers.js";
import { ceilDivide } from "./amounts.js";
import { worthIn } from "./money.js";

export interface Subsidies {
  /** The least worst envy that any payments leave, rounded up. It is 0 exactly if they can end all envy. */
  unsettled: bigint;
  /** For each agent, the least subsidy that leaves no more than that. */
  least: bigint[];
  /** If some envy must stay: agents who would gain in all, were each to take the next one's bundle. */
  cycle?: number[];
}

/** A cycle among the links, where −1 is no link. */
function cycleIn(next: Int32Array): number[] | undefined {
  const walks = new Int32Array(next.length).fill(-1);
  for (let start = 0; start < next.length; start++) {
    let at = start;
    for (; at >= 0 && walks[at] < 0; at = next[at]) walks[at] = start;
    if (at < 0 || walks[at] !== start) continue;
    const cycle = [at];
    for (let other = next[at]; other !== at; other = next[other]) cycle.push(other);
    return cycle;
  }
  return undefined;
}

/** For each agent, the least common multiple of the entitlements over its own. It keeps every quotient whole. */
function partsOf({ weights }: Problem): bigint[] {
  const common = weights.reduce((lcm, weight) => lcm * BigInt(weight / gcd(Number(lcm % BigInt(weight)), weight)), 1n);
  return weights.map((weight) => common / BigInt(weight));
}

/** How much each agent envies each other in money. An amount in steps counts `parts[holder]` times. */
export class EnvyGraph {
  readonly parts: readonly bigint[];
  /** `[agent][bundle]`. Chores and debts count against their holder. */
  private readonly worth: bigint[][] = [];

  /** @param valueTo What an agent thinks of a bundle, in the problem's units. It is asked agent by agent. */
  constructor(problem: Problem, valueTo: (agent: number, bundle: number, dimension: number) => number) {
    const { scales, debts } = problem.money as Money;
    this.parts = partsOf(problem);
    for (const agent of scales.keys()) {
      const isLikeFirst =
        problem.identical && agent > 0 && scales[agent] === scales[0] && debts?.scales[agent] === debts?.scales[0];
      const worthOf = (part: bigint, bundle: number): bigint =>
        part * worthIn(problem, agent, (dimension) => valueTo(agent, bundle, dimension));
      this.worth.push(isLikeFirst ? this.worth[0] : this.parts.map(worthOf));
    }
  }

  ownWorth(agent: number): bigint {
    return this.worth[agent][agent];
  }

  /** Negative if the agent prefers its own bundle. */
  envy(agent: number, other: number): bigint {
    return this.worth[agent][other] - this.worth[agent][agent];
  }

  /** Bellman and Ford's method, with `slack` taken off every envy. It stops at the first positive cycle. */
  private heaviestPaths(slack: bigint, floors?: readonly bigint[]): { paths: bigint[]; cycle?: number[] } {
    const paths = this.worth.map((_, agent) => floors?.[agent] ?? 0n);
    const next = new Int32Array(paths.length).fill(-1);
    for (;;) {
      let changed = false;
      for (const [agent, row] of this.worth.entries()) {
        let best = row[agent] + paths[agent] + slack;
        for (let other = 0; other < row.length; other++) {
          if (row[other] + paths[other] <= best) continue;
          best = row[other] + paths[other];
          next[agent] = other;
          changed = true;
        }
        paths[agent] = best - row[agent] - slack;
      }
      const cycle = changed ? cycleIn(next) : undefined;
      if (cycle || !changed) return { paths, cycle };
    }
  }

  /**
   * Each positive cycle raises the envy that is allowed to its own average, until none is left. No subsidy is below its
   * floor, by default 0.
   */
  subsidies(floors?: readonly bigint[]): Subsidies {
    let worst: Omit<Subsidies, "least"> = { unsettled: 0n };
    for (;;) {
      const { paths, cycle } = this.heaviestPaths(worst.unsettled, floors);
      if (!cycle) return { ...worst, least: paths };
      const total = cycle.reduce((sum, agent, at) => sum + this.envy(agent, cycle[(at + 1) % cycle.length]), 0n);
      worst = { unsettled: ceilDivide(total, BigInt(cycle.length)), cycle };
    }
  }
}
