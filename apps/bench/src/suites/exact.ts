import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "@fairdim/gadgets";
import { createInstance, type Instance, type InstanceInput, type Solved } from "@fairdim/model";
import { ownersOf, Random } from "@fairdim/model/internal";
import type { Measurement } from "../records.js";
import { proofFault, runFairdim, scratchFolder } from "../whole-process.js";

interface Named {
  name: string;
  instance: InstanceInput;
}

const BALANCE = { seconds: 5, gap: 200 };

/**
 * Cornuéjols and Dawande's market split: 10(ℓ − 1) items with uniform values. So that it has a solution, the last item
 * is whatever evens out a hidden split of the others, drawn again until its values are in the range too.
 */
function marketSplit(dimensions: number, maxValue: number, random: Random): InstanceInput {
  const signs = random.shuffle(Array.from({ length: 10 * (dimensions - 1) - 1 }, (_, item) => (item % 2 ? -1 : 1)));
  const column = (): number[] => {
    for (;;) {
      const values = signs.map(() => random.between(0, maxValue));
      const last = values.reduce((sum, value, item) => sum + signs[item] * value, 0);
      if (last >= 0 && last <= maxValue) return [...values, last];
    }
  };
  const columns = Array.from({ length: dimensions }, column);
  return { agents: 2, values: columns[0].map((_, item) => columns.map((values) => values[item])) };
}

export function exactCases(seed: number): Named[] {
  const random = new Random(seed);
  const markets = [5, 6, 7, 8].flatMap((dimensions) =>
    [100, 200].map((maxValue) => ({
      name: `market-2x${10 * (dimensions - 1)}x${dimensions}-to-${maxValue}`,
      instance: marketSplit(dimensions, maxValue, random),
    })),
  );
  const others = (
    [
      ["planted", "planted", 4, 200, 1250],
      ["planted", "planted", 10, 1000, 1250],
      ["uniform", "identical", 2, 100, 100_000],
    ] as const
  ).map(([name, family, agents, items, maxValue]) => ({
    name: `${name}-${agents}x${items}x5`,
    instance: generate({ family, agents, items, dimensions: 5, maxValue, seed }),
  }));
  return [...markets, ...others];
}

/** The largest difference between two bundles in any dimension, in the instance's own units. */
function largestGap(instance: Instance, { allocation }: Solved): number {
  const { agents, dimensions, units, exponents } = instance;
  const owners = ownersOf(instance, allocation);
  const gaps = dimensions.map((_, k) => {
    const sums = agents.map(() => 0);
    for (const [item, owner] of owners.entries()) sums[owner] += units[item * dimensions.length + k];
    return (Math.max(...sums) - Math.min(...sums)) * 10 ** exponents[k];
  });
  return Math.max(...gaps);
}

/**
 * The whole command on instances that have an exactly equal split. One whose name starts with `uniform` need not, and
 * is balanced instead.
 */
export function* measureExact(set: string, cases: readonly Named[]): Generator<Measurement> {
  const path = join(scratchFolder(), "instance.json");
  for (const { name, instance: input } of cases) {
    const instance = createInstance(input);
    const isBalanced = name.startsWith("uniform");
    const flags = isBalanced ? ["--objective", "balance", "--time-limit", String(BALANCE.seconds)] : [];
    writeFileSync(path, JSON.stringify(input));
    const { seconds, output, crash } = runFairdim(["solve", path, ...flags, "--json"]);
    const row = { suite: "exact", name: `${set}, ${name}` } as const;
    if (crash) {
      yield { ...row, figures: { seconds }, wrong: crash };
      continue;
    }
    const result: Solved = JSON.parse(output);
    const gap = largestGap(instance, result);
    const allowed = instance.items.length < 60 ? 2 : 10;
    yield {
      ...row,
      figures: { seconds, c: result.c, "largest gap": gap },
      target: isBalanced ? `gap ≤ ${BALANCE.gap}` : `c = 0, ${allowed} s`,
      met: isBalanced ? gap <= BALANCE.gap : result.c === 0 && seconds <= allowed,
      wrong: !isBalanced && result.lowerBound > 0 ? "it rules out an equal split" : proofFault(instance, result),
    };
  }
}
