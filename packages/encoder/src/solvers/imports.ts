// `#solvers`. It does not map to the packages themselves, since esbuild would then bundle them even if told not to.
export const importHighs = (): Promise<unknown> => import("highs");
export const importMiniSat = (): Promise<unknown> => import("logic-solver/minisat.js");
