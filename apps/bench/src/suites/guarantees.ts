import { generate } from "@fairdim/gadgets";
import { allocateWithBestGuarantee } from "@fairdim/polynomial";
import { guaranteed, type Rows } from "./theorems.js";

/** The bounds of docs/bounds.md, at sizes far above them. */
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
};
