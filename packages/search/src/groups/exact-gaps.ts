// Gaps in exact arithmetic, for the near ties that floating point cannot order.
import { PER_COLUMN } from "@fairdim/model/internal";
import { compareFractions, type Fraction, ZERO } from "../objectives/fractions.js";
import type { SplitState } from "./split-state.js";

/** `√upper − √lower`. A difference between averages has its square as `upper`, and 0 as `lower`. */
export interface ExactGap {
  upper: Fraction;
  lower: Fraction;
}

const NO_GAP: ExactGap = { upper: ZERO, lower: ZERO };
const signOf = (value: bigint): number => (value < 0n ? -1 : value > 0n ? 1 : 0);
const minus = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * d - c * b, b * d];
const over = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * d, b * c];

/** The sign of x + √y − √z, for y and z of 0 or more. */
function signWithRoots(x: bigint, y: bigint, z: bigint): number {
  const [plain, roots] = [signOf(x), signOf(y - z)];
  if (plain * roots >= 0) return plain || roots;
  // The larger in size decides: x² against y + z − √(4yz).
  const rest = x * x - y - z;
  return plain * (rest >= 0n ? signOf(rest + y * z) : signOf(4n * y * z - rest * rest));
}

/** Negative if `a` is the smaller. */
export function compareGaps(a: ExactGap, b: ExactGap): number {
  const terms = [a.upper, b.lower, b.upper, a.lower];
  const common = terms.reduce((product, [, bottom]) => product * bottom, 1n);
  // Squaring both sides of √p + √q against √r + √s.
  const [p, q, r, s] = terms.map(([top, bottom]) => top * (common / bottom));
  return signWithRoots(p + q - r - s, 4n * p * q, 4n * r * s);
}

function momentsAt(sums: Float64Array, at: number): { mean: Fraction; variance: Fraction } {
  const [sum, squares, count] = [BigInt(sums[at]), BigInt(sums[at + 1]), BigInt(sums[at + 2])];
  return { mean: [sum, count], variance: [count * squares - sum * sum, count * count] };
}

function exactGap(split: SplitState, measure: number): ExactGap {
  const { columns, lots } = split.layout;
  const { variance: whole } = momentsAt(lots.problem.totals, PER_COLUMN * (measure % columns));
  let least: Fraction | undefined;
  let most: Fraction | undefined;
  for (let group = 0; group < lots.problem.agentCount; group++) {
    const at = split.at(group, measure);
    if (split.sums[at + 2] === 0) continue;
    const figure = momentsAt(split.sums, at)[measure < columns ? "mean" : "variance"];
    if (!least || compareFractions(figure, least) < 0) least = figure;
    if (!most || compareFractions(figure, most) > 0) most = figure;
  }
  if (measure >= columns) return { upper: over(most ?? ZERO, whole), lower: over(least ?? ZERO, whole) };
  const [top, bottom] = minus(most ?? ZERO, least ?? ZERO);
  return { upper: over([top * top, bottom * bottom], whole), lower: ZERO };
}

/** For each tier of the keys, its gaps from the largest down. */
export function exactGapsOf(split: SplitState): ExactGap[][] {
  const { order, concessions } = split.layout;
  const rough = split.gaps();
  const gaps = Array.from(rough, (gap, measure) => (gap < concessions[measure] ? NO_GAP : exactGap(split, measure)));
  return order.tiers.map(({ tolerances }) =>
    Array.from(tolerances, (limit, at) => (limit > 0 && rough[at] <= limit ? NO_GAP : gaps[at])).sort((a, b) =>
      compareGaps(b, a),
    ),
  );
}
