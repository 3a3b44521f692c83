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
