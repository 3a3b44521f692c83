import { fileURLToPath } from "node:url";
import { decideByDp } from "@fairdim/dp";
import { type GenerateOptions, generate } from "@fairdim/gadgets";
import type { Notion } from "@fairdim/model";
import { allocateManyAgents, allocateTwoAgents } from "@fairdim/polynomial";
import type { Measurement } from "../records.js";
import { proofFault, runNode } from "../whole-process.js";

/** `answered`: it found an allocation or, for the DP, refuted one. */
export interface Attempt {
  answer: string;
  answered: boolean;
  wrong?: string;
}

/** A suite's rows, by name. */
export type Rows = Record<string, (seed: number) => Promise<Attempt>>;

const SECONDS = 10;
const MEGABYTES = 1000;
const CHILD = fileURLToPath(new URL("../../dist/theorem-process.js", import.meta.url));

/** The row for an algorithm that must reach a bound on c. The agents value independently unless the shape says otherwise. */
export function guaranteed(allocate: typeof allocateTwoAgents, shape: GenerateOptions, bound: number): Rows[string] {
  return async (seed) => {
    const instance = generate({ family: "independent", ...shape, seed });
    const result = await allocate(instance);
    const wrong = result.c > bound ? `c is above the theorem's ${bound}` : proofFault(instance, result);
    return { answer: `c = ${result.c}, guarantee ${result.guarantee}`, answered: true, wrong };
  };
}

async function decided(notion: Notion, seed: number): Promise<Attempt> {
  const instance = generate({ agents: 2, items: 60, dimensions: 2, maxValue: 5, seed });
  const answer = await decideByDp(instance, { notion, c: 1, timeLimit: SECONDS });
  const wrong = answer.status === "found" ? proofFault(instance, { ...answer, notion, c: 1 }) : undefined;
  return { answer: answer.status, answered: answer.status !== "undecided", wrong };
}

export const THEOREMS: Rows = {
  "Theorem 7: 2 agents × 100,000 items × 5": guaranteed(
    allocateTwoAgents,
    { agents: 2, items: 100_000, dimensions: 5 },
    9,
  ),
  "Theorem 9: 5 agents × 10,000 items × 3": guaranteed(
    allocateManyAgents,
    { agents: 5, items: 10_000, dimensions: 3 },
    225,
  ),
  "Theorem 10: weak DP, 2 identical agents × 60 items × 2, values to 5, c = 1": (seed) => decided("weak", seed),
  "Theorem 11: strong DP, 2 identical agents × 60 items × 2, values to 5, c = 1": (seed) => decided("strong", seed),
};

/** Each algorithm in a process of its own, which also generates the instance and verifies the certificate. */
export function* measureRows(
  suite: string,
  rows: Rows,
  seed: number,
  wanted: (name: string) => boolean,
): Generator<Measurement> {
  for (const theorem of Object.keys(rows)) {
    const name = `${theorem}, seed ${seed}`;
    if (!wanted(name)) continue;
    const { seconds, megabytes = NaN, output, crash } = runNode([CHILD, theorem, String(seed)], { memory: true });
    const { answer, answered, wrong }: Attempt = crash
      ? { answer: "", answered: false, wrong: crash }
      : JSON.parse(output);
    yield {
      suite,
      name,
      figures: { seconds, "peak MB": megabytes, answer },
      target: `${SECONDS} s, ${MEGABYTES} MB`,
      met: answered && seconds <= SECONDS && megabytes <= MEGABYTES,
      wrong,
    };
  }
}
