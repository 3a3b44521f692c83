import { floorRatio, hasEqualWeights, type Problem } from "@fairdim/model/internal";
import type { Method } from "./method.js";
import { range } from "./polytope.js";
import { picker } from "./ranking.js";

/** Who picks at each step: always an agent with the fewest picks so far for its entitlement. */
function turnsOf(problem: Problem): number[] {
  const { agentCount, itemCount, weights, weightSum } = problem;
  if (hasEqualWeights(problem)) return range(itemCount).map((turn) => turn % agentCount);
  const turns = weights.flatMap((weight, agent) =>
    range(floorRatio(itemCount, weight, weightSum) + 1).map((picks) => ({ agent, picks })),
  );
  turns.sort((a, b) => {
    const [left, right] = [a.picks * weights[b.agent], b.picks * weights[a.agent]];
    if (left !== right || left <= Number.MAX_SAFE_INTEGER) return left - right;
    return Number(BigInt(a.picks) * BigInt(weights[b.agent]) - BigInt(b.picks) * BigInt(weights[a.agent]));
  });
  return turns.slice(0, itemCount).map(({ agent }) => agent);
}

/**
 * In one dimension, agents take turns to pick their best item left, which is EF1. With entitlements this is the
 * weighted picking sequence of Chakraborty, Igarashi, Suksompong and Zick. For chores the turns run backwards and
 * agents pick their lightest, as Wu, Zhang and Zhou showed.
 */
export const roundRobin: Method = {
  source: "round robin",
  notion: "weak",
  entitlements: true,
  unmet: ({ dimensionCount }) => (dimensionCount === 1 ? undefined : "one dimension"),
  bound: () => 1,
  run(problem, { deadline }) {
    const owners = new Int32Array(problem.itemCount);
    const pick = picker(problem, problem.chores, deadline);
    const turns = turnsOf(problem);
    for (const agent of problem.chores ? turns.reverse() : turns) owners[pick(agent, 0) as number] = agent;
    return { owners };
  },
};
