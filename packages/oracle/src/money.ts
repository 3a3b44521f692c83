import { type Case, type Owners, tablesOf, weightsOf } from "./definitions.js";

/** `[agent][bundle]` in one dimension. Chores count against their holder. */
export function moneyWorth(example: Case, owners: Owners, dimension: number): bigint[][] {
  const tables = tablesOf(example);
  const sign = example.definition.chores ? -1n : 1n;
  return tables.map((table) =>
    tables.map((_, bundle) =>
      table.reduce((sum, row, item) => (owners[item] === bundle ? sum + sign * BigInt(row[dimension]) : sum), 0n),
    ),
  );
}

function orders(entries: number[]): number[][] {
  if (entries.length === 0) return [[]];
  return entries.flatMap((first) => orders(entries.filter((other) => other !== first)).map((rest) => [first, ...rest]));
}

/** Halpern and Shah: payments can end all envy unless trading the bundles raises their total worth per entitlement. */
export function canBeSettled(example: Case, owners: Owners, dimension: number): boolean {
  const worth = moneyWorth(example, owners, dimension);
  const weights = weightsOf(example);
  const product = weights.reduce((a, b) => a * b);
  const total = (order: number[]): bigint =>
    order.reduce((sum, bundle, agent) => sum + (worth[agent][bundle] * product) / weights[bundle], 0n);
  const agents = [...weights.keys()];
  return orders(agents).every((order) => total(order) <= total(agents));
}

/** Rows of coefficients that end in their right-hand side. Undefined unless there is exactly one solution. */
function solveLinear(equations: number[][]): number[] | undefined {
  let rows = equations;
  for (const at of equations.keys()) {
    const pivot = rows.slice(at).find((row) => Math.abs(row[at]) > 1e-9);
    if (!pivot) return undefined;
    const cleared = (row: number[]): number[] => row.map((entry, k) => entry - (row[at] * pivot[k]) / pivot[at]);
    rows = rows
      .filter((row) => row !== pivot)
      .map(cleared)
      .toSpliced(at, 0, pivot);
  }
  return rows.map((row, at) => row[rows.length] / row[at]);
}

function subsets<Entry>(entries: Entry[], size: number): Entry[][] {
  if (size === 0) return [[]];
  return entries.flatMap((first, at) => subsets(entries.slice(at + 1), size - 1).map((rest) => [first, ...rest]));
}

/**
 * The envy-free payments that add up to the cash and do best for whoever ends with least per entitlement, if there are
 * any. It tries every corner of the linear program, in floating point, so it suits small values only.
 */
export function maximinPayments(example: Case, owners: Owners, cash: number): number[] | undefined {
  const worth = moneyWorth(example, owners, 0).map((row) => row.map(Number));
  const weights = weightsOf(example).map(Number);
  const agents = [...weights.keys()];
  const n = agents.length;
  // The unknowns are the payments and then the least outcome. Each row's sum must be at least its last entry.
  const conditions = agents.flatMap((i) =>
    agents.map((j) => {
      const row = agents.map((k) => (k === i ? 1 / weights[i] : k === j ? -1 / weights[j] : 0));
      return [...row, i === j ? -1 : 0, (i === j ? 0 : worth[i][j] / weights[j]) - worth[i][i] / weights[i]];
    }),
  );
  const holds = (point: number[], row: number[]): boolean =>
    point.reduce((sum, value, k) => sum + value * row[k], 0) >= row[n + 1] - 1e-7;
  const corners = subsets(conditions, n)
    .flatMap((tight) =>
      [solveLinear([...tight, [...agents.map(() => 1), 0, cash]])].filter((point) => point !== undefined),
    )
    .filter((point) => conditions.every((row) => holds(point, row)));
  return corners.sort((a, b) => b[n] - a[n])[0]?.slice(0, n);
}
