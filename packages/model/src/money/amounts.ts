// Money is counted in big integers, since cash and payments may be negative and finer than any value.

import { refusal } from "../messages/errors.js";
import { quote } from "../messages/quoting.js";
import { formatDecimal } from "../numbers/decimal.js";
import { readDecimal } from "../numbers/read-number.js";

/** The most digits of an amount, and its largest power of ten. It keeps the big integers small. */
const LONGEST = 140;

/** A signed decimal as `units × 10^exponent`. */
export function parseAmount(value: unknown, place: string): [units: bigint, exponent: number] {
  const decimal = readDecimal(value);
  if (!decimal || Math.max(decimal.digits.length, Math.abs(decimal.exponent)) > LONGEST) {
    throw refusal.notANumber`${place}: ${quote(value)} is not an amount. Write a plain decimal such as 1200.50 or -300.`;
  }
  return [BigInt(decimal.digits) * (decimal.negative ? -1n : 1n), decimal.exponent];
}

/** A number, or text if no number holds the amount exactly. */
export function writeAmount(units: bigint, exponent: number): number | string {
  const text = formatDecimal(units, exponent);
  return String(Number(text)) === text ? Number(text) : text;
}

/** Rounds towards minus infinity. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

export function ceilDivide(dividend: bigint, divisor: bigint): bigint {
  return -floorDivide(-dividend, divisor);
}

/** An amount in steps of 10^exponent. */
export function inSteps(amount: unknown, exponent: number, place: string): bigint {
  const [units, own] = parseAmount(amount, place);
  if (own >= exponent) return units * 10n ** BigInt(own - exponent);
  throw refusal.invalidValue`${place}: ${quote(amount)} cannot be paid. Give a multiple of ${formatDecimal(1, exponent)}.`;
}
