import { claimsOf, type Problem } from "@fairdim/model/internal";
import { evenDeal } from "./even-deal.js";
import type { Method } from "./method.js";
import { type Polytope, type Row, range, valuationOf, valuationsOf } from "./polytope.js";
import { judgesOf, reserveItems } from "./preassignment.js";
import { findVertex, splitByEntitlement } from "./vertex.js";

/** No agent envies another in any dimension. For identical agents, (n−1)ℓ equations say the same. */
function envyFreePolytope(problem: Problem): Polytope {
  const { agentCount, dimensionCount, identical } = problem;
  const rowsFor = (agent: number, light: number, heavy: number): Row[] =>
    range(dimensionCount).map((k) => [
      { valuation: valuationOf(problem, agent, k), agent: light, sign: 1 },
      { valuation: valuationOf(problem, agent, k), agent: heavy, sign: -1 },
    ]);
  const rows = identical
    ? range(agentCount - 1).flatMap((agent) => rowsFor(agent, agent, agent + 1))
    : [...claimsOf({ ...problem, criterion: "envy" })].flatMap(({ agent, light, heavy }) =>
        rowsFor(agent, light, heavy),
      );
  return { ...valuationsOf(problem), rows, equalities: identical };
}

function bound(problem: Problem): number {
  const dealt = (problem.agentCount - 1) * problem.dimensionCount;
  return dealt + judgesOf(problem, 0).length * dealt ** 2;
}

/**
 * Theorem 9. After Algorithm 1, a vertex of the envy-free polytope of the remaining items splits at most n(n−1)ℓ of
 * them. These are dealt out, at most (n−1)ℓ to each agent, and the reserved and dealt items of a bundle end every claim
 * on it. So the bound is (n−1)ℓ + (n−1)²ℓ², which the paper rounds up to n²ℓ².
 *
 * For chores, i's whole items cost it at most j's fractional bundle, which exceeds what j ends with by at most the
 * (n−1)²ℓ split items dealt to others. As many items reserved for j by i's ranking outweigh those. Agents who differ
 * need such a reserve for each of the n−1 others, and the bound becomes (n−1)ℓ + (n−1)³ℓ².
 */
export const manyAgents: Method = {
  source: "Theorem 9",
  bound,
  async run(problem, tools) {
    const { agentCount, itemCount } = problem;
    if (evenDeal.bound(problem) <= bound(problem)) return evenDeal.run(problem, tools);
    const owners = new Int32Array(itemCount).fill(-1);
    const removable = reserveItems(problem, tools.deadline).map((reserves) => reserves.flat());
    for (const [agent, items] of removable.entries()) for (const item of items) owners[item] = agent;
    const remaining = Int32Array.from(owners.keys()).filter((item) => owners[item] < 0);
    const start = splitByEntitlement(problem, remaining);
    const split = await findVertex(envyFreePolytope(problem), start, owners, tools.solver);
    for (const [turn, { items }] of split.entries()) {
      // The last agents had the last choice of reserves, so they are dealt to first.
      owners[items[0]] = agentCount - 1 - (turn % agentCount);
      removable[owners[items[0]]].push(items[0]);
    }
    return { owners, removable };
  },
};
