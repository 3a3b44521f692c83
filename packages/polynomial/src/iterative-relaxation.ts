import type { Problem } from "@fairdim/model/internal";
import type { Method } from "./method.js";
import {
  type Parcel,
  type Polytope,
  type Row,
  range,
  type VertexSolver,
  valuationOf,
  valuationsOf,
} from "./polytope.js";
import { picker } from "./ranking.js";
import { findVertex, MOST_COEFFICIENTS } from "./vertex.js";

function polytopeOf(problem: Problem, rows: readonly Row[]): Polytope {
  return { ...valuationsOf(problem), rows, equalities: true };
}

/** What an agent's bundle is worth in each of these valuations. */
function rowsOf(agent: number, valuations: readonly number[]): Row[] {
  return valuations.map((valuation) => [{ valuation, agent, sign: 1 }]);
}

/** The agents take turns until each has its 2ℓ most valuable items left in each dimension, or none is left. */
function reserve(problem: Problem, deadline: number): number[][] {
  const { agentCount, dimensionCount } = problem;
  const pick = picker(problem, false, deadline);
  const reserves = range(agentCount).map((): number[] => []);
  for (let turn = 0; turn < 2 * dimensionCount ** 2 * agentCount; turn++) {
    const item = pick(turn % agentCount, Math.floor(turn / agentCount) % dimensionCount);
    if (item === undefined) break;
    reserves[turn % agentCount].push(item);
  }
  return reserves;
}

/**
 * Gives the agents equal parts of the items in every valuation, while splitting few. Writes the whole items into
 * `owners` and returns the split ones. It divides the items between two halves of the agents, and each half's whole
 * items again, so that its programs have the rows of one bundle and not of all.
 */
async function shareEqually(
  problem: Problem,
  agents: readonly number[],
  items: Int32Array,
  owners: Int32Array,
  solver: VertexSolver,
): Promise<Parcel[]> {
  if (agents.length === 1 || items.length === 0) {
    for (const item of items) owners[item] = agents[0];
    return [];
  }
  const halves = [agents.slice(0, agents.length >> 1), agents.slice(agents.length >> 1)];
  const sizes = halves.map(({ length }) => BigInt(length));
  const polytope = polytopeOf(problem, rowsOf(0, range(valuationsOf(problem).valuationCount)));
  for (const item of items) owners[item] = -1;
  const between = await findVertex(polytope, [{ items, agents: [0, 1], parts: sizes }], owners, solver);
  const split: Parcel[] = between.map((parcel) => ({
    items: parcel.items,
    agents: parcel.agents.flatMap((half) => halves[half]),
    parts: parcel.agents.flatMap((half, at) => halves[half].map(() => parcel.parts[at] * sizes[1 - half])),
  }));
  const wholes = halves.map((_, half) => items.filter((item) => owners[item] === half));
  for (const half of [0, 1]) split.push(...(await shareEqually(problem, halves[half], wholes[half], owners, solver)));
  return split;
}

/**
 * Strong sEF(2ℓ² + 2nℓ) for any number of agents, and strong sEF(2ℓ² + 2ℓ) if they value alike.
 *
 * After the reserves, every bundle is held by equations at 1/n of the remaining items R, in every valuation. At a vertex
 * there are at most twice as many parts of split items as equations, so some bundle has at most twice as many parts as
 * it has equations. The first time, that bundle drops all but its holder's ℓ equations; the second time, those too.
 *
 * A bundle never gains a part of a new item. So without its reserve and the items that it had parts of at its first
 * drop, it is worth at most 1/n of R to anyone: those items end every claim on it. To its holder it falls short of 1/n
 * of R by at most 2ℓ items of R, which the reserve makes up in each dimension.
 *
 * With chores a bundle must be heavy enough in the eyes of the others, which a reserve by its holder's ranking ensures
 * only if they value alike.
 */
export const iterativeRelaxation: Method = {
  source: "iterative relaxation",
  choresOnlyAlike: true,
  unmet(problem) {
    const { agentCount } = problem;
    const { valuationCount } = valuationsOf(problem);
    // At each level of the halving, an agent gets a part of at most one item for each valuation.
    const parts = agentCount * valuationCount * Math.ceil(Math.log2(agentCount));
    const fits = parts * (valuationCount + 1) <= MOST_COEFFICIENTS;
    return fits ? undefined : "a linear program of at most 10,000,000 coefficients";
  },
  bound: (problem) => 2 * problem.dimensionCount ** 2 + 2 * valuationsOf(problem).valuationCount,
  async run(problem, { solver, deadline }) {
    const { agentCount, itemCount, dimensionCount } = problem;
    const agents = range(agentCount);
    const owners = new Int32Array(itemCount).fill(-1);
    const removable = reserve(problem, deadline);
    for (const [agent, items] of removable.entries()) for (const item of items) owners[item] = agent;
    const remaining = Int32Array.from(owners.keys()).filter((item) => owners[item] < 0);
    let split = await shareEqually(problem, agents, remaining, owners, solver);
    const all = range(valuationsOf(problem).valuationCount);
    const live = agents.map(() => all);
    while (split.length > 0) {
      const held = agents.map((): number[] => []);
      for (const parcel of split) for (const agent of parcel.agents) held[agent].push(parcel.items[0]);
      for (const [agent, items] of held.entries()) {
        if (live[agent] === all && items.length <= 2 * all.length) {
          removable[agent].push(...items);
          live[agent] = range(dimensionCount).map((k) => valuationOf(problem, agent, k));
        }
        if (items.length <= 2 * dimensionCount) live[agent] = [];
      }
      const rows = agents.flatMap((agent) => rowsOf(agent, live[agent]));
      split = await findVertex(polytopeOf(problem, rows), split, owners, solver);
    }
    return { owners, removable: removable.map((items, agent) => items.filter((item) => owners[item] === agent)) };
  },
};
