// `#solvers`. It does not map to the package itself, since esbuild would then bundle it even if told not to.
export const importHighs = (): Promise<unknown> => import("highs");
