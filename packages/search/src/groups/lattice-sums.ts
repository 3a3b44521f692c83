import { PER_COLUMN } from "@fairdim/model/internal";
import type { Gaps } from "../lattice/narrowing.js";
import { TUNING } from "../tuning.js";
import type { SplitState } from "./split-state.js";

/**
 * Approximates the measures by sums, which a lattice can even out. A row that lies z standard deviations from the mean
 * adds z to the average, and (z² - 1) / 2 to the spread. A blank counts as average. Every trait keeps its counts.
 */
export function measuresAsSums(split: SplitState, owners: Int32Array): Gaps | undefined {
  const { lots, problem, order, columns, measures, scales } = split.layout;
  const { agentCount: n, itemCount: m, dimensionCount: l, totals } = problem;
  if (split.gaps().every((gap) => gap <= TUNING.negligibleGap)) return undefined;
  const most = TUNING.maxRefined;
  if (n > most.groups || measures > most.measures || problem.traits.length > most.traits) return undefined;
  // A new split would break wishes and make moves.
  if (problem.wishes.with.length + problem.wishes.without.length > 0 || problem.homes || lots.holders > n)
    return undefined;
  const values = new Float64Array(m * measures);
  const weights = new Float64Array(n);
  for (let row = 0; row < m; row++) {
    weights[owners[row]] += n / m;
    for (let k = 0; k < columns; k++) {
      const [step, , isGiven] = problem.values.subarray(row * l + PER_COLUMN * k);
      const distance = (step - totals[PER_COLUMN * k] / totals[PER_COLUMN * k + 2]) * scales[k];
      values[lots.lotOf[row] * measures + k] += isGiven * distance;
      if (measures > columns) values[lots.lotOf[row] * measures + columns + k] += (isGiven * (distance ** 2 - 1)) / 2;
    }
  }
  const invariants = problem.traits.map(({ rows }) => {
    const amounts = new Int32Array(m);
    for (const row of rows) amounts[lots.lotOf[row]]++;
    return (lot: number): number => amounts[lot];
  });
  // A gap that is good enough for the first goal must stay so, with a margin for the approximation.
  const enough = order.tiers.find(({ tolerances }) => tolerances.length > 0)?.tolerances;
  const limits = Float64Array.from({ length: measures }, (_, at) => 0.9 * (enough?.[at] || Infinity));
  return { values, weights, invariants, limits, scales: new Float64Array(measures).fill(n / m), whole: false };
}
