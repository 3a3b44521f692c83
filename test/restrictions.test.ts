// Engines see only restrictions. These are drawn at random, with no rule behind them and so no checker to catch a slip.
import { expect, test } from "vitest";
import { ilpEngine, satEngine } from "../packages/encoder/dist/internal.js";
import { createInstance } from "../packages/model/dist/index.js";
import { compile } from "../packages/model/dist/internal.js";
import { allocations, dice, isFair, randomCase, sum } from "../packages/oracle/dist/index.js";
import { searchEngine } from "../packages/search/dist/engines.js";
import { branchEngine } from "../packages/search/dist/internal.js";

function randomRestrictions(roll, { agentCount, itemCount }) {
  const some = (count) => [...Array(count).keys()].filter(() => roll(2));
  const makers = [
    () => ({ kind: roll(2) ? "fixed" : "barred", item: roll(itemCount), agent: roll(agentCount) }),
    () => ({ kind: "joined", items: [roll(itemCount), roll(itemCount)] }),
    ...Array(3).fill(() => ({
      kind: "count",
      items: roll(4) ? some(itemCount) : undefined,
      agents: roll(2) ? some(agentCount) : undefined,
      amounts: roll(3) ? undefined : Float64Array.from({ length: itemCount }, () => roll(4)),
      jointly: roll(3) ? undefined : true,
      ...[
        { min: 0, max: 1 },
        { min: 1, max: 1 + roll(3) },
        { min: 2, max: Infinity, orNone: true },
      ][roll(3)],
    })),
  ];
  return Array.from({ length: 1 + roll(3) }, () => makers[roll(makers.length)]());
}

function keeps({ restrictions, weights }, owners) {
  const holds = {
    fixed: ({ item, agent }) => owners[item] === agent,
    barred: ({ item, agent }) => owners[item] !== agent,
    joined: ({ items }) => items.every((item) => owners[item] === owners[items[0]]),
    count({ items = [...owners.keys()], agents = [...weights.keys()], amounts, jointly, min, max, orNone }) {
      const heldBy = (pool) => sum(items.map((item) => (pool.includes(owners[item]) ? (amounts?.[item] ?? 1) : 0)));
      const held = jointly ? [heldBy(agents)] : agents.map((agent) => heldBy([agent]));
      return held.every((total) => (total >= min && total <= max) || (orNone && total === 0));
    },
  };
  return restrictions.every((each) => holds[each.kind](each));
}

test.each([
  ["depth-first search", branchEngine, 2500],
  ["local search", searchEngine, 600],
  ["SAT", satEngine, 250],
  ["ILP", ilpEngine, 100],
])("%s honours every kind of restriction", async (name, engine, count) => {
  const seen = { found: 0, refuted: 0 };
  for (let seed = 0; seed < count; seed++) {
    const example = randomCase(seed, { dimensions: 2, large: false, allocations: 250 });
    const plain = compile(createInstance(example.instance), example.definition);
    if (plain.itemCount === 0) continue;
    const problem = { ...plain, restrictions: randomRestrictions(dice(seed), plain) };
    const c = seed % 3;
    const isRight = (owners) => keeps(problem, owners) && isFair(example, owners, c);
    const expected = [...allocations(example)].some(isRight) ? "found" : "refuted";
    seen[expected]++;
    if (name === "local search" && expected === "refuted") continue;
    const { status, owners } = await engine(problem, c, { deadline: Date.now() + 60_000, seed });
    expect(status, `seed ${seed}`).toBe(expected);
    if (owners) expect(isRight([...owners]), `seed ${seed}`).toBe(true);
  }
  expect(Math.min(seen.found, seen.refuted)).toBeGreaterThan(count / 5);
});
