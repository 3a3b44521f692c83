import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "@fairdim/gadgets";
import type { Definition, InstanceInput, Result } from "@fairdim/model";
import { Random } from "@fairdim/model/internal";
import { solve } from "@fairdim/solve";
import { casesFromFolder, reading } from "../cases.js";
import type { Measurement } from "../records.js";
import { THREADS } from "../task.js";

/** `known` is a proven lower bound on the least c, and the c of a known allocation. */
export interface CensusCase {
  name: string;
  instance: InstanceInput;
  options: Definition;
  known?: [atLeast?: number, atMost?: number];
}

export function logUniform(least: number, most: number, random: Random): number {
  return Math.round(least * (most / least) ** random.next());
}

/** Random families, shapes, definitions and rules. Three in seven are plain. */
export function drawCensus(seed: number, count: number): CensusCase[] {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => {
    const family = (["identical", "independent", "correlated", "sparse", "heavy-tail"] as const)[random.below(5)];
    const [agents, dimensions] = [logUniform(2, 12, random), logUniform(2, 12, random)];
    const items = logUniform(2 * agents, 30 * agents, random);
    const notion = random.below(3) > 0 ? "strong" : "weak";
    const variants: Record<string, Definition> = {
      chores: { chores: true },
      sizes: { rules: { equalSizes: true } },
      weights: { rules: { entitlements: Array.from({ length: agents }, (_, agent) => 1 + (agent % 3)) } },
      proportional: { criterion: "proportional" },
    };
    const [variant, definition] = Object.entries(variants)[random.below(7)] ?? ["plain", {}];
    return {
      name: `${seed}.${index}-${family}-${agents}x${items}x${dimensions}-${notion}-${variant}`,
      instance: generate({ family, agents, items, dimensions, seed: random.below(2 ** 30) }),
      options: { notion, ...definition },
    };
  });
}

/** The lines of the folder's `cases.jsonl`, or else its JSON instances. */
export function readCensus(folder: string): CensusCase[] {
  const path = join(folder, "cases.jsonl");
  if (existsSync(path))
    return reading(path, () =>
      readFileSync(path, "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    );
  return casesFromFolder(folder).map(({ name, instance, notion, known }) => ({
    name,
    instance,
    options: { notion },
    known: [known?.atLeast, known?.atMost],
  }));
}

/** A row for one result: its bounds, what proved the lower one, and the work of each method in millions. */
export function rowOf(suite: string, name: string, result: Result, seconds: number): Measurement {
  const { lowerBound, lowerBoundProof: proof, statistics = {} } = result;
  const work = Object.entries(statistics).flatMap(([method, count]) =>
    count < 1e6 ? [] : `${method} ${Math.round(count / 1e6)}`,
  );
  const figures = {
    seconds,
    "at least": lowerBound,
    c: "c" in result ? result.c : undefined,
    proof: proof.method ?? proof.by,
    work: work.join(", "),
  };
  return { suite, name, figures, target: "proven", met: result.status === "optimal" && proof.exact !== false };
}

/** The least c of each case, in one process. With `pin`, also with one item pinned to the agent who got it. */
export async function* measureCensus(
  cases: readonly CensusCase[],
  timeLimit: number,
  pin = false,
): AsyncGenerator<Measurement> {
  for (const { name, instance, options, known: [atLeast = 0, atMost = Infinity] = [] } of cases) {
    const timed = async (rules: Definition["rules"]): Promise<[Result, number]> => {
      const start = performance.now();
      const result = await solve(instance, { ...options, rules, objective: "none", timeLimit, threads: THREADS });
      return [result, (performance.now() - start) / 1000];
    };
    const [result, seconds] = await timed(options.rules);
    const isWrong = result.lowerBound > atMost || ("c" in result && result.c < atLeast);
    const wrong = isWrong
      ? `the least c is known to be from ${atLeast} to ${atMost}`
      : result.notes.find((note) => note.includes("is a bug"));
    yield { ...rowOf("census", name, result, seconds), wrong };
    if (!pin || result.status !== "optimal") continue;
    const [agent, [item]] = Object.entries(result.allocation).find(([, items]) => items.length > 0) ?? ["", []];
    yield rowOf("pinned", name, ...(await timed({ ...options.rules, pin: { [item]: agent } })));
  }
}
