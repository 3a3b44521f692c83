import { colourEdges } from "./edge-colouring.js";
import type { Method } from "./method.js";
import { ranking } from "./ranking.js";

/**
 * Weak sEF1 for identical agents and two dimensions.
 *
 * Each dimension's ranking is cut into blocks of n, the last padded with worthless items. An item is an edge between
 * its two blocks, and an edge colouring gives every agent one item of every block. An agent's item of one block is worth
 * at least another's of the next, so a bundle without its top item is worth no more than any other: for goods and for
 * chores, that is EF1 in the dimension.
 */
export const rankedBlocks: Method = {
  source: "König's edge colouring",
  notion: "weak",
  unmet: ({ identical, dimensionCount }) =>
    identical && dimensionCount === 2 ? undefined : "agents who value alike and two dimensions",
  bound: () => 1,
  run(problem, { deadline }) {
    const { agentCount: n, itemCount } = problem;
    const secondBlock = new Int32Array(itemCount);
    for (const [rank, item] of ranking(problem, 0, 1, deadline).entries()) secondBlock[item] = Math.floor(rank / n);
    const order = ranking(problem, 0, 0, deadline);
    const blocks = Math.ceil(itemCount / n);
    const rightOf = new Int32Array(blocks * n).map((_, rank) =>
      rank < itemCount ? secondBlock[order[rank]] : blocks - 1,
    );
    const colours = colourEdges(rightOf, n, deadline);
    const owners = new Int32Array(itemCount);
    for (const [rank, item] of order.entries()) owners[item] = colours[rank];
    return { owners };
  },
};
