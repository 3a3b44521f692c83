/** The largest total of one dimension. Doubles hold integers up to 2^53, so two totals still add exactly. */
export const MAX_TOTAL: number = 2 ** 52;

export function sumOf(numbers: readonly bigint[]): bigint {
  return numbers.reduce((sum, number) => sum + number, 0n);
}

export function bigGcd(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [a, b];
  while (smaller > 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

export function gcd(a: number, b: number): number {
  let [larger, smaller] = [a, b];
  while (smaller > 0) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

/**
 * ⌊value · times / over⌋ for non-negative integers, exact although the product may pass 2^53.
 * A result above 2^53 is rounded, but stays above every total, which is all that callers compare it with.
 */
export function floorRatio(value: number, times: number, over: number): number {
  if (times === over) return value;
  const product = value * times;
  // Below 2^52 a quotient that is not whole lies at least 1/over from the next integer, more than its rounding error.
  if (product <= MAX_TOTAL) return Math.floor(product / over);
  return Number((BigInt(value) * BigInt(times)) / BigInt(over));
}
