// For @fairdim/solve, which is released together with this package. Not a public interface: it changes without notice.

export { type ArithmeticBound, arithmeticBound } from "./bounds/arithmetic.js";
export type { Candidate } from "./candidate.js";
export { branchEngine } from "./engines.js";
export type { ExactOptions, ExactSearch } from "./exact/exact-search.js";
export { exactSearchFits, startExactSearch } from "./exact/start.js";
export { FairnessSearch, localSearchFits } from "./fairness-search.js";
export { deal } from "./groups/deal.js";
export { likeness } from "./groups/likeness.js";
export { shedWorthless } from "./local/shed.js";
export { ObjectiveSearch } from "./objective-search.js";
export { autoObjective, OBJECTIVES, objectiveFor, usualObjective } from "./objectives/registry.js";
export { Lots } from "./state/lots.js";
export { TUNING as SEARCH_TUNING } from "./tuning.js";
