import type { Method } from "./method.js";
import { range } from "./polytope.js";

/** The case that Theorem 9 sets aside: nobody gets more than ⌈m/n⌉ items, and removing a whole bundle ends any envy. */
export const evenDeal: Method = {
  source: "an even deal",
  bound: ({ agentCount, itemCount }) => (agentCount === 1 ? 0 : Math.ceil(itemCount / agentCount)),
  run({ agentCount, itemCount }) {
    const owners = new Int32Array(itemCount).map((_, item) => item % agentCount);
    if (agentCount === 1) return { owners };
    const bundles = range(agentCount).map((): number[] => []);
    for (const [item, owner] of owners.entries()) bundles[owner].push(item);
    return { owners, removable: bundles };
  },
};
