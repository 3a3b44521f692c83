// `#solvers` under webpack. Naming the loader here spares its users any configuration.
// @ts-expect-error Only webpack reads this form.
export const importHighs = (): Promise<unknown> => import("./webpack-loader.cjs!highs");
