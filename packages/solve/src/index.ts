export { type CrossCheck, type CrossCheckOptions, crossCheck, type ExactEngine } from "./cross-check.js";
export { type Grouping, group } from "./group/group.js";
export type { GroupOptions, GroupSearchOptions } from "./group/options.js";
export { type HuntOptions, type HuntProgress, type HuntResult, hunt } from "./hunt/index.js";
export type { EngineName, Progress, SolveOptions } from "./options.js";
export { solve } from "./solve.js";
