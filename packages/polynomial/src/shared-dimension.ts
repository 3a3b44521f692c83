import type { Problem } from "@fairdim/model/internal";
import type { Method } from "./method.js";
import { keepDeadline, range } from "./polytope.js";
import { ranking } from "./ranking.js";

/** The first dimension that all agents value alike. */
function sharedDimensionOf({ values, stride, dimensionCount }: Problem): number | undefined {
  return range(dimensionCount).find(
    (k) => stride === 0 || values.every((value, at) => at % dimensionCount !== k || value === values[at % stride]),
  );
}

/**
 * Passes bundles round cycles of envy until there is none, and returns the agents, each before all whom it envies.
 * `worth[agent][bundle]` is higher for a better bundle, and `held` is each agent's bundle.
 *
 * An agent only ever trades up, so one who does not envy a bundle never will. Each bundle therefore goes through the
 * agents once in search of an envier, and the time is O(n²).
 */
function eliminateEnvyCycles(worth: readonly Float64Array[], held: Int32Array): Set<number> {
  const n = held.length;
  const order = new Set<number>();
  const enviers = new Int32Array(n);
  const envies = (agent: number, bundle: number): boolean =>
    worth[agent][bundle] > worth[agent][held[agent]] && !order.has(agent);
  // Each bundle of the path is envied by the holder of the next.
  const path: number[] = [];
  const places = new Int32Array(n);
  const extend = (agent: number): void => {
    places[held[agent]] = path.push(held[agent]) - 1;
  };
  while (order.size < n) {
    if (path.length === 0) extend(held.findIndex((_, agent) => !order.has(agent)));
    const last = path[path.length - 1];
    while (enviers[last] < n && !envies(enviers[last], last)) enviers[last]++;
    const envier = enviers[last];
    if (envier === n) order.add(held.indexOf(path.pop() as number));
    else if (path[places[held[envier]]] !== held[envier]) extend(envier);
    else for (const bundle of path.splice(places[held[envier]])) held[enviers[bundle]] = bundle;
  }
  return order;
}

/**
 * Weak sEF1 for two dimensions, one of which all agents value alike (Barman, Ebadian, Latifian and Shah).
 *
 * The shared ranking is cut into blocks of n, the last padded with worthless items. Every bundle gets one item of every
 * block, which is EF1 in that dimension whoever ends up with which bundle. In the other dimension the agents pick from
 * a block by Biswas and Barman's rule, each before all whom it envies. So an envy that was there does not grow, and a
 * new one is for one item. Passing bundles round a cycle of envy keeps EF1, since everybody on it gains.
 *
 * With chores that last step fails: the item whose removal ended an envy leaves with the old bundle. Agents who value
 * alike have no such cycles.
 */
export const sharedDimension: Method = {
  source: "the blocks of Barman, Ebadian, Latifian and Shah",
  notion: "weak",
  choresOnlyAlike: true,
  unmet: (problem) =>
    problem.dimensionCount === 2 && sharedDimensionOf(problem) !== undefined
      ? undefined
      : "two dimensions, one of which all agents value alike",
  bound: () => 1,
  run(problem, { deadline }) {
    const { agentCount: n, itemCount, values, stride, chores } = problem;
    const shared = sharedDimensionOf(problem) as number;
    const order = ranking(problem, 0, shared, deadline);
    const gain = (agent: number, rank: number): number =>
      rank < itemCount ? (chores ? -1 : 1) * values[agent * stride + 2 * order[rank] + 1 - shared] : 0;
    const worth = range(n).map(() => new Float64Array(n));
    const held = Int32Array.from(range(n));
    const bundles = new Int32Array(itemCount);
    for (let start = 0; start < itemCount; start += n) {
      keepDeadline(deadline);
      const block = range(n).map((offset) => start + offset);
      for (const agent of eliminateEnvyCycles(worth, held)) {
        const best = block.reduce((pick, rank) => (gain(agent, rank) > gain(agent, pick) ? rank : pick));
        block.splice(block.indexOf(best), 1);
        if (best < itemCount) bundles[order[best]] = held[agent];
        for (let judge = 0; judge < n; judge++) worth[judge][held[agent]] += gain(judge, best);
      }
    }
    return { owners: bundles.map((bundle) => held.indexOf(bundle)) };
  },
};
