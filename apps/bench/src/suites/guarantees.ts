import { type Family, generate } from "@fairdim/gadgets";
import type { InstanceInput } from "@fairdim/model";
import { counted } from "@fairdim/model/internal";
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

const BOUNDS: [bound: string, c: number, family: Family, agents: number, items: number, dimensions: number][] = [
  ["ℓ", 10, "independent", 2, 10_000, 10],
  ["(⌊ℓ/2⌋ + 1)", 6, "identical", 2, 10_000, 10],
  ["(2ℓ² + 2ℓ)", 24, "identical", 50, 10_000, 3],
  ["(2ℓ² + 2nℓ)", 60, "independent", 7, 5000, 3],
  ["(2ℓ² + 2nℓ)", 108, "independent", 15, 5000, 3],
];

/** The bounds of docs/bounds.md, at sizes far above them, and the audit up to sizes that it does not settle. */
export const GUARANTEES: Rows = Object.fromEntries([
  ...BOUNDS.map(([bound, c, family, agents, items, dimensions]) => [
    `strong sEF${bound}: ${agents} ${family === "identical" ? "identical " : ""}agents × ${counted(items, "item")} × ${dimensions}`,
    guaranteed(allocateWithBestGuarantee, { family, agents, items, dimensions }, c),
  ]),
  ...Object.entries(AUDITS),
]);
