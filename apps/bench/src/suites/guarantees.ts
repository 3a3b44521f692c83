import { generate } from "@fairdim/gadgets";
import type { InstanceInput } from "@fairdim/model";
import { allocateWithBestGuarantee } from "@fairdim/polynomial";
import { audit, solve } from "@fairdim/solve";
import { type Attempt, guaranteed, type Rows } from "./theorems.js";

/** Audits what `solve` gives in a second. The answer has the audit's own time. */
async function audited(instance: InstanceInput): Promise<Attempt> {
  const solved = await solve(instance, { timeLimit: 1 });
  if (!("allocation" in solved)) return { answer: solved.status, answered: false };
  const start = performance.now();
  const { mms, paretoOptimal } = await audit(instance, solved.allocation, { timeLimit: 8 });
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  return {
    answer: `mms ${mms?.toFixed(3) ?? "undecided"}, Pareto-optimal ${paretoOptimal ?? "undecided"}, in ${seconds} s`,
    answered: mms !== null && paretoOptimal !== null,
  };
}

const AUDITS: Rows = Object.fromEntries(
  [
    [5, 20, 1],
    [10, 30, 1],
    [15, 45, 1],
    [10, 300, 3],
    [7, 5000, 3],
  ].map(([agents, items, dimensions]) => [
    `audit: ${agents} agents × ${items} items × ${dimensions}`,
    (seed: number) => audited(generate({ family: "independent", agents, items, dimensions, maxValue: 1000, seed })),
  ]),
);

/** The bounds of docs/bounds.md, at sizes far above them, and the audit up to sizes that it does not settle. */
export const GUARANTEES: Rows = {
  "strong sEFℓ: 2 agents × 10,000 items × 10": (seed) =>
    guaranteed(
      allocateWithBestGuarantee,
      generate({ family: "independent", agents: 2, items: 10_000, dimensions: 10, seed }),
      10,
    ),
  "strong sEF(⌊ℓ/2⌋ + 1): 2 identical agents × 10,000 items × 10": (seed) =>
    guaranteed(allocateWithBestGuarantee, generate({ agents: 2, items: 10_000, dimensions: 10, seed }), 6),
  "strong sEF(2ℓ² + 2ℓ): 50 identical agents × 10,000 items × 3": (seed) =>
    guaranteed(allocateWithBestGuarantee, generate({ agents: 50, items: 10_000, dimensions: 3, seed }), 24),
  "strong sEF(2ℓ² + 2nℓ): 7 agents × 5,000 items × 3": (seed) =>
    guaranteed(
      allocateWithBestGuarantee,
      generate({ family: "independent", agents: 7, items: 5000, dimensions: 3, seed }),
      60,
    ),
  "strong sEF(2ℓ² + 2nℓ): 15 agents × 5,000 items × 3": (seed) =>
    guaranteed(
      allocateWithBestGuarantee,
      generate({ family: "independent", agents: 15, items: 5000, dimensions: 3, seed }),
      108,
    ),
  ...AUDITS,
};
