import { expect, test } from "vitest";
import { parseAmount } from "../src/money/amounts.js";
import { plainValue, readDecimal, readInteger, readNumber } from "../src/numbers/read-number.js";

test.each([
  [" 12 ", "12", 0],
  ["+0120", "12", 1],
  [".50", "5", -1],
  ["5.", "5", 0],
  ["-1.25E3", "125", 1],
  ["0.0e7", "", 0],
  [1e21, "1", 21],
  [12345678901234567890n, "1234567890123456789", 1],
])("%s is read exactly, and every reader agrees", (value, digits, exponent) => {
  expect(readDecimal(value)).toEqual({ negative: value < 0, digits, exponent });
  expect(readNumber(value)).toBe(Number(value));
  expect(parseAmount(value, "cash")).toEqual([BigInt(digits) * (value < 0 ? -1n : 1n), exponent]);
  expect([-1, Number(value)]).toContain(plainValue(String(value)));
});

test.each(["", " ", ".", "-", "e3", "1e", "0x1", "Infinity", "1,000", "1 2", "1.2.3", null, true, [[1]]])(
  "%j is no number",
  (value) => {
    expect([readDecimal(value), readNumber(value), plainValue(`${value}x`)]).toEqual([undefined, Number.NaN, -1]);
  },
);

test("an integer may have a point or a power, unless it may mean something else", () => {
  expect(["7", " 7.0", "0.7e1", "-7"].map(readInteger)).toEqual([7, 7, 7, -7]);
  expect(["7.5", "7.000", "9007199254740993", ""].map(readInteger)).toEqual(Array(4).fill(Number.NaN));
});
