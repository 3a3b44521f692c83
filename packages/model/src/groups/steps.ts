import { gcd, MAX_TOTAL } from "../numbers/integers.js";

/** A column as whole steps from one of its ends. Shifting or rescaling the column gives the same steps. */
export interface Steps {
  /** `NaN` for a blank. Their gcd is 1, and the sum of their squares is exact as a double. */
  readonly steps: Float64Array;
  /** Present if the values lie on no grid that coarse: the number of steps over their range that they were rounded to. */
  readonly roundedTo?: number;
}

/** Decimals with up to 15 digits survive being stored as doubles. */
const EXACT_DECIMALS = 1e15;
/** Errors of floating point are overlooked up to this share of a column's range. Past it they may be real differences. */
const MOST_NOISE = 1e-9;

/** The values as whole numbers, if they are whole or short decimals. A blank stays `NaN`. */
function wholeNumbersOf(values: Float64Array, largest: number): Float64Array | undefined {
  let scale = 1;
  for (const value of values) {
    while (Math.round(value * scale) / scale !== value && !Number.isNaN(value)) {
      scale *= 10;
      if (largest * scale >= EXACT_DECIMALS) return undefined;
    }
  }
  return values.map((value) => Math.round(value * scale));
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

function extentOf(values: Float64Array): { least: number; range: number; largest: number } {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return { least, range: most - least, largest: Math.max(-least, most) };
}

/** Undefined for a column with fewer than two different values. */
export function stepsOf(given: Float64Array): Steps | undefined {
  const extent = extentOf(given);
  if (!(extent.range > 0)) return undefined;
  const whole = wholeNumbersOf(given, extent.largest);
  const { least, range, largest } = whole ? extentOf(whole) : extent;
  const places = (whole ?? given).map((value) => (value - least) / range);
  const finest = Math.floor(Math.sqrt(MAX_TOTAL / given.length));
  // This is the number of steps from the least value to the greatest.
  let top = 1;
  if (whole) {
    const unit = whole.reduce((common, value) => (common === 1 ? 1 : gcd(value - least || 0, common)), 0);
    top = range <= Number.MAX_SAFE_INTEGER ? range / unit : Infinity;
  }
  // Computed values, such as thirds, are taken to lie on the grid that they miss only by the errors of floating point.
  const noise = Math.min(MOST_NOISE, (4 * Number.EPSILON * Math.max(largest, range)) / range);
  for (let row = 0; !whole && row < places.length && top <= finest; row++) {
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
  return { steps: steps.map((step) => (lean > 0 ? top - step : step) / divisor), ...(rounded && { roundedTo: top }) };
}
