import type { Problem } from "@fairdim/model/internal";
import type { Lots } from "../state/lots.js";
import { BundleSearch } from "./by-bundle.js";
import { ItemSearch } from "./by-item.js";
import type { ExactOptions, ExactSearch } from "./exact-search.js";

/** Whether an exact search fits in memory. */
export function exactSearchFits(problem: Problem, c: number): boolean {
  return ItemSearch.fits(problem, c);
}

/** Bundle by bundle where bundles are many and small, and otherwise item by item. */
export function startExactSearch(lots: Lots, c: number, options: ExactOptions): ExactSearch {
  return BundleSearch.suits(lots.problem, c)
    ? new BundleSearch(lots.problem, c, options)
    : new ItemSearch(lots, c, options);
}
