// Money is counted in big integers, since cash and payments may be negative and finer than any value.

import { refusal } from "../messages/errors.js";
import { quote } from "../messages/quoting.js";
import { formatDecimal } from "../numbers/decimal.js";

const SIGNED = /^([+-]?)(?=\.?\d)(\d{0,40})(?:\.(\d{0,40}))?(?:e([+-]?\d\d?))?$/i;

/** A signed decimal as `units × 10^exponent`. */
export function parseAmount(value: unknown, place: string): [units: bigint, exponent: number] {
  const match = typeof value !== "object" && SIGNED.exec(String(value));
  if (!match) {
    throw refusal.notANumber`${place}: ${quote(value)} is not an amount. Write a plain decimal such as 1200.50 or -300.`;
  }
  const [, sign, whole, written = "", power = "0"] = match;
  const fraction = written.replace(/0+$/, "");
  return [BigInt(`${sign}0${whole}${fraction}`), Number(power) - fraction.length];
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
