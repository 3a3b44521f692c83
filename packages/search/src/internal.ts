// For @fairdim/solve, which is released together with this package. Not a public interface: it changes without notice.

export { MaximinShares, type Share } from "./audit/maximin-shares.js";
export { ParetoSearch } from "./audit/pareto.js";
export { type ArithmeticBound, arithmeticBound } from "./bounds/arithmetic.js";
export { movesBound } from "./bounds/fewest-moves.js";
export { branchEngine } from "./engines.js";
export { exactSearchFits } from "./exact/by-item.js";
export { startExactSearch } from "./exact/choose-search.js";
export type { ExactOptions, ExactSearch } from "./exact/exact-search.js";
export { FairnessSearch, localSearchFits } from "./fairness-search.js";
export { bestFlow } from "./flow/best-flow.js";
export { autoObjective, firstStage, GOALS, type Stage, solveGoals } from "./goals.js";
export { deal } from "./groups/deal.js";
export { AcceptableSplits } from "./groups/draws.js";
export { ObjectiveSearch } from "./improve/objective-search.js";
export { greedyStart } from "./local/greedy.js";
export { shedWorthless } from "./local/shed-worthless.js";
export { compareFractions, type Fraction } from "./objectives/fractions.js";
export { toHighestBidders, withClearWinners } from "./objectives/highest-bids.js";
export type { Incumbent } from "./objectives/incumbent.js";
export type { ProblemWithShares } from "./objectives/maximin.js";
export { isAlwaysSettleable } from "./objectives/settleable.js";
export { fitsWelfare } from "./objectives/total-value.js";
export { Bundles } from "./state/bundles.js";
export { type Candidate, ifFair } from "./state/candidate.js";
export { commonSizes } from "./state/count-feasibility.js";
export { Lots } from "./state/lots.js";
export { TUNING as SEARCH_TUNING } from "./tuning.js";
