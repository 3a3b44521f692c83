import { type InputError, refusal } from "../messages/errors.js";
import type { Text } from "../messages/message.js";
import { quote } from "../messages/quoting.js";
import { MAX_TOTAL } from "./integers.js";
import { readDecimal } from "./read-number.js";
import type { Rounder } from "./rounding.js";

/** A non-negative decimal. A number means the shortest decimal that prints it, so 0.1 is exactly one tenth. */
export type Value = number | string | bigint;

const MAX_EXPONENT = 280;

const SMALLER = "Divide all these values by 1,000 or more, until they add up to less than 10^15.";
const TOO_MANY_DIGITS = `has too many digits to be added exactly. ${SMALLER}`;

/** The cause and the remedy, for each way in which a value can be unfit. */
const FAULTS = {
  notANumber: "is not a number. Write a plain decimal such as 12 or 0.5.",
  negativeValue:
    "is negative. Values are 0 or more; for costs, use positive numbers and divide as chores. For debts among things, use settle.",
  tooLarge: "is out of range. Rescale the values to more ordinary units.",
};

/** `digits × 10^exponent`, or what is wrong if the value is no non-negative decimal. */
function parse(value: unknown): [digits: number, exponent: number] | keyof typeof FAULTS {
  if (typeof value === "number" && value > 0 && !Number.isInteger(value)) {
    // At most one decimal of up to 15 digits gives this double, so it is the shortest that prints it.
    for (let places = 1, scale = 10; places <= 22 && value * scale < 1e15; places++, scale *= 10) {
      const digits = Math.round(value * scale);
      if (digits / scale === value) return [digits, -places];
    }
  }
  const decimal = readDecimal(value);
  if (!decimal) return "notANumber";
  if (decimal.negative) return "negativeValue";
  return Math.abs(decimal.exponent) > MAX_EXPONENT ? "tooLarge" : [Number(decimal.digits), decimal.exponent];
}

/** Where a run of decimals comes from and goes to. */
export interface DecimalColumn {
  length: number;
  valueAt(index: number): unknown;
  /** The place of one value, or of the whole column, for error messages. */
  place(index?: number): Text;
  target: Float64Array;
  offset: number;
  stride: number;
}

/** Writes the multiples and returns the power of ten. If it is their size alone that prevents it, returns the error. */
function scale({ length, valueAt, place, target, offset, stride }: DecimalColumn): number | (() => InputError) {
  const exponents = new Int16Array(length);
  let finest = Infinity;
  for (let index = 0, at = offset; index < length; index++, at += stride) {
    const value = valueAt(index);
    // Larger integers take the slow path, which strips their trailing zeros.
    if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 2 ** 31) {
      target[at] = value + 0; // turns −0 into 0
    } else {
      const parsed = parse(value);
      if (typeof parsed === "string") {
        const fault = (): InputError => refusal[parsed]`${place(index)}: ${quote(value)} ${FAULTS[parsed]}`;
        if (parsed === "tooLarge") return fault;
        throw fault();
      }
      if (parsed[0] > MAX_TOTAL) return () => refusal.tooLarge`${place(index)}: ${quote(value)} ${TOO_MANY_DIGITS}`;
      [target[at], exponents[index]] = parsed;
    }
    if (target[at] > 0 && exponents[index] < finest) finest = exponents[index];
  }
  if (finest === Infinity) return 0;
  let total = 0;
  for (let index = 0, at = offset; index < length; index++, at += stride) {
    if (target[at] > 0 && exponents[index] > finest) target[at] *= Number(`1e${exponents[index] - finest}`);
    total += target[at];
  }
  if (total <= MAX_TOTAL) return finest;
  const cause = `counted in steps of ${formatDecimal(1, finest)}, the values add up to more than 2^52 (about 4.5e15)`;
  return () => refusal.tooLarge`${place()}: ${cause}, the limit of exact arithmetic. ${SMALLER}`;
}

/**
 * Writes a column's values as whole multiples of one power of ten, and returns that power. If they cannot be added
 * exactly as they are, the rounder rounds their fractions, and records that under `name`.
 */
export function scaleToIntegers(column: DecimalColumn, rounder: Rounder, name: string): number {
  let scaled = scale(column);
  if (typeof scaled !== "number") {
    const values = Array.from({ length: column.length }, (_, index) => column.valueAt(index));
    rounder.round(values, name, { noise: false });
    scaled = scale({ ...column, valueAt: (index) => values[index] });
  }
  if (typeof scaled === "number") return scaled;
  throw scaled();
}

/** Writes `units × 10^exponent` as an exact decimal, with no exponent and no trailing zeros. */
export function formatDecimal(units: number | bigint, exponent: number): string {
  if (Number(units) === 0) return "0";
  if (units < 0) return `-${formatDecimal(-units, exponent)}`;
  if (exponent >= 0) return String(units) + "0".repeat(exponent);
  const digits = String(units).padStart(1 - exponent, "0");
  const fraction = digits.slice(exponent).replace(/0+$/, "");
  return digits.slice(0, exponent) + (fraction && `.${fraction}`);
}
