import type { Problem } from "@fairdim/model/internal";
import { sumOf } from "@fairdim/model/internal";
import type { Division, Method } from "./method.js";
import { type Polytope, type VertexSolver, valuationsOf, welfareRows } from "./polytope.js";
import { findVertex, splitByEntitlement } from "./vertex.js";

/**
 * Gives each split item of a vertex to the agent whose fraction x is at least its entitlement w/W: with equal
 * entitlements, the larger fraction. The split items in a bundle end every claim on it.
 *
 * The item adds v·(x·W − w) ≥ 0 to its receiver's weighted lead at the vertex, so leaving it out cannot hurt the side
 * that wants this lead small, and receiving it whole cannot hurt the side that wants it large. That is the paper's
 * argument with w/W in place of 1/2. It does not ask which side is which, so it covers chores too.
 */
async function roundVertex(problem: Problem, polytope: Polytope, solver: VertexSolver): Promise<Division> {
  const { itemCount, weights, weightSum } = problem;
  const owners = new Int32Array(itemCount);
  const start = splitByEntitlement(problem, Int32Array.from(owners.keys()));
  const rounded: number[][] = [[], []];
  for (const { items, agents, parts } of await findVertex(polytope, start, owners, solver)) {
    const owner = parts[0] * BigInt(weightSum) >= sumOf(parts) * BigInt(weights[agents[0]]) ? agents[0] : agents[1];
    owners[items[0]] = owner;
    rounded[owner].push(items[0]);
  }
  return { owners, removable: rounded };
}

/**
 * Theorem 7. Between two agents, having a due share is having no envy. One of those 2ℓ conditions is the objective,
 * so a vertex splits at most 2ℓ − 1 items.
 */
export const twoAgents: Method = {
  source: "Theorem 7",
  entitlements: true,
  unmet: ({ agentCount }) => (agentCount === 2 ? undefined : "two agents"),
  bound: ({ dimensionCount }) => 2 * dimensionCount - 1,
  run(problem, { solver }) {
    const [objective, ...rows] = [...welfareRows(problem, 0), ...welfareRows(problem, 1)];
    return roundVertex(problem, { ...valuationsOf(problem), rows, objective }, solver);
  },
};

/** Theorem 8: ℓ equations serve both agents, so a vertex splits at most ℓ items. */
export const twoIdenticalAgents: Method = {
  source: "Theorem 8",
  entitlements: true,
  unmet: ({ agentCount, identical }) => (agentCount === 2 && identical ? undefined : "two agents who value alike"),
  bound: ({ dimensionCount }) => dimensionCount,
  run: (problem, { solver }) =>
    roundVertex(problem, { ...valuationsOf(problem), rows: welfareRows(problem, 0), equalities: true }, solver),
};
