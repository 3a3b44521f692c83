import { gcd, MAX_TOTAL } from "../numbers/integers.js";

/** A column as whole steps from one of its ends. Shifting or rescaling the column gives the same steps. */
export interface Steps {
  /** `NaN` for a blank. Their gcd is 1, and the sum of their squares is exact as a double. */
  readonly steps: Float64Array;
  /** The values lie on no grid that coarse, so they were rounded to one. */
  readonly rounded: boolean;
}

/** The denominator of the first convergent within `slack` of a number, or one above `most`. */
function denominatorOf(number: number, slack: number, most: number): number {
  let [before, denominator, rest] = [0, 1, number % 1];
  while (
    denominator <= most &&
    Math.abs(number * denominator - Math.round(number * denominator)) > slack * denominator
  ) {
    [before, denominator, rest] = [denominator, Math.floor(1 / rest) * denominator + before, (1 / rest) % 1];
  }
  return denominator;
}

/** Undefined for a column with fewer than two different values. */
export function stepsOf(values: Float64Array): Steps | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const range = most - least;
  // What floating point may have done to a value, as a share of the range.
  const noise = (4 * Number.EPSILON * Math.max(-least, most, range)) / range;
  if (!(range > 0) || noise > 0.25) return undefined;
  const places = values.map((value) => (value - least) / range);
  const finest = Math.floor(Math.sqrt(MAX_TOTAL / values.length));
  let top = 1;
  for (let row = 0; row < places.length && top <= finest; row++) {
    if (places[row] > 0) top *= denominatorOf(places[row] * top, noise * top, finest / top);
  }
  const rounded = !(top <= finest);
  if (rounded) top = finest;
  const steps = places.map((place) => Math.round(place * top));
  const filled = steps.filter((step) => step >= 0);
  const divisor = filled.reduce((common, step) => (common === 1 ? 1 : gcd(step, common)), 0);
  // Steps count from the end that is nearer the average.
  const lean =
    filled.reduce((sum, step) => sum + 2 * step - top, 0) || 2 * (filled.find((step) => 2 * step !== top) ?? 0) - top;
  return { steps: steps.map((step) => (lean > 0 ? top - step : step) / divisor), rounded };
}
