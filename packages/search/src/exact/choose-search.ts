import type { Lots } from "../state/lots.js";
import { BundleSearch } from "./by-bundle.js";
import { ClauseSearch } from "./by-clause.js";
import { ItemSearch } from "./by-item.js";
import { PriceSearch } from "./by-price.js";
import { RemovedPairSearch } from "./by-removed-pair.js";
import type { ExactOptions, ExactSearch } from "./exact-search.js";

/** The search that suits the problem's shape. Item by item suits any. */
export function startExactSearch(lots: Lots, c: number, options: ExactOptions): ExactSearch {
  const { problem } = lots;
  if (BundleSearch.suits(problem, c)) return new BundleSearch(problem, c, options);
  if (ClauseSearch.suits(problem, c)) return new ClauseSearch(problem, c, options);
  if (RemovedPairSearch.suits(problem, c)) return new RemovedPairSearch(problem, options);
  const byItem = (): ExactSearch => new ItemSearch(lots, c, options);
  return PriceSearch.suits(problem, c) ? new PriceSearch(problem, options, byItem) : byItem();
}
